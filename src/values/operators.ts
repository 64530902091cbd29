import type { Dialect, FloatValue, IntegerValue, ScalarType, Value } from '../../grammars/model/index.js'
import { boolean, fits, float, integer, string } from '../../grammars/model/values.js'
import { compare, integerBinary, integerUnary, wrapTo } from './integers.js'

/** Strings that double at each step (`B = A + A`) stay as written past this length. */
export const LONGEST_STRING = 1 << 20

type Numeric = IntegerValue | FloatValue
const isNumeric = (value: Value): value is Numeric => value.kind === 'integer' || value.kind === 'float'

export function applyUnary(operator: string, operand: Value, dialect: Dialect): Value | undefined {
  if (operand.kind === 'integer') return integerUnary(operator, operand, dialect)
  if (operand.kind === 'boolean') return operator === '!' ? boolean(!operand.value) : undefined
  if (operand.kind !== 'float') return undefined
  return operator === '+' ? operand : operator === '-' ? float(-operand.value, operand.type) : undefined
}

export function applyBinary(operator: string, left: Value, right: Value, dialect: Dialect): Value | undefined {
  if (left.kind === 'integer' && right.kind === 'integer') return integerBinary(operator, left, right, dialect)
  if (isNumeric(left) && isNumeric(right)) return floatBinary(operator, left, right)
  if (left.kind === 'boolean' && right.kind === 'boolean') {
    const [a, b] = [left.value, right.value]
    const outcome = {
      '&&': a && b,
      '&': a && b,
      '||': a || b,
      '|': a || b,
      '^': a !== b,
      '!=': a !== b,
      '==': a === b,
    }[operator]
    return outcome === undefined ? undefined : boolean(outcome)
  }
  if (left.kind !== 'string' || right.kind !== 'string' || operator !== '+') return undefined
  return left.value.length + right.value.length > LONGEST_STRING ? undefined : string(left.value + right.value)
}

function floatBinary(operator: string, left: Numeric, right: Numeric): Value | undefined {
  const types = [left, right].flatMap((operand) => (operand.kind === 'float' && operand.type) || [])
  const type = types.find(({ bits }) => bits === 64) ?? types[0]
  const [a = 0, b = 0] = [left, right].map(({ value }) =>
    type?.bits === 32 ? Math.fround(Number(value)) : Number(value),
  )
  const comparison = compare(operator, a, b)
  if (comparison !== undefined) return boolean(comparison)
  const outcome = { '+': a + b, '-': a - b, '*': a * b, '/': a / b }[operator]
  // Languages spell infinity each in its own way, so it stays as written.
  return outcome !== undefined && Number.isFinite(type?.bits === 32 ? Math.fround(outcome) : outcome)
    ? float(outcome, type)
    : undefined
}

export function cast(value: Value, type: ScalarType): Value | undefined {
  if (value.kind === 'boolean') return type.kind === 'integer' ? integer(Number(value.value), type) : undefined
  if (!isNumeric(value)) return undefined
  if (type.kind === 'float') return Number.isFinite(Number(value.value)) ? float(Number(value.value), type) : undefined
  if (value.kind === 'integer') return wrapTo(value.value, type)
  // Out of range, one language saturates, one wraps and one leaves it undefined.
  const whole = Number.isFinite(value.value) ? BigInt(Math.trunc(value.value)) : undefined
  return whole !== undefined && fits(whole, type) ? integer(whole, type) : undefined
}

/** The implicit conversion to a declared type. */
export function assign(value: Value, type: ScalarType, dialect: Dialect): Value | undefined {
  if (!isNumeric(value)) return value
  const overflows = value.kind === 'integer' && type.kind === 'integer' && !fits(value.value, type)
  return overflows && !dialect.wraps ? undefined : cast(value, type)
}
