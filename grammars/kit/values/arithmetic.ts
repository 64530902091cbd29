import type { Evaluator, Expression, IntegerType, ScalarType, Value } from '../../model/index.js'
import { clamp, F32, F64, float, integer, signed, unsigned } from '../../model/values.js'
import { codeEscape, type Escape } from './literals.js'

export const INT = signed(32)
export const LONG = signed(64)
export const CHAR: IntegerType = { ...unsigned(16), character: true }

export const UNICODE_ESCAPE: Escape = codeEscape(/u+([\da-f]{4})/iy)

export const C_PRECEDENCE = [
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['==', '!='],
  ['<', '>', '<=', '>='],
  ['<<', '>>', '>>>'],
  ['+', '-'],
  ['*', '/', '%'],
]

export const isNumeric = (value: Value | undefined) => value?.kind === 'integer' || value?.kind === 'float'

export const character = (text: string | undefined): Value | undefined =>
  text?.length === 1 ? integer(text.charCodeAt(0), CHAR) : undefined

/** A float literal, typed by its suffix; undefined if it is too large. */
export function floatLiteral(value: number, suffix: string): Value | undefined {
  const type = { '': F64, d: F64, f: F32 }[suffix.toLowerCase()]
  return type && Number.isFinite(value) ? float(value, type) : undefined
}

/** The result type of an operation on two numbers, at least one of them a float. */
const floatTypeOf = (...values: Value[]): ScalarType =>
  values.some((value) => value.kind === 'float' && value.type?.bits !== 32) ? F64 : F32

/** `%` on floats, which keeps the sign of the left operand. */
export function floatRemainder(left: Value, right: Value, evaluator: Evaluator): Value | undefined {
  const type = floatTypeOf(left, right)
  const [a, b] = [left, right].map((value) => evaluator.cast(value, type))
  if (a?.kind !== 'float' || b?.kind !== 'float' || b.value === 0) return undefined
  return float(a.value % b.value, a.type)
}

/** The JVM's conversion: a float is first clamped to the range of `int` or `long`, and then narrowed. */
export function saturatingCast(value: Value, type: ScalarType, evaluator: Evaluator): Value | undefined {
  if (value.kind !== 'float' || type.kind !== 'integer') return evaluator.cast(value, type)
  const wide = type.bits === 64 ? LONG : INT
  return evaluator.cast(integer(clamp(BigInt(Math.trunc(value.value)), wide), wide), type)
}

/** `a ? b : c`, whose type comes from both branches: `true ? 1 : 2.0` is `1.0`. */
export function choose(
  { test, yes, no }: Expression & { kind: 'ternary' },
  evaluator: Evaluator,
  commonType: (a: Value & { kind: 'integer' }, b: Value & { kind: 'integer' }) => IntegerType | undefined,
): Value | undefined {
  const [decided, a, b] = [test, yes, no].map((part) => evaluator.evaluate(part))
  if (decided?.kind !== 'boolean' || !a || !b) return undefined
  const chosen = decided.value ? a : b
  if (!isNumeric(a) || !isNumeric(b)) return a.kind === b.kind && a.kind !== 'conditional' ? chosen : undefined
  const type = a.kind === 'integer' && b.kind === 'integer' ? commonType(a, b) : floatTypeOf(a, b)
  return type && evaluator.cast(chosen, type)
}
