import type { Expression, OperandReader, Value } from '../../model/index.js'
import { float, integer, string } from '../../model/values.js'

export const literal = (value: Value): Expression => ({ kind: 'literal', value })

/** A reader for a sticky pattern. If `read` returns undefined, the whole expression is shown as written. */
export function token(pattern: RegExp, read: (match: RegExpExecArray) => Value | undefined): OperandReader {
  return (scanner) => {
    const match = scanner.take(pattern)
    return match && literal(read(match) ?? scanner.fail())
  }
}

export interface NumberSyntax {
  /** Whether `010` is eight. */
  leadingZeroIsOctal?: boolean
  /** Whether `1.` is a float. False for languages in which a method call may follow an integer. */
  trailingDot?: boolean
  /** Types the literal. By default a literal has no type, and a suffix makes it unknown. */
  integer?(value: bigint, suffix: string, radix: number): Value | undefined
  float?(value: number, suffix: string, digits: string): Value | undefined
}

/** Decimal, `0x`, `0o` and `0b` integers and decimal floats, with `_` or `'` between digits. */
export function numbers(syntax: NumberSyntax = {}): OperandReader {
  const digits = String.raw`\d(?:[\d_]|'(?=\d))*`
  const fraction = syntax.trailingDot ? String.raw`\.(?!\.)(?:${digits})?` : String.raw`\.${digits}`
  const decimal = String.raw`(?:${digits}(?:${fraction})?|\.${digits})(?:e[+-]?${digits})?`
  const prefixed = String.raw`0x(?:[\da-f_]|'(?=[\da-f]))+|0[ob]_?${digits}`
  return token(new RegExp(String.raw`(?:(${prefixed})|(${decimal}))(\w*)`, 'iy'), ([, based, plain, suffix = '']) => {
    let text = (based ?? plain ?? '').replace(/[_']/g, '').toLowerCase()
    if (plain && /[.e]/.test(text)) {
      if (syntax.float) return syntax.float(Number(text), suffix, text)
      return suffix ? undefined : float(Number(text))
    }
    if (syntax.leadingZeroIsOctal && /^0\d/.test(text)) text = `0o${text.slice(1)}`
    if (!/^(?:0x[\da-f]+|0o[0-7]+|0b[01]+|\d+)$/.test(text) || text.length > 2000) return undefined
    const radix = { '0x': 16, '0o': 8, '0b': 2 }[text.slice(0, 2)] ?? 10
    if (syntax.integer) return syntax.integer(BigInt(text), suffix, radix)
    return suffix ? undefined : integer(BigInt(text))
  })
}

/** What may follow a backslash: a sticky pattern, and a function that decodes it or returns undefined. */
export type Escape = [pattern: RegExp, read: (match: RegExpExecArray) => string | undefined]

const CONTROLS: Record<string, string> = {
  0: '\0',
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  s: ' ',
  t: '\t',
  v: '\v',
}

/** One-character escapes: a letter is the usual control character, and punctuation is itself. */
export const simpleEscapes = (characters: string): Escape => [
  new RegExp(`[${characters.replace(/[\\\]^-]/g, '\\$&')}]`, 'y'),
  ([character]) => CONTROLS[character] ?? character,
]

/** An escape whose first group is a code point, up to `highest`. */
export const codeEscape = (pattern: RegExp, radix = 16, highest = 0x10ffff): Escape => [
  pattern,
  ([, digits = '']) => {
    const code = Number.parseInt(digits.replaceAll('_', ''), radix)
    return code <= highest ? String.fromCodePoint(code) : undefined
  },
]

/** Decodes a string's body; undefined if it has an escape that is not listed. */
export function decodeEscapes(body: string, escapes: Escape[]): string | undefined {
  let decoded = ''
  let from = 0
  for (let slash = body.indexOf('\\'); slash >= 0; slash = body.indexOf('\\', from)) {
    const found = escapeAt(body, slash + 1, escapes)
    if (found?.text === undefined) return undefined
    decoded += body.slice(from, slash) + found.text
    from = found.end
  }
  return decoded + body.slice(from)
}

function escapeAt(body: string, at: number, escapes: Escape[]) {
  for (const [pattern, read] of escapes) {
    pattern.lastIndex = at
    const match = pattern.exec(body)
    if (match) return { text: read(match), end: at + match[0].length }
  }
  return undefined
}

/** A string whose body is the pattern's last group. Without `escapes` it is raw. */
export function strings(pattern: RegExp, escapes?: Escape[]): OperandReader {
  return token(pattern, (match) => {
    const body = match.at(-1) ?? ''
    const text = escapes ? decodeEscapes(body, escapes) : body
    return text === undefined ? undefined : string(text)
  })
}

export const DOUBLE_QUOTED = /"([^"\\]*(?:\\[\s\S][^"\\]*)*)"/y
export const SINGLE_QUOTED = /'([^'\\]*(?:\\[\s\S][^'\\]*)*)'/y
