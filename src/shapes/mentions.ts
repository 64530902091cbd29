// The mentions of a callee that are not uses of it: which are harmless, and which may hide a use.
import type { Gap, Source, Span } from '../../grammars/model/index.js'
import { contains, shapesOf, Term } from './terms.js'
import { variableAt } from './variables.js'
import { methodName, spansOf } from './words.js'

/** These take a class or function to test for it, or to replace it, and don't call it. */
const NOT_CALLING =
  /^(?:is(?:instance|subclass)|raises|assert\w*|suppress|to(?:Throw|Be)\w*|expect|spyOn|mocked|new|make|nameof|typeof|cast|wraps|TypeVar|rescue_from|raise|retry_on|errorhandler|exception_handler)$/

/** Whether a value is only exported, or only tested for. */
export function isHarmless(value: Term): boolean {
  let outer = value
  while (outer.role?.item && outer.role.holder.as('list', 'map')) outer = outer.role.holder
  const { holder, slot } = outer.role ?? {}
  if (!holder || holder.as('sum')) return true
  const call = holder.as('call')
  return call
    ? NOT_CALLING.test(methodName(call))
    : /^(?:default$|(?:module\.)?exports\b)/.test(slot?.target.text ?? '')
}

export function unparsedAt(source: Source, word: Span): Gap | undefined {
  const token = Term.at(source, word)
  if (!token.isBroken) return undefined
  // A string or comment holds more than the word, or is the text between two quotes.
  const isCode = contains(word, token) ? !/["'`]/.test(source.text[word.startIndex - 1] ?? '') : token.node.isError
  return isCode
    ? { reason: `"${source.slice(word)}" appears in text that did not parse`, source, node: word }
    : undefined
}

/** A gap for the first of these words that appears in text that did not parse. */
export function unparsedWords(source: Source, words: string[]): Gap[] {
  if (!shapesOf(source).tokens && !source.root.hasError) return []
  const spans = words.flatMap((word) => [...spansOf(source.text, word)])
  return spans.flatMap((span) => unparsedAt(source, span) ?? []).slice(0, 1)
}

const REFLECTING =
  /^(?:(?:public_|__)?send(?:__)?|method|getattr|call_user_func(?:_array)?|array_map|[gG]et(?:Declared)?Method)$/

/** The code that calls a function by a name in a string or symbol: `send(:reset)`, `lib["reset"]()`. */
export function reflectionAt(source: Source, { startIndex, endIndex }: Span): Term | undefined {
  const quote = source.text[startIndex - 1] ?? ''
  if (quote !== ':' && !(/["']/.test(quote) && source.text[endIndex] === quote)) return undefined
  const { holder } =
    Term.at(source, { startIndex: startIndex - 1, endIndex: endIndex + Number(quote !== ':') }).role ?? {}
  const call = holder?.as('call')
  return (call ? REFLECTING.test(methodName(call)) : holder?.as('index') && holder.role?.as === 'callee')
    ? holder
    : undefined
}

/** In Ruby, `reset` alone calls the method, unless a variable has that name. */
export function isBareCall(name: Term): boolean {
  if (name.isFragment || name.node.type !== shapesOf(name.source).bareCall) return false
  return !/^(?:undef|setter)$/.test(name.node.parent?.type ?? '') && !variableAt(name.text, name)
}

/** A name with no role before a `(` is a call that the grammar has misread, unless it declares or matches something. */
export function looksCalled(name: Term): boolean {
  if (name.source.text[name.endIndex] !== '(' || name.role?.as === 'base' || name.implied.length > 0) return false
  const around = name.isFragment ? [] : [...name.ancestors()].slice(0, 2)
  return !around.some(({ node }) => /pattern|signature|declarat|_elem$|enum_|case_|_type$/.test(node.type))
}
