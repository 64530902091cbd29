import type { Scan } from './scan.js'
import type { Token } from './tokens.js'

const isBracket = ({ kind, text }: Token) => kind === 'mark' && '()[]{}'.includes(text)

const isBalanced = (tokens: Token[]) =>
  tokens.filter(isBracket).reduce((depth, { text }) => depth + ('([{'.includes(text) ? 1 : -1), 0) === 0

/** The offsets of a file's brackets. Empty if a macro or an `#if` branch holds half of a pair. */
export function bracketsOf({ code, definitions }: Scan): number[] {
  const brackets = code.filter(isBracket)
  const isPlain =
    isBalanced(brackets.filter(({ guards }) => guards.length > 0)) &&
    definitions.every(({ macro }) => isBalanced(macro?.body ?? []))
  return isPlain ? brackets.map(({ startIndex }) => startIndex) : []
}
