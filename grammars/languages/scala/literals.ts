import { CHAR, character, floatLiteral, INT, LONG, UNICODE_ESCAPE } from '../../kit/values/arithmetic.js'
import {
  DOUBLE_QUOTED,
  decodeEscapes,
  type Escape,
  literal,
  numbers,
  SINGLE_QUOTED,
  simpleEscapes,
  strings,
  token,
} from '../../kit/values/literals.js'
import { interpolate } from '../../kit/values/templates.js'
import type { OperandReader, ScalarType } from '../../model/index.js'
import { F32, F64, float, integer, signed, string } from '../../model/values.js'

export const INTEGERS = { Byte: signed(8), Short: signed(16), Int: INT, Long: LONG, Char: CHAR }
export const SCALARS: Record<string, ScalarType> = { ...INTEGERS, Float: F32, Double: F64 }

const ESCAPES: Escape[] = [simpleEscapes('btnfr\\\'"'), UNICODE_ESCAPE]

const unsignedNumber = numbers({
  integer(value, suffix, radix) {
    if (radix === 10 && /^[fd]$/i.test(suffix)) return floatLiteral(Number(value), suffix)
    const type = { '': INT, l: LONG }[suffix.toLowerCase()]
    // `0xFFFFFFFF` is -1, and `2147483648` may follow a minus.
    return type && value >> BigInt(type.bits) === 0n ? integer(BigInt.asIntN(type.bits, value), type) : undefined
  },
  float: floatLiteral,
})

/** The minus is part of the literal: `-128.toByte` converts -128. */
const number: OperandReader = (scanner) => {
  if (!scanner.take(/-\s*(?=\.?\d)/y)) return unsignedNumber(scanner)
  const read = unsignedNumber(scanner)
  const value = read?.kind === 'literal' ? read.value : undefined
  if (value?.kind === 'float') return literal(float(-value.value, value.type))
  if (value?.kind !== 'integer') return scanner.fail()
  return literal(integer(BigInt.asIntN(value.type?.bits ?? 32, -value.value), value.type))
}

/** Scala 2 and 3 disagree on `\u0041` where escapes are otherwise left alone. */
const verbatim = (text: string) => (text.includes('\\u') ? undefined : text)

const interpolated: OperandReader = (scanner) => {
  const match = scanner.take(/(s|raw)(?:"""([\s\S]*?"*)"""|"((?:\\.|\$\{[^{}]*\}|\$[^{]|[^"\\$])*)")/y)
  if (!match) return undefined
  const decode = (text: string) => {
    const plain = text.replace(/\$([$"])/g, '$1')
    return match[1] === 's' ? decodeEscapes(plain, ESCAPES) : verbatim(plain)
  }
  return interpolate(match[2] ?? match[3] ?? '', /\$[$"]/, decode, scanner)
}

export const LITERALS: OperandReader[] = [
  number,
  interpolated,
  token(/"""([\s\S]*?"*)"""/y, ([, body = '']) => (verbatim(body) === undefined ? undefined : string(body))),
  strings(DOUBLE_QUOTED, ESCAPES),
  token(SINGLE_QUOTED, ([, body = '']) => character(decodeEscapes(body, ESCAPES))),
]
