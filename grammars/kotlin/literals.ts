import { CHAR, character, floatLiteral, INT, LONG, UNICODE_ESCAPE } from '../kit/classes/arithmetic.js'
import { decodeEscapes, type Escape, literal, numbers, SINGLE_QUOTED, simpleEscapes, token } from '../kit/literals.js'
import { F32, F64, fits, integer, signed, string, unsigned } from '../kit/values.js'
import type { Expression, IntegerType, OperandReader, ScalarType, Scanner } from '../model/index.js'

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

const SLOT = String.raw`\$(?:\{([^{}]*)\}|([\p{L}_][\p{L}\p{N}_]*))`

function template(body: string, isRaw: boolean, scanner: Scanner): Expression {
  const parts: Expression[] = []
  const addText = (text: string) => {
    // What is left of a slot with braces of its own.
    if (/(?<!\\)\$[{`]/.test(text)) scanner.fail()
    parts.push(literal(string(isRaw ? text : (decodeEscapes(text, ESCAPES) ?? scanner.fail()))))
  }
  let from = 0
  for (const { 0: whole, 1: braced, 2: name, index } of body.matchAll(
    new RegExp(isRaw ? SLOT : `\\\\.|${SLOT}`, 'gu'),
  )) {
    const slot = braced ?? name
    if (slot === undefined) continue
    addText(body.slice(from, index))
    parts.push(scanner.parse(slot))
    from = index + whole.length
  }
  addText(body.slice(from))
  return { kind: 'template', parts }
}

const strings: OperandReader = (scanner) => {
  const raw = scanner.take(/"""([\s\S]*?"*)"""/y)?.[1]
  const body = raw ?? scanner.take(/"((?:\\.|\$\{[^{}]*\}|[^"\\$]|\$(?!\{))*)"/y)?.[1]
  return body === undefined ? undefined : template(body, raw !== undefined, scanner)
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
