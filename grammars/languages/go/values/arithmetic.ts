import type { Evaluator, FloatType, ScalarType, Value } from '../../../model/index.js'
import { boolean, fits, float, integer, maximum } from '../../../model/values.js'
import { utf8 } from './literals.js'
import { calculate, nearest, type Ratio } from './ratio.js'

/** A type's underlying basic type. `opaque` is a type from outside the project, whose width and sign are unknown. */
export type Basis = ScalarType | 'string' | 'bool' | 'opaque'

export type Constant = Value & { exact?: Ratio; opaque?: boolean }

const LONGEST_SHIFT = 2048n

export function exactFloat(exact: Ratio | undefined, type?: FloatType): Constant | undefined {
  if (!exact) return undefined
  const rounded = nearest(exact, type?.bits ?? 64)
  return { ...float(rounded.value, type), exact: type ? rounded.exact : exact }
}

const exactOf = (value: Constant): Ratio | undefined => (value.kind === 'integer' ? [value.value, 1n] : value.exact)
const typeOf = (value: Value) => ('type' in value ? value.type : undefined)

/** `1e3` is an integer wherever one is needed. */
function wholeOf(value: Constant): bigint | undefined {
  const exact = exactOf(value)
  return exact?.[1] === 1n ? exact[0] : undefined
}

/** Converts a constant to a type. Nothing wraps or is truncated: a value that does not fit does not compile. */
export function convert(value: Constant, basis: Basis): Constant | undefined {
  if (basis === 'string' || basis === 'bool')
    return value.kind === (basis === 'bool' ? 'boolean' : basis) ? value : undefined
  if (basis === 'opaque') return value.kind === 'float' ? undefined : { ...value, opaque: true }
  if (basis.kind === 'float') return exactFloat(exactOf(value), basis)
  const whole = wholeOf(value)
  return whole !== undefined && fits(whole, basis) ? integer(whole, basis) : undefined
}

export function unary(operator: string, operand: Constant): Constant | undefined {
  if (operand.kind === 'boolean') return operator === '!' ? boolean(!operand.value) : undefined
  if (operator === '+') return operand
  if (operand.kind === 'float' && operator === '-')
    return exactFloat(operand.exact && [-operand.exact[0], operand.exact[1]], operand.type)
  if (operand.kind !== 'integer' || operator === '!') return undefined
  if (operator === '-') return { ...operand, value: -operand.value }
  const { type, value } = operand
  if (!type || type.signed) return operand.opaque ? undefined : integer(~value, type)
  return type.pointerSized ? undefined : integer(maximum(type) ^ value, type)
}

export function binary(operator: string, left: Constant, right: Constant, shared: Evaluator): Constant | undefined {
  if (left.kind === 'string' && right.kind === 'string' && operator !== '+') {
    const [a, b] = [utf8(left.value), utf8(right.value)]
    const at = a.findIndex((byte, index) => byte !== b[index])
    const order = Math.sign(at < 0 ? a.length - b.length : (a[at] ?? 0) - (b[at] ?? -1))
    return shared.binary(operator, integer(order), integer(0))
  }
  if (left.kind === 'string' || left.kind === 'boolean') return shared.binary(operator, left, right)
  if (operator === '<<' || operator === '>>') return shift(operator, left, wholeOf(right))
  const type = typeOf(left) ?? typeOf(right)
  const [a, b] = [left, right].map((operand) => (type ? convert(operand, type) : operand))
  if (!a || !b) return undefined
  const opaque = left.opaque || right.opaque
  if (a.kind === 'integer' && b.kind === 'integer') {
    // An opaque type may be a float, and then `1 / 2` is not 0.
    const outcome = opaque && operator === '/' ? undefined : shared.binary(operator, a, b)
    return outcome && opaque ? { ...outcome, opaque } : outcome
  }
  const [x, y] = [exactOf(a), exactOf(b)]
  if (!x || !y || opaque) return undefined
  if (/^(?:[=!]=|[<>]=?)$/.test(operator)) return shared.binary(operator, integer(x[0] * y[1]), integer(y[0] * x[1]))
  return exactFloat(calculate(operator, x, y), type?.kind === 'float' ? type : undefined)
}

function shift(operator: string, left: Constant, count: bigint | undefined): Constant | undefined {
  const whole = wholeOf(left)
  if (whole === undefined || count === undefined || count < 0n || count > LONGEST_SHIFT) return undefined
  const shifted = operator === '<<' ? whole << count : whole >> count
  if (BigInt.asIntN(2 * Number(LONGEST_SHIFT), shifted) !== shifted) return undefined
  const basis = left.opaque ? 'opaque' : typeOf(left)
  return basis ? convert(integer(shifted), basis) : integer(shifted)
}
