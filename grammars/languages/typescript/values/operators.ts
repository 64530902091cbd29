import type { Evaluator, Value } from '../../../model/index.js'
import { boolean, float, integer, signed, string } from '../../../model/values.js'

/** The type that marks a `bigint`. An integer without a type is a `number`. */
const BIGINT = signed(4096)

export type Primitive = number | bigint | string | boolean

/** A whole number is an integer with the digits that JavaScript prints. */
export function toValue(primitive: Primitive): Value {
  if (typeof primitive === 'string') return string(primitive)
  if (typeof primitive === 'boolean') return boolean(primitive)
  if (typeof primitive === 'bigint') return integer(primitive, BIGINT)
  const isWhole = Number.isInteger(primitive) && Math.abs(primitive) < 1e21 && !Object.is(primitive, -0)
  return isWhole ? integer(BigInt(String(primitive))) : float(primitive)
}

export function toPrimitive(value: Value | undefined): Primitive | undefined {
  if (value?.kind === 'integer') return value.type ? value.value : Number(value.value)
  return value && 'value' in value ? value.value : undefined
}

const ON_NUMBERS: Record<string, (a: number, b: number) => Primitive> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
}

export function binary(operator: string, left: Value, right: Value, evaluator: Evaluator): Value | undefined {
  const [a, b] = [toPrimitive(left), toPrimitive(right)]
  if (a === undefined || b === undefined) return undefined
  if (/^[=!]==$/.test(operator) || (/^[=!]=$/.test(operator) && typeof a === typeof b))
    return boolean((a === b) === operator.startsWith('='))
  if (typeof a === 'string' || typeof b === 'string')
    return evaluator.binary(operator, string(String(a)), string(String(b)))
  if (typeof a === 'bigint' && typeof b === 'bigint') {
    // As untyped integers, the shared rules neither wrap these nor let them grow without limit.
    const exact = evaluator.binary(operator, integer(a), integer(b))
    return exact?.kind === 'integer' ? toValue(exact.value) : exact
  }
  if (typeof a === 'bigint' || typeof b === 'bigint') return undefined
  const outcome = ON_NUMBERS[operator]?.(Number(a), Number(b))
  return outcome === undefined ? undefined : toValue(outcome)
}

export function unary(operator: string, operand: Primitive): Primitive | undefined {
  if (operator === '!') return !operand
  const numeric = typeof operand === 'bigint' ? operand : Number(operand)
  if (operator === '-') return -numeric
  if (operator === '~') return ~numeric
  return typeof numeric === 'number' ? numeric : undefined
}

/** Each step rounds, so the member after `2 ** 53` has the same value. */
export function successor(value: Value, by: number): Value | undefined {
  let number = toPrimitive(value)
  // -0 is kept as a float, but its successor is an integer.
  if (typeof number !== 'number' || (value.kind === 'integer' && [number, number + by].every(Number.isSafeInteger)))
    return undefined
  for (let step = 0; step < by && number + 1 !== number; step++) number++
  return toValue(number)
}
