import type { Source } from '../../../model/index.js'
import { scanOf } from '../preprocessor/scan.js'
import { exclusive, type Token } from '../preprocessor/tokens.js'
import { readDeclarators } from './declarators.js'
import { type EnumHead, type Head, readHead } from './heads.js'
import { takeMacroStatement } from './macro-statements.js'
import { interfaceName, takeInterfaceHead, takeMethod } from './objective-c.js'
import type { Enumeration, Outline, Scope, Statement } from './scope.js'
import { Stream, withBalancedBranches } from './stream.js'

const DEEPEST = 200
const ACCESS = /^(?:public|protected|private|signals|Q_SIGNALS)$/

/** Splits a file into scopes and statements. The bodies of functions are not looked into. */
export const outlineOf = (source: Source): Outline => new OutlineReader(source).read()

/** The end position of a token. A token from a macro ends where the macro was used. */
const endOf = (token: Token) => (token.ancestry ? token.at + 1 : token.endIndex)

class OutlineReader {
  private readonly stream: Stream
  private readonly outline: Outline
  private depth = 0

  constructor(private readonly source: Source) {
    this.stream = new Stream(withBalancedBranches(source.memo(scanOf).code))
    const span = { startIndex: 0, endIndex: source.text.length }
    const file: Scope = { kind: 'file', names: [], aliases: [], span, unexpanded: [] }
    this.outline = { file, scopes: [file], statements: [], enums: [], isCpp: source.language.id === 'cpp' }
  }

  read(): Outline {
    // A stray `}` closes what a macro from another header opened.
    while (this.stream.peek()) this.block(this.outline.file)
    return { ...this.outline, unclosed: this.source.memo(scanOf).unclosed ?? this.stream.unclosed }
  }

  /** Reads statements up to the `}` or `@end` that closes the scope, and returns that. */
  private block(scope: Scope, initial?: string): Token | undefined {
    const { stream } = this
    let visibility = initial
    for (let token = stream.peek(); token; token = stream.peek()) {
      const { text } = token
      const label = stream.sees(':', 1) ? 2 : stream.sees(':', 2) ? 3 : 0
      if (text === '}' || text === '@end') return stream.next()
      if (text === ';' || text === '@optional' || text === '@required') stream.next()
      else if (/^@(?:public|protected|private|package)$/.test(text)) visibility = stream.next()?.text.slice(1)
      else if (scope.kind === 'record' && label && ACCESS.test(text)) {
        visibility = /^p/.test(text) ? text : 'public'
        for (let count = 0; count < label; count++) stream.next()
      } else if (scope.kind === 'interface' && (text === '-' || text === '+')) {
        this.outline.statements.push({ ...takeMethod(stream), scope, form: 'method' })
      } else if (!takeMacroStatement(this.source, stream, scope)) this.statement(scope, visibility)
    }
    return undefined
  }

