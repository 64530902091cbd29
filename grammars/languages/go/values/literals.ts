import {
  codeEscape,
  DOUBLE_QUOTED,
  decodeEscapes,
  type Escape,
  simpleEscapes,
  token,
} from '../../../kit/values/literals.js'
import type { OperandReader, Value } from '../../../model/index.js'
import { integer, string } from '../../../model/values.js'
import { exactFloat } from './arithmetic.js'
import { scaled } from './ratio.js'

/** Anything that looks like a number, such as `0x1p-2`, `0o17`, `1_000` or `.5e3`. `readNumber` validates it. */
const NUMBER = /(?:0x[\da-f_.]+(?:p[+-]?[\d_]+)?|0[ob][\d_]+|(?=\.?\d)[\d_.]+(?:e[+-]?[\d_]+)?)\w*/iy
const LONGEST_NUMBER = 2000

function readNumber(written: string): Value | undefined {
  const text = written.replaceAll('_', '').toLowerCase()
  if (text.length > LONGEST_NUMBER) return undefined
  if (/^0[0-7]+$/.test(text)) return integer(BigInt(`0o${text}`))
  if (/^(?:0x[\da-f]+|0o[0-7]+|0b[01]+|0|[1-9]\d*)$/.test(text)) return integer(BigInt(text))
  const hex = /^0x([\da-f]*)\.?([\da-f]*)p([+-]?\d+)$/.exec(text)
  const [found, whole, fraction = '', exponent = '0'] = hex ?? /^(\d*)\.?(\d*)(?:e([+-]?\d+))?$/.exec(text) ?? []
  if (!found) return undefined
  return exactFloat(
    hex
      ? scaled(BigInt(`0x0${whole}${fraction}`), 2n, Number(exponent) - 4 * fraction.length)
      : scaled(BigInt(whole + fraction), 10n, Number(exponent) - fraction.length),
  )
}

const CHARACTERS = [simpleEscapes('abfnrtv\\\'"'), codeEscape(/u([\da-fA-F]{4})/y), codeEscape(/U([\da-fA-F]{8})/y)]
const RUNES = [...CHARACTERS, codeEscape(/x([\da-fA-F]{2})/y), codeEscape(/([0-7]{3})/y, 8)]

/** A Go string is its UTF-8 bytes, for its length and its order. */
export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text)

/** In a string these escapes are bytes: `\xc3\xa9` is one letter, and `\xe9` alone is not text. */
const BYTES: Escape = [
  /(?:x[\da-fA-F]{2}|[0-7]{3})(?:\\(?:x[\da-fA-F]{2}|[0-7]{3}))*/y,
  ([run]) => {
    const codes = run.split('\\').map((code) => (code.startsWith('x') ? Number(`0${code}`) : Number(`0o${code}`)))
    const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(Uint8Array.from(codes))
    return utf8(text).join() === codes.join() ? text : undefined
  },
]

/** The text of a double-quoted string, given without its quotes. */
export const unquote = (body: string): string | undefined => decodeEscapes(body, [...CHARACTERS, BYTES])

export const LITERALS: OperandReader[] = [
  token(NUMBER, ([text]) => readNumber(text)),
  token(DOUBLE_QUOTED, ([, body = '']) => {
    const text = unquote(body)
    return text === undefined ? undefined : string(text)
  }),
  token(/`([^`]*)`/y, ([, body = '']) => string(body)),
  token(/'((?:[^'\\]|\\.)+)'/y, ([, body = '']) => {
    const code = decodeEscapes(body, RUNES)?.codePointAt(0)
    return code === undefined ? undefined : integer(code)
  }),
]
