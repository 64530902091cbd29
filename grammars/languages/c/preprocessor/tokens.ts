import type { Source, Span } from '../../../model/index.js'

/** The expression of one `#if`, `#ifdef` or `#elif`. */
export interface Test {
  /** Without a leading `!`, and with `#ifdef X` spelled `defined(X)`, so that equal tests have equal texts. */
  tokens: Token[]
  /** The test's position in the translation unit. */
  at: number
  /** What must hold for the test to be reached. */
  outer: Guard[]
}

export interface Guard {
  test: Test
  holds: boolean
}

/** A call of a function-like macro, such as one entry of an X-macro list. */
export interface Call extends Span {
  parameters: string[]
  args: Token[][]
}

/** The macros that a token came out of, which it can't call again. */
export interface Ancestry {
  name: string
  outer?: Ancestry
}

export interface Token extends Span {
  kind: 'word' | 'number' | 'string' | 'character' | 'mark' | 'comment'
  text: string
  /** The file that the span is in. */
  source: Source
  /** The token's position in the file being read. For a token from a macro, where the macro was used. */
  at: number
  spaced: boolean
  startsLine: boolean
  guards: Guard[]
  ancestry?: Ancestry
  /** The first call that had this token as an argument. */
  call?: Call
  /** The token names a macro that was not expanded, because its definition depends on the build. */
  undecided?: boolean
}

const PATTERNS: [Token['kind'], string][] = [
  ['comment', String.raw`\/\/(?:\\\n|[^\n])*|\/\*[\s\S]*?(?:\*\/|$)`],
  ['string', String.raw`(?:u8|[uUL])?R"(?<fence>[^\s()\\"]{0,16})\([\s\S]*?\)\k<fence>"`],
  ['string', String.raw`(?:u8|[uUL@])?"[^"\\\n]*(?:\\[\s\S][^"\\\n]*)*"`],
  ['character', String.raw`(?:u8|[uUL])?'(?:[^'\\\n]|\\.){1,12}'`],
  ['number', String.raw`\.?\d(?:[eEpP][+-]|'\w|[\w.])*`],
  ['word', String.raw`@?[A-Za-z_$\u00aa-\uffff][\w$\u00aa-\uffff]*`],
  // `>>` stays two marks: it may close two template argument lists.
  ['mark', String.raw`\.\.\.|::|##|->|<<=?|&&|\|\||\+\+|--|[-+*/%&|^=!<>]=|\S`],
]
const FORMS = PATTERNS.map(([kind, pattern]) => ({ kind, pattern: new RegExp(pattern, 'y') }))
const UNGUARDED: Guard[] = []

/** Every token of a text, comments among them. A backslash at the end of a line joins it to the next. */
export function tokenize(text: string, source: Source): Token[] {
  const tokens: Token[] = []
  let startsLine = true
  let spaced = false
  for (let at = 0; at < text.length; ) {
    const character = text.charAt(at)
    const splice = character === '\\' && /^\\[ \t]*\n/.exec(text.slice(at, at + 80))?.[0].length
    if (splice || character.trim() === '') {
      startsLine ||= character === '\n'
      spaced = true
      at += splice || 1
      continue
    }
    for (const { kind, pattern } of FORMS) {
      pattern.lastIndex = at
      if (!pattern.test(text)) continue
      const endIndex = pattern.lastIndex
      const written = text.slice(at, endIndex)
      tokens.push({ kind, text: written, source, at, startIndex: at, endIndex, spaced, startsLine, guards: UNGUARDED })
      startsLine &&= kind === 'comment'
      spaced = kind === 'comment'
      at = endIndex
      break
    }
  }
  return tokens
}

/** The tokens on one line, with a space wherever the source has any. */
export const spell = (tokens: Token[]): string =>
  tokens.map(({ text, spaced }, index) => (spaced && index > 0 ? ` ${text}` : text)).join('')

export const spanOf = (tokens: Token[]): Span => ({
  startIndex: tokens[0]?.startIndex ?? 0,
  endIndex: tokens.at(-1)?.endIndex ?? 0,
})

/** How a token changes the depth of brackets. */
export function nesting({ text }: Token): number {
  if (text === '(' || text === '[' || text === '{') return 1
  return text === ')' || text === ']' || text === '}' ? -1 : 0
}

/** The index of the bracket that closes the one at `open`; the length of the list if none does. */
export function closing(tokens: Token[], open: number): number {
  let depth = 0
  for (let index = open; index < tokens.length; index++) {
    depth += nesting(tokens[index] as Token)
    if (depth <= 0) return index
  }
  return tokens.length
}

export const inside = (tokens: Token[], open: number): Token[] => tokens.slice(open + 1, closing(tokens, open))

/** Splits at a mark wherever it is outside all brackets. */
export function splitAt(tokens: Token[], mark: string): Token[][] {
  const parts: Token[][] = [[]]
  let depth = 0
  for (const token of tokens) {
    depth += nesting(token)
    if (depth === 0 && token.text === mark) parts.push([])
    else parts.at(-1)?.push(token)
  }
  return parts
}

/** Whether two tokens are in different branches of one `#if`. */
export const exclusive = (a: Token, b: Token): boolean =>
  a.guards !== b.guards &&
  a.guards.some(({ test, holds }) => b.guards.some((other) => other.test === test && other.holds !== holds))
