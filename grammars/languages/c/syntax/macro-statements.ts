import type { Source } from '../../../model/index.js'
import { macrosNamed } from '../preprocessor/builds.js'
import { expandUse } from '../preprocessor/expand.js'
import { scanOf } from '../preprocessor/scan.js'
import { nesting, type Token } from '../preprocessor/tokens.js'
import { isEnumMacro } from './heads.js'
import type { Scope } from './scope.js'
import type { Stream } from './stream.js'
import { declaresNothing, looksLikeAnnotation, looksLikeLinkage, looksLikeMacro } from './words.js'

const ownMacros = (source: Source) => new Set(source.memo(scanOf).definitions.map(({ name }) => name))
const isStructural = ({ text }: Token) => /^(?:[;{}]|enum)$/.test(text)

/**
 * Handles a macro at the start of a statement. A macro that declares something is expanded, and a standalone macro is
 * skipped. Returns whether any tokens were consumed.
 */
export function takeMacroStatement(source: Source, stream: Stream, scope: Scope): boolean {
  const name = stream.peek()
  if (name?.kind !== 'word' || isEnumMacro(name) || name.text === scope.names.at(-1)) return false
  const isOwn = source.memo(ownMacros).has(name.text)
  if (!isOwn && !looksLikeMacro(name) && !declaresNothing(name) && !/^__\w+$|_HEAD$/.test(name.text)) return false
  const call = stream.call()
  const next = stream.peek()
  const standsAlone = !next || /^[;}]$/.test(next.text) || next.startsLine
  const expanded = isOwn || standsAlone ? declarationsFrom(source, call, next) : undefined
  if (expanded) {
    stream.unread(expanded)
    return true
  }
  if (!standsAlone || !endsStatement(source, call, stream)) {
    stream.unread(call)
    return false
  }
  if (!declaresNothing(name) && !looksLikeAnnotation(name) && mayDeclare(source, name)) scope.unexpanded.push(name)
  return true
}

/** A macro's expansions, if they are whole declarations and not just a part of the statement. */
function declarationsFrom(source: Source, use: Token[], next: Token | undefined): Token[] | undefined {
  const expansions = expandUse(source, use) ?? namespaceDefault(source, use)
  const [only, second] = expansions ?? []
  if (!second) return only && (only.length === 0 || only.some(isStructural) || next?.text === ';') ? only : undefined
  const isWhole = (tokens: Token[]) =>
    tokens.length === 0 || (tokens.at(-1)?.text === ';' && tokens.reduce((sum, token) => sum + nesting(token), 0) === 0)
  return expansions?.every(isWhole) ? expansions.flat() : undefined
}

/** Users may redefine a library's `LIB_BEGIN_NAMESPACE`, but its default definition gives the documented names. */
function namespaceDefault(source: Source, [name, open]: Token[]): Token[][] | undefined {
  if (!name?.text.includes('NAMESPACE') || open || name.ancestry) return undefined
  const [macro, other] = macrosNamed(source, name.text)
  const { at, guards } = name
  return macro && !other
    ? [macro.body.map((token) => ({ ...token, at, guards, ancestry: { name: name.text } }))]
    : undefined
}

function mayDeclare(source: Source, { text }: Token): boolean {
  const macros = macrosNamed(source, text)
  return macros.length === 0 || macros.some(({ body }) => body.some((token) => token.kind === 'word'))
}

/** `LIB_API` or `BOOL` may have a line of its own, and still belong to the function on the next. */
function endsStatement(source: Source, call: Token[], stream: Stream): boolean {
  const [name] = call as [Token]
  const next = stream.peek()
  if (!next || /^[;}]$/.test(next.text) || declaresNothing(name)) return true
  if (next.text === '{' || looksLikeAnnotation(name) || looksLikeLinkage(name)) return false
  if (name.text.startsWith('__') && !looksLikeMacro(name)) return false
  const bodies = macrosNamed(source, name.text).map(({ body }) => body)
  if (bodies.some(({ length }) => length > 0)) return bodies.some((body) => body.some(isStructural))
  const startsDeclarator = next.text === '*' || (!looksLikeMacro(next) && /^[(;]$/.test(stream.peek(1)?.text ?? ''))
  return !startsDeclarator
}
