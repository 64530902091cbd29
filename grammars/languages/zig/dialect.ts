import {
  codeEscape,
  DOUBLE_QUOTED,
  decodeEscapes,
  type Escape,
  numbers,
  SINGLE_QUOTED,
  simpleEscapes,
  strings,
  token,
} from '../../kit/values/literals.js'
import { roundsAlike } from '../../kit/values/precision.js'
import type {
  Dialect,
  Evaluator,
  IntegerType,
  OperandReader,
  Pass,
  Place,
  ScalarType,
  Value,
} from '../../model/index.js'
import { BOOLEANS, F32, F64, integer, signed, string, unsigned } from '../../model/values.js'
import { evaluate } from './builtins.js'
import { initialiserOf, meaningOf } from './names.js'

const escapes = (highestByte: number): Escape[] => [
  simpleEscapes('nrt\\\'"'),
  codeEscape(/x([\da-fA-F]{2})/y, 16, highestByte),
  codeEscape(/u\{([\da-fA-F]+)\}/y),
]

const CHARACTERS = token(SINGLE_QUOTED, ([, body = '']) => {
  const code = decodeEscapes(body, escapes(0xff))?.codePointAt(0)
  return code === undefined ? undefined : integer(code)
})

const LINES = token(/\\\\.*(?:\n\s*\\\\.*)*/y, ([all]) => string(all.replace(/^\s*\\\\/gm, '')))

const IF: OperandReader = (scanner) => {
  if (!scanner.take(/if\s*\(/y)) return undefined
  const test = scanner.expression()
  const yes = scanner.take(/\)/y) ? scanner.expression() : scanner.fail()
  return scanner.take(/else\b/y) ? { kind: 'ternary', test, yes, no: scanner.expression() } : scanner.fail()
}

const TYPES: Record<string, ScalarType> = {
  f32: F32,
  f64: F64,
  usize: { ...unsigned(64), pointerSized: true },
  isize: { ...signed(64), pointerSized: true },
  c_ulong: { ...unsigned(64), pointerSized: true },
  c_long: { ...signed(64), pointerSized: true },
  c_short: signed(16),
  c_ushort: unsigned(16),
  c_int: signed(32),
  c_uint: unsigned(32),
  c_longlong: signed(64),
  c_ulonglong: unsigned(64),
}

function primitive(name: string): ScalarType | undefined {
  const [, sign, bits] = /^([iu])([1-9]\d{0,2})$/.exec(name) ?? []
  if (sign) return sign === 'i' ? signed(Number(bits)) : unsigned(Number(bits))
  return Object.hasOwn(TYPES, name) ? TYPES[name] : undefined
}

function scalarType(name: string, { source, node }: Place): ScalarType | undefined {
  const own = primitive(name)
  const meaning = own ? undefined : meaningOf(source, node, name.split('.'))
  return typeof meaning === 'object' ? primitive(initialiserOf(meaning.node)?.text ?? '') : own
}

/** Peer type resolution. Between constants the wider type wins whatever its sign, else the first. */
function promote(left: IntegerType, right: IntegerType): IntegerType | undefined {
  const dependsOnTarget = left.signed !== right.signed && (left.pointerSized || right.pointerSized)
  if (dependsOnTarget && !(left.signed ? right.bits < 32 : left.bits < 32)) return undefined
  return left.bits >= right.bits ? left : right
}

function binary(operator: string, left: Value, right: Value, evaluator: Evaluator): Value | undefined | Pass {
  if (operator === '++') return left.kind === 'string' ? evaluator.binary('+', left, right) : undefined
  if (operator === '**') {
    const repeats = left.kind === 'string' && right.kind === 'integer' && right.value >> 12n === 0n
    return repeats && left.value.length < 256 ? string(left.value.repeat(Number(right.value))) : undefined
  }
  if (/^[-+*]%$/.test(operator) && left.kind === 'integer' && right.kind === 'integer') {
    const type = left.type && right.type ? promote(left.type, right.type) : (left.type ?? right.type)
    const whole = evaluator.binary(operator.charAt(0), integer(left.value), integer(right.value))
    return whole && type && evaluator.cast(whole, type)
  }
  if (operator === '>>' && left.kind === 'integer' && !left.type && right.kind === 'integer' && right.value >= 0n)
    return integer(left.value >> right.value)
  // A float with no type has 128 bits.
  const isTyped = [left, right].some((operand) => operand.kind === 'float' && operand.type)
  return isTyped || roundsAlike(left, right) ? 'pass' : undefined
}

export const ZIG: Dialect = {
  operands: [numbers(), CHARACTERS, strings(DOUBLE_QUOTED, escapes(0x7f)), LINES, IF],
  precedence: [
    ['or'],
    ['and'],
    ['==', '!=', '<', '>', '<=', '>='],
    ['&', '^', '|'],
    ['<<', '>>'],
    ['+', '-', '++', '+%', '-%'],
    ['*', '/', '%', '**', '*%'],
  ],
  prefixes: ['-', '~', '!'],
  spellings: { or: '||', and: '&&' },
  identifier: /@"[^"\\]*"|@?[A-Za-z_]\w*/y,
  names: BOOLEANS,
  promote,
  scalarType,
  evaluate,
  binary,
}
