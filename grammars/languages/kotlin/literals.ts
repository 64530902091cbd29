import { CHAR, character, floatLiteral, INT, LONG, UNICODE_ESCAPE } from '../../kit/values/arithmetic.js'
import { decodeEscapes, type Escape, numbers, SINGLE_QUOTED, simpleEscapes, token } from '../../kit/values/literals.js'
import { interpolate } from '../../kit/values/templates.js'
import type { IntegerType, OperandReader, ScalarType } from '../../model/index.js'
import { F32, F64, fits, integer, signed, unsigned } from '../../model/values.js'

export const INTEGERS = {
  ...{ Byte: signed(8), Short: signed(16), Int: INT, Long: LONG, Char: CHAR },
  ...{ UByte: unsigned(8), UShort: unsigned(16), UInt: unsigned(32), ULong: unsigned(64) },
}
export const SCALARS: Record<string, ScalarType> = { ...INTEGERS, Float: F32, Double: F64 }

const TYPES_BY_SUFFIX: Record<string, IntegerType[]> = {
  '': [INT, LONG],
  l: [LONG],
  u: [INTEGERS.UInt, INTEGERS.ULong],
  ul: [INTEGERS.ULong],
}

const ESCAPES: Escape[] = [simpleEscapes('tbnr\\\'"$'), UNICODE_ESCAPE]

const strings: OperandReader = (scanner) => {
  const raw = scanner.take(/"""([\s\S]*?"*)"""/y)?.[1]
  const body = raw ?? scanner.take(/"((?:\\.|\$\{[^{}]*\}|[^"\\$]|\$(?!\{))*)"/y)?.[1]
  if (body === undefined) return undefined
  return raw === undefined
    ? interpolate(body, /\\./, (text) => decodeEscapes(text, ESCAPES), scanner)
    : interpolate(body, undefined, (text) => text, scanner)
}

export const LITERALS: OperandReader[] = [
  numbers({
    integer(value, suffix) {
      if (/^f$/i.test(suffix)) return floatLiteral(Number(value), suffix)
      const type = TYPES_BY_SUFFIX[suffix.toLowerCase()]?.find((candidate) => fits(value, candidate))
      return type && integer(value, type)
    },
    float: floatLiteral,
  }),
  strings,
  token(SINGLE_QUOTED, ([, body = '']) => character(decodeEscapes(body, ESCAPES))),
]
