import type { Node } from 'web-tree-sitter'
import type { Attribute, Binding, Declaration, Member } from './declaration.js'
import type { Language, QueryName } from './descriptor.js'
import type { Doc } from './doc.js'
import type { Value } from './value.js'

export interface Span {
  startIndex: number
  endIndex: number
}

/** Where an expression appears, which decides what its names mean. */
export interface Place extends Partial<Binding> {
  source: Source
  node: Node
  /** For a reader that follows a program: what a variable, or a field inside it, holds here. */
  variable?(path: string[]): Value | undefined
  /** Called first for each name in the expression, when the caller knows the values of parameters and locals. */
  valueOfName?(path: string[], usual: () => Value | undefined): Value | undefined
}

export interface FolderEntry {
  name: string
  kind: 'file' | 'folder'
}

/** A parsed file, with the services that the engine offers to a language's code. */
export interface Source {
  /** Absolute, with `/`. */
  readonly path: string
  /** With `\n` line ends. A node's `text` comes from the repaired file, and `slice` from this original. */
  readonly text: string
  readonly language: Language
  readonly root: Node
  /** How deep the evaluator is, across files, and how deep it may go. */
  readonly nesting: { depth: number; readonly limit: number }

  slice(span: Span): string
  lineAt(offset: number): number
  /** The names of the scopes around a node, outermost first, after the file's namespace. */
  scopeOf(node: Node): string[]
  /** Whether the node is inside one of the language's `locals`. */
  isLocal(node: Node): boolean

  /** The result of a built-in query. */
  declarations(query: QueryName): Declaration[]
  /** The declarations that one of the language's `.scm` files captures, by its name without the extension. */
  captured(file: string): Declaration[]
  /** The captures of each match of one of the language's `.scm` files. */
  matches(file: string, within?: Node): Record<string, Node>[]

  /** The attributes before a node, and those inside it that appear before `nameAt`. */
  attributes(node: Span, nameAt?: number): Attribute[]
  /** The member with all that its attributes and doc tags add to it. */
  describe(member: Member): Member
  /** The comment that belongs to a node, without markers, in the language's markup. */
  commentOn(node: Span): string
  /** Whether a `sourcetable-ignore` comment covers the span, or a statement or declaration that encloses it. */
  isIgnored(span: Span): boolean
  doc(member: Member): Doc
  /** The section heading, a standalone comment, that each of these sibling members falls under. */
  sections(members: Member[]): Map<Member, string>

  /** The value of a node, or of a text as if it appeared at `place`. What can't be known comes back as written. */
  evaluate(what: Node | string, place?: Node | Place, type?: string): Value
  valueOf(binding: Binding): Value
  /** The constants and enum members of this file that a name means from inside `scope`; the innermost scope wins. */
  lookup(path: string[], scope?: string[]): Binding[]

  /** Another file, by absolute path, in this language unless its name says otherwise. Becomes a dependency. */
  open(path: string): Source | undefined
  /** The text of another file, such as a manifest. Becomes a dependency. */
  read(path: string): string | undefined
  /** A folder's entries, sorted. Becomes a dependency. */
  list(folder: string): FolderEntry[]
  /** Runs `make(this)` once per file. Use this, never a cache at module level, which would go stale. */
  memo<T>(make: (source: Source) => T): T
  /**
   * Runs `make` once per project and key, for an index that many files use. The result outlives the trees, so it must
   * hold no node and no source.
   */
  shared<T>(key: string, make: (files: Pick<Source, 'read' | 'list'>) => T): T
}
