import type { Node } from 'web-tree-sitter'
import { attempt, type Fault } from '../../directives/problem.js'
import type * as Model from '../../grammars/model/index.js'
import { attributesOf, commentOn } from '../comments/attach.js'
import { describeMember, docOf } from '../comments/describe.js'
import { ignoredIn, isIgnored, withoutUnparsedIgnored } from '../comments/ignored.js'
import { sectionsOf } from '../comments/sections.js'
import { Trail } from '../sources/dependencies.js'
import { evaluateText } from '../values/evaluate.js'
import { lookup } from '../values/lookup.js'
import { valueOfMember } from '../values/members.js'
import { capturedDeclarations, capturesOf, runQueryFile } from './captures.js'
import { conflictIn } from './conflicts.js'
import type { Project } from './project.js'
import { surroundingsOf } from './scopes.js'

interface Content {
  /** Names the file and the way in which it is read. */
  key: string
  path: string
  text: string
  language: Model.Language
  /** The characters that came from bytes that are not UTF-8. */
  guessed: string[]
}

/** Joins the engine's stages into the one object that a language's code sees. */
export class ParsedSource implements Model.Source {
  readonly path: string
  readonly text: string
  readonly language: Model.Language
  readonly trail = new Trail()
  private readonly memos = new Map<unknown, unknown>()
  private rootNode?: Node
  private ownLabel?: string

  constructor(
    readonly project: Project,
    readonly content: Content,
  ) {
    this.path = content.path
    this.text = content.text
    this.language = content.language
  }

  get root(): Node {
    if (!this.rootNode) {
      this.rootNode = this.project.trees.parse(this.language.lexer ? this.blank() : this).rootNode
      if (this.rootNode.hasError && !this.language.lexer) this.rootNode = this.parseAroundIgnored() ?? this.rootNode
    }
    return this.rootNode
  }

  /** An error in ignored code may swallow what follows it, so the file is parsed again without that code. */
  private parseAroundIgnored(): Node | undefined {
    const text = withoutUnparsedIgnored(this)
    if (text === undefined) return undefined
    // What the comments cover is known only from the first tree, and all else that came from it is void.
    const ignored = this.memo(ignoredIn)
    this.memos.clear()
    this.memos.set(ignoredIn, ignored)
    const content = { ...this.content, key: `${this.content.key}#ignored`, text }
    return this.project.trees.parse(new ParsedSource(this.project, content)).rootNode
  }

  /** The tree for a user's own query. It is `root`, but for a language that is read from tokens. */
  get tree(): ParsedSource {
    const { lexer, ...language } = this.language
    const { key } = this.content
    return lexer
      ? this.once('tree', () => new ParsedSource(this.project, { ...this.content, key: `${key}#tree`, language }))
      : this
  }

  /** Readers that work on tokens need some node to appear on, and parsing would take longer than all their work. */
  private blank(): ParsedSource {
    this.project.trees.count(this.content)
    return new ParsedSource(this.project, { ...this.content, key: `blank:${this.language.id}`, text: '' })
  }

  get nesting(): Model.Source['nesting'] {
    return this.project.nesting
  }

  /** The path relative to the project root. */
  get label(): string {
    this.ownLabel ??= this.project.files.label(this.path)
    return this.ownLabel
  }

  slice(span: Model.Span): string {
    return this.text.slice(span.startIndex, span.endIndex)
  }

  lineAt(offset: number): number {
    const starts = this.memo(lineStarts)
    let [low, high] = [0, starts.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((starts[middle] ?? 0) <= offset) low = middle + 1
      else high = middle
    }
    return low
  }

  scopeOf(node: Node): string[] {
    return surroundingsOf(this, node).path
  }

  isLocal(node: Node): boolean {
    return surroundingsOf(this, node).local
  }

  declarations(query: Model.QueryName): Model.Declaration[] {
    return this.once(`query ${query}`, () => this.language.readers?.[query]?.(this) ?? this.captured(query))
  }

  captured(file: string): Model.Declaration[] {
    return this.once(`file ${file}`, () => capturedDeclarations(this, file, runQueryFile(this, file, this.root)))
  }

  matches(file: string, within = this.root): Record<string, Node>[] {
    return this.once(`matches ${file} ${within.id}`, () => runQueryFile(this, file, within).map(capturesOf))
  }

  attributes(node: Model.Span, nameAt?: number): Model.Attribute[] {
    return attributesOf(this, node, nameAt)
  }

  describe(member: Model.Member): Model.Member {
    return describeMember(member)
  }

  commentOn(node: Model.Span): string {
    return commentOn(this, node)
  }

  isIgnored(span: Model.Span): boolean {
    return isIgnored(this, span)
  }

  doc(member: Model.Member): Model.Doc {
    return docOf(member)
  }

  sections(members: Model.Member[]): Map<Model.Member, string> {
    return sectionsOf(members)
  }

  evaluate(what: Node | string, place?: Node | Model.Place, type?: string): Model.Value {
    const at = place ?? (typeof what === 'string' ? this.root : what)
    const text = typeof what === 'string' ? what : this.slice(what)
    return evaluateText(text, 'source' in at ? at : { source: this, node: at }, type)
  }

  valueOf(binding: Model.Binding): Model.Value {
    return valueOfMember(binding)
  }

  lookup(path: string[], scope: string[] = []): Model.Binding[] {
    return lookup(this, path, scope)
  }

  open(path: string): ParsedSource | undefined {
    const text = this.read(path)
    if (text === undefined) return undefined
    this.project.follow(path, text.length)
    return quietly(() => {
      const other = this.project.open(path, this.trail, this.project.languages.byPath(path) ?? this.language)
      // Either side of a merge conflict would be a guess.
      return other.memo(conflictIn) ? undefined : other
    })
  }

  read(path: string): string | undefined {
    return this.project.files.readIfThere(path, this.trail)?.text
  }

  list(folder: string): Model.FolderEntry[] {
    return quietly(() => this.project.files.list(folder, this.trail)) ?? []
  }

  memo<T>(make: (source: Model.Source) => T): T {
    return (this.memos.get(make) as T | undefined) ?? this.once(make, () => make(this))
  }

  shared<T>(key: string, make: (files: Pick<Model.Source, 'read' | 'list'>) => T): T {
    const { files } = this.project
    return this.project.shared(key, this.trail, (trail) =>
      make({
        read: (path) => files.readIfThere(path, trail)?.text,
        list: (folder) => quietly(() => files.list(folder, trail)) ?? [],
      }),
    )
  }

  /** Frees the tree of a source that turned out to hold nothing. No node of it may be in use. */
  release(): void {
    this.project.trees.drop(this.content.key)
    this.rootNode = undefined
    this.memos.clear()
  }

  get isParsed(): boolean {
    return this.rootNode !== undefined
  }

  private once<T>(key: unknown, make: () => T): T {
    if (!this.memos.has(key)) this.memos.set(key, make())
    return this.memos.get(key) as T
  }
}

/** Languages see only the `Source` interface, and every source is made here. */
export const parsed = (source: Model.Source): ParsedSource => source as ParsedSource

/** A followed import that can't be read is not a problem in itself: what needed it stays as written. */
const quietly = <T>(work: () => T): T | undefined => attempt([] as Fault[], undefined, work)

function lineStarts({ text }: Model.Source): number[] {
  const starts = [0]
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1)
  return starts
}
