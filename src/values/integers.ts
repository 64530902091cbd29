import type { Dialect, IntegerType, IntegerValue, Value } from '../../grammars/model/index.js'
import { boolean, F64, fits, float, integer } from '../../grammars/model/values.js'

/** Where an integer has no width, results past this many bits stay as written: `1 << 10**9` must end at once. */
const MOST_BITS = 4096n

export const wrap = (value: bigint, { bits, signed }: IntegerType): bigint =>
  signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)

/** Wraps to the type, unless the outcome would depend on the width of a pointer. */
export function wrapTo(value: bigint, type: IntegerType): IntegerValue | undefined {
  const wrapped = wrap(value, type)
  return type.pointerSized && wrapped !== value && wrapped !== wrap(value, { ...type, bits: 32 })
    ? undefined
    : integer(wrapped, type)
}

function result(
  value: bigint | undefined,
  type: IntegerType | undefined,
  wraps: boolean | undefined,
): Value | undefined {
  if (value === undefined) return undefined
  if (!type) return (value < 0n ? -value : value) >> MOST_BITS === 0n ? integer(value) : undefined
  if (fits(value, type)) return integer(value, type)
  return wraps ? wrapTo(value, type) : undefined
}

const promoted = (dialect: Dialect, left?: IntegerType, right = left): IntegerType | undefined =>
  left && right && dialect.promote ? dialect.promote(left, right) : (left ?? right)

export function integerUnary(operator: string, operand: IntegerValue, dialect: Dialect): Value | undefined {
  const type = promoted(dialect, operand.type)
  if (operator === '+') return integer(operand.value, type)
  if (operator === '-') return result(-operand.value, type, dialect.wraps)
  return operator === '~' ? result(~operand.value, type, true) : undefined
}

export function integerBinary(
  operator: string,
  left: IntegerValue,
  right: IntegerValue,
  dialect: Dialect,
): Value | undefined {
  if (['<<', '>>', '>>>'].includes(operator)) return shift(operator, left, right.value, dialect)
  const type = promoted(dialect, left.type, right.type)
  if (!type && (left.type || right.type)) return undefined
  const [a, b] = [left, right].map(({ value }) => (type && dialect.wraps ? wrapTo(value, type)?.value : value))
  if (a === undefined || b === undefined) return undefined
  const comparison = compare(operator, a, b)
  if (comparison !== undefined) return boolean(comparison)
  if (operator === '/' && dialect.division === 'float') {
    const exact = b !== 0n && Number.isSafeInteger(Number(a)) && Number.isSafeInteger(Number(b))
    return exact ? float(Number(a) / Number(b), F64) : undefined
  }
  return result(calculate(operator, a, b, (dialect.division ?? 'truncate') !== 'truncate'), type, dialect.wraps)
}

function calculate(operator: string, a: bigint, b: bigint, floors: boolean): bigint | undefined {
  switch (operator) {
    case '+':
      return a + b
    case '-':
      return a - b
    case '*':
      return a * b
    case '&':
      return a & b
    case '|':
      return a | b
    case '^':
      return a ^ b
    case '&^':
      return a & ~b
    case '**':
      return b < 0n || b * BigInt(a.toString(2).length) > MOST_BITS * 2n ? undefined : a ** b
    case '/':
    case '//':
    case '%': {
      if (b === 0n) return undefined
      const quotient = a / b - (floors && a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n)
      return operator === '%' ? a - quotient * b : quotient
    }
    default:
      return undefined
  }
}

function shift(operator: string, left: IntegerValue, written: bigint, dialect: Dialect): Value | undefined {
  const type = promoted(dialect, left.type)
  const count = type && dialect.masksShifts ? written & BigInt(type.bits - 1) : written
  if (count < 0n || count >= (type ? BigInt(type.bits) : MOST_BITS)) return undefined
  if (operator === '<<') return result(left.value << count, type, true)
  if (operator === '>>') return integer(left.value >> count, type)
  return type && result(wrap(left.value, { ...type, signed: false }) >> count, type, true)
}

export function compare<T extends bigint | number>(operator: string, a: T, b: T): boolean | undefined {
  return { '==': a === b, '!=': a !== b, '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b }[operator]
}
