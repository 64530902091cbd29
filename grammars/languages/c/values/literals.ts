import {
  codeEscape,
  decodeEscapes,
  type Escape,
  literal,
  numbers,
  simpleEscapes,
  token,
} from '../../../kit/values/literals.js'
import type { IntegerType, OperandReader, Value } from '../../../model/index.js'
import { F32, F64, fits, float, integer, signed, string, unsigned } from '../../../model/values.js'
import { INT, LONG, UNSIGNED, UNSIGNED_LONG } from './types.js'

/** A literal has the first type that holds it, of those that its suffix and its radix allow. */
function integerLiteral(value: bigint, suffix: string, radix: number): Value | undefined {
  const [, length] = /^(?:u?(l{0,2}|z)|(?:l{1,2}|z)u)$/i.exec(suffix) ?? [undefined, 'unknown']
  if (length === 'unknown') return undefined
  const size = suffix.toLowerCase().replace('u', '')
  const isUnsigned = /u/i.test(suffix)
  const wide = size.length === 1 ? [LONG, UNSIGNED_LONG] : [signed(64), unsigned(64)]
  const allowed = (type: IntegerType) => (type.signed ? !isUnsigned : isUnsigned || radix !== 10)
  const type = [...(size ? [] : [INT, UNSIGNED]), ...wide].find((type) => allowed(type) && fits(value, type))
  return type && integer(value, type)
}

const NUMBERS = numbers({
  leadingZeroIsOctal: true,
  trailingDot: true,
  integer: integerLiteral,
  float: (value, suffix) => (/^f?$/i.test(suffix) ? float(value, suffix ? F32 : F64) : undefined),
})

/** Past `highest` an escape is a byte, whose meaning depends on the encoding or on the sign of `char`. */
const escapes = (highest: number): Escape[] => [
  codeEscape(/([0-7]{1,3})/y, 8, highest),
  simpleEscapes('abefnrtv\\\'"?'),
  codeEscape(/x([\da-fA-F]+)/y, 16, highest),
  codeEscape(/u([\da-fA-F]{4})/y),
  codeEscape(/U([\da-fA-F]{8})/y),
  [/\n/y, () => ''],
]
const NARROW = escapes(0x7f)
const WIDE = escapes(0xffff)

const CHARACTERS = token(/(u8|[uUL])?'((?:[^'\\]|\\.)+)'/y, ([, prefix = '', body = '']) => {
  const isWide = prefix.length === 1
  const codes = [...(decodeEscapes(body, isWide ? WIDE : NARROW) ?? '')].map(
    (character) => character.codePointAt(0) ?? 0,
  )
  if (isWide) return codes.length === 1 ? integer(codes[0] ?? 0, prefix === 'U' ? UNSIGNED : INT) : undefined
  if (codes.length === 0 || codes.length > 4 || codes.some((code) => code > 0x7f)) return undefined
  // A four-character code such as `'RIFF'` is big-endian with every compiler.
  return integer(
    codes.reduce((sum, code) => sum * 256 + code),
    INT,
  )
})

const STRING = /(?:u8|[uUL@])?(?:R"([^\s()\\"]*)\(([\s\S]*?)\)\1"|"([^"\\]*(?:\\[\s\S][^"\\]*)*)")/y

/** Adjacent strings are joined. */
const STRINGS: OperandReader = (scanner) => {
  const parts: string[] = []
  for (let match = scanner.take(STRING); match; match = scanner.take(STRING)) {
    parts.push(match[2] ?? decodeEscapes(match[3] ?? '', NARROW) ?? scanner.fail())
  }
  return parts.length > 0 ? literal(string(parts.join(''))) : undefined
}

export const LITERALS = [NUMBERS, CHARACTERS, STRINGS]