  private statement(scope: Scope, visibility: string | undefined): void {
    const { stream, outline } = this
    const first = stream.peek() as Token
    const statement: Statement = {
      tokens: [],
      span: { startIndex: first.at, endIndex: endOf(first) },
      scope,
      visibility,
    }
    let defined: Scope | Enumeration | undefined
    let afterBody = 0
    if (first.text === '@property') statement.form = 'property'
    if (/^(?:template|namespace|using)$/.test(first.text)) outline.isCpp = true

    for (let token = stream.peek(); token && !/^(?:\}|@end)$/.test(token.text); token = stream.peek()) {
      const head = token.text === '{' ? readHead(statement.tokens) : undefined
      if (this.takeContainer(head, scope, first)) return
      if (head?.kind !== 'enum' && head?.kind !== 'record') {
        if (this.extend(statement, head?.kind === 'function')) continue
        break
      }
      defined = head.kind === 'enum' ? this.enumeration(head, scope, first) : this.record(head, scope, first)
      statement.span.endIndex = defined.span.endIndex
      if (defined.names.length === 0) statement.tokens.push({ ...token, kind: 'word', text: '{…}', spaced: true })
      afterBody = statement.tokens.length
      // A missing `;` must not swallow the head of the next type.
      if (/^(?:typedef|enum|struct|class)$/.test(stream.peek()?.text ?? '')) break
    }
    if (defined) nameDefined(defined, statement, afterBody)
    outline.statements.push(statement)
  }

  /** Adds the next token or bracketed group to a statement, and returns whether the statement goes on. */
  private extend(statement: Statement, isBody: boolean): boolean {
    const group = this.stream.group()
    const [token] = group as [Token]
    statement.span.endIndex = endOf(group.at(-1) ?? token)
    if (isBody) statement.body = group
    if (isBody || token.text === ';') return false
    // If `#if` and `#else` give two spellings of a declaration, the first is read. If they give two values, both are.
    const { tokens } = statement
    const mayBeSecond = token.guards.length > 0 && token.guards !== tokens.at(-1)?.guards
    const isSecond = mayBeSecond && tokens.some((earlier) => exclusive(earlier, token))
    if (!isSecond || tokens.some(({ text }) => text === '=')) for (const part of group) tokens.push(part)
    return true
  }

  /** Reads a block that only contains declarations, such as a namespace or `extern "C"`, if one is next. */
  private takeContainer(head: Head | undefined, scope: Scope, first: Token): boolean {
    if (interfaceName(this.stream)) this.interface(scope, first)
    else if (head?.kind === 'linkage') this.enclosed(scope)
    else if (head?.kind === 'namespace') {
      this.enclosed(this.open({ kind: 'namespace', names: head.names, transparent: head.inline }, scope, first))
    } else return false
    return true
  }

  private record({ names, bases, tag }: Head & { kind: 'record' }, parent: Scope, first: Token): Scope {
    const scope = this.open({ kind: 'record', names, bases }, parent, first)
    this.outline.isCpp ||= tag === 'class'
    this.enclosed(scope, tag === 'class' ? 'private' : this.outline.isCpp ? 'public' : undefined)
    return scope
  }

  private open(scope: Pick<Scope, 'kind' | 'names' | 'transparent' | 'bases'>, parent: Scope, first: Token): Scope {
    const span = { startIndex: first.at, endIndex: first.at }
    const opened = { ...scope, aliases: [], parent, first, span, unexpanded: [] }
    this.outline.scopes.push(opened)
    return opened
  }

  private enclosed(scope: Scope, visibility?: string): void {
    const open = this.stream.next()
    const close = this.depth++ < DEEPEST ? this.block(scope, visibility) : undefined
    this.depth--
    if (scope.kind === 'file') return
    scope.span.endIndex = close ? endOf(close) : this.source.text.length
    if (!close && scope.kind !== 'namespace') scope.unreadable = open
  }

  private interface(parent: Scope, first: Token): void {
    const scope = this.open({ kind: 'interface', names: [interfaceName(this.stream) ?? ''] }, parent, first)
    takeInterfaceHead(this.stream)
    if (this.stream.sees('{')) this.enclosed(scope, 'protected')
    this.stream.unread([first])
    this.enclosed(scope)
  }

  private enumeration(head: EnumHead, scope: Scope, first: Token): Enumeration {
    const open = this.stream.next() as Token
    const body: Token[] = []
    // No enum holds a `;`, so one that lacks its `}` stops there and spares the rest of the file.
    while (this.stream.peek() && !this.stream.sees('}') && !this.stream.sees(';')) {
      for (const token of this.stream.group()) body.push(token)
    }
    const close = this.stream.sees('}') ? this.stream.next() : undefined
    const unreadable = close ? undefined : (this.stream.peek() ?? open)
    const span = { startIndex: first.at, endIndex: endOf(close ?? body.at(-1) ?? open) }
    const enumeration = { ...head, aliases: [], scope, body, open, end: span.endIndex, span, unreadable }
    this.outline.isCpp ||= head.scoped
    this.outline.enums.push(enumeration)
    return enumeration
  }
}

/** A type without a tag takes its first typedef name. An unnamed struct inside a struct takes its member's name. */
function nameDefined(defined: Scope | Enumeration, { tokens, scope }: Statement, afterBody: number): void {
  const declarators = tokens.length > afterBody ? readDeclarators(tokens) : []
  const isTypedef = tokens.some(({ text }) => text === 'typedef')
  const isMember = defined.kind === 'record' && defined.names.length === 0
  const names = declarators.filter(({ type }) => !/[*[]/.test(type)).flatMap(({ names }) => names)
  if (isTypedef) defined.aliases.push(...names)
  if (defined.names.length > 0) return
  if (isTypedef || isMember) defined.names = (names.length > 0 ? names : (declarators[0]?.names ?? [])).slice(0, 1)
  if (defined.kind === 'record') defined.transparent = defined.names.length === 0 && scope.kind !== 'file'
}
