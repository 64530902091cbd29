import {
  codeEscape,
  DOUBLE_QUOTED,
  decodeEscapes,
  type Escape,
  SINGLE_QUOTED,
  simpleEscapes,
  strings,
  token,
} from '../../kit/values/literals.js'
import type { IntegerType, ScalarType } from '../../model/index.js'
import { F32, F64, fits, float, integer, signed, string, unsigned } from '../../model/values.js'

export const INT: IntegerType = { ...signed(64), pointerSized: true }
const UINT: IntegerType = { ...unsigned(64), pointerSized: true }
const CHAR: IntegerType = { ...unsigned(8), character: true }

const each = (names: string, type: ScalarType) => names.split(' ').map((name) => [name, type])

export const TYPES: Record<string, ScalarType> = Object.fromEntries([
  ...each('int clong', INT),
  ...each('uint culong csize_t', UINT),
  ...each('int8 cschar', signed(8)),
  ...each('int16 cshort', signed(16)),
  ...each('int32 cint', signed(32)),
  ...each('int64 clonglong BiggestInt', signed(64)),
  ...each('uint8 byte', unsigned(8)),
  ...each('uint16 cushort', unsigned(16)),
  ...each('uint32 cuint', unsigned(32)),
  ...each('uint64 culonglong', unsigned(64)),
  ...each('float float64 cdouble', F64),
  ...each('float32 cfloat', F32),
  ['char', CHAR],
])

const NUMBER =
  /(?:(0[xX][\da-fA-F_]{1,40}|0o[0-7_]{1,40}|0[bB][01_]{1,130})|(\d[\d_]{0,40}(\.\d[\d_]*)?([eE][+-]?\d+)?))(?:'?([iufdIUFD])(\d*))?(?![\w'])/y

/** An integer without a suffix has no type, and takes the other operand's. */
const NUMBERS = token(NUMBER, ([, based, plain, fraction, exponent, letter = '', bits = '']) => {
  const digits = (based ?? plain ?? '').replaceAll('_', '')
  if (fraction || exponent || /[fd]/i.test(letter)) {
    return based
      ? undefined
      : float(Number(digits), !letter ? undefined : /^f(?:32)?$/i.test(letter + bits) ? F32 : F64)
  }
  if (!/\d/.test(digits.slice(based ? 2 : 0).replace(/[a-f]/gi, '0'))) return undefined
  const value = BigInt(digits)
  if (!letter) return integer(based ? BigInt.asIntN(64, value) : value)
  const type = TYPES[`${/u/i.test(letter) ? 'u' : ''}int${bits}`]
  if (type?.kind !== 'integer') return undefined
  // `0xFF'i8` gives the bits, so it is -1.
  return integer(based && !fits(value, type) ? BigInt.asIntN(type.bits, value) : value, type)
})

const ESCAPES: Escape[] = [
  codeEscape(/(\d+)/y, 10, 0x7f),
  simpleEscapes('abefnrtv\\\'"'),
  [/[lLcC]/y, ([letter]) => (/l/i.test(letter) ? '\n' : '\r')],
  codeEscape(/x([\da-fA-F]{2})/y, 16, 0x7f),
  codeEscape(/u([\da-fA-F]{4})/y),
  codeEscape(/u\{([\da-fA-F]+)\}/y),
]

export const LITERALS = [
  NUMBERS,
  strings(/[rR]?"""(?:[ \t]*\n)?([\s\S]*?)"""(?!")/y),
  token(/[rR]"((?:[^"\n]|"")*)"/y, ([, body = '']) => string(body.replaceAll('""', '"'))),
  strings(DOUBLE_QUOTED, ESCAPES),
  token(SINGLE_QUOTED, ([, body = '']) => {
    const code = decodeEscapes(body, ESCAPES)?.codePointAt(0)
    return code === undefined ? undefined : integer(code, CHAR)
  }),
]
