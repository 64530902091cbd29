import {
  codeEscape,
  DOUBLE_QUOTED,
  decodeEscapes,
  type Escape,
  numbers,
  SINGLE_QUOTED,
  simpleEscapes,
  token,
} from '../../kit/values/literals.js'
import { template } from '../../kit/values/templates.js'
import type { OperandReader, Value } from '../../model/index.js'
import { fits, float, integer, signed, string } from '../../model/values.js'

export const INT = signed(64)

/** `"\xC3\xA9"` is one character. Bytes that are not UTF-8 are not text, and stay as written. */
const BYTES: Escape = [
  /(?:x[\da-fA-F]{1,2}|[0-7]{1,3})(?:\\(?:x[\da-fA-F]{1,2}|[0-7]{1,3}))*/y,
  ([run]) => {
    const codes = run.split('\\').map((code) => Number(code.startsWith('x') ? `0${code}` : `0o${code}`))
    const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(Uint8Array.from(codes))
    return text.includes('\ufffd') ? undefined : text
  },
]
const NO_ESCAPE: Escape = [/[\s\S]?/y, ([next]) => `\\${next}`]

const escapesIn = (quote: string) => [
  simpleEscapes(`nrtvef\\$${quote}`),
  BYTES,
  codeEscape(/u\{([\da-fA-F]+)\}/y),
  NO_ESCAPE,
]

/** `"$name"` and `"{$name}"`. Any other slot, such as `"$a[0]"`, is unknown. */
const SLOT = /\\[\s\S]|\{(\$[^{}]*)\}|(\$[\p{L}_][\p{L}\d_]*)(?![\p{L}\d_[]|->)|\$[\p{L}_{]|\{\$/gu

const interpolated: OperandReader = (scanner) => {
  const body = scanner.take(DOUBLE_QUOTED)?.[1]
  return body === undefined ? undefined : template(scanner, body, SLOT, escapesIn('"'))
}

function interpreted(body: string, quote: string): Value | undefined {
  const hasVariable = /\$[\p{L}_{]|\{\$/u.test(body.replace(/\\[\s\S]/g, ' '))
  const text = hasVariable ? undefined : decodeEscapes(body, escapesIn(quote))
  return text === undefined ? undefined : string(text)
}

/** The closing word's indentation is removed from every line. */
const heredoc = token(
  /<<<[ \t]*(["']?)(\w+)\1((?:\n.*)*?)\n([ \t]*)\2\b/y,
  ([, quote, , lines = '', { length } = '']) => {
    const body = lines
      .split('\n')
      .slice(1)
      .map((line) => line.slice(length))
      .join('\n')
    return quote === "'" ? string(body) : interpreted(body, '')
  },
)

/** An integer that is too large is a float. PHP rounds a hexadecimal one digit by digit. */
function integerLiteral(value: bigint, suffix: string, radix: number): Value | undefined {
  if (suffix) return undefined
  if (fits(value, INT)) return integer(value)
  if (radix === 10) return float(Number(value))
  const digits = radix === 16 ? [...value.toString(16)] : undefined
  return digits && float(digits.reduce((sum, digit) => sum * 16 + Number.parseInt(digit, 16), 0))
}

export const LITERALS: OperandReader[] = [
  numbers({ leadingZeroIsOctal: true, trailingDot: true, integer: integerLiteral }),
  token(SINGLE_QUOTED, ([, body = '']) => string(body.replace(/\\([\\'])/g, '$1'))),
  interpolated,
  heredoc,
]
