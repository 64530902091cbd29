import { numbers } from '../../kit/values/literals.js'
import type { Dialect, Evaluator, Expression, OperandReader, Pass, ScalarType, Value } from '../../model/index.js'
import { BOOLEANS, F64, fits, float, integer, limits, maximum, minimum } from '../../model/values.js'
import { INT, INTEGERS, SCALARS, scalarType } from './scalars.js'
import { strings } from './strings.js'

/** `.max` is a member of the expected type. */
const impliedMember: OperandReader = (scanner) => {
  const name = scanner.take(/\.(max|min|zero)\b/y)?.[1]
  return name === undefined ? undefined : { kind: 'name', path: ['', name] }
}

/**
 * A literal takes its type from the other operands, so `1 / 2 + 0.5` is 1.0. Returns the type of the first typed
 * operand, or else the literals' default type.
 */
function inferred(expression: Expression, evaluator: Evaluator): ScalarType | undefined {
  const leaves: Expression[] = []
  const pending = [expression]
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === 'group') pending.push(next.inner)
    else if (next.kind === 'unary') pending.push(next.operand)
    else if (next.kind === 'binary') pending.push(next.left, ...(/^(?:<<|>>)$/.test(next.operator) ? [] : [next.right]))
    else leaves.push(next)
  }
  const typed = leaves.find((leaf) => leaf.kind !== 'literal' && !(leaf.kind === 'name' && leaf.path[0] === ''))
  // Evaluating a conversion here too would double the work at each level of nesting.
  if (typed?.kind === 'call')
    return typed.callee.kind === 'name' ? evaluator.scalarType(typed.callee.path.join('.')) : undefined
  if (typed?.kind === 'name') {
    const value = evaluator.evaluate(typed)
    const one = value?.kind === 'conditional' ? value.options[0] : value
    return one && 'type' in one ? one.type : undefined
  }
  return typed ? undefined : leaves.some((leaf) => leaf.kind === 'literal' && leaf.value.kind === 'float') ? F64 : INT
}

/** `UInt8(300)` traps; it does not wrap. */
function converted({ callee, args }: Expression & { kind: 'call' }, evaluator: Evaluator): Value | undefined {
  const type = callee.kind === 'name' ? evaluator.scalarType(callee.path.join('.')) : undefined
  const [only] = args.length === 1 ? args : []
  const value = type && only && evaluator.evaluate(only, only.kind === 'literal' ? type : undefined)
  if (!type || (value?.kind !== 'integer' && value?.kind !== 'float')) return undefined
  return value.kind === 'integer' && type.kind === 'integer' && !fits(value.value, type)
    ? undefined
    : evaluator.cast(value, type)
}

function evaluate(expression: Expression, evaluator: Evaluator, expected?: ScalarType): Value | undefined | Pass {
  if (expression.kind === 'call') return converted(expression, evaluator)
  if (expression.kind === 'literal') {
    const { value } = expression
    if (value.kind !== 'integer' && value.kind !== 'float') return value
    if (expected?.kind === 'float' || value.kind === 'float')
      return float(Number(value.value), expected?.kind === 'float' ? expected : F64)
    return integer(value.value, expected ?? INT)
  }
  if (expression.kind === 'name' && expression.path[0] === '') {
    if (expected?.kind !== 'integer' || expected.pointerSized) return undefined
    return integer({ max: maximum(expected), min: minimum(expected) }[expression.path[1] ?? ''] ?? 0, expected)
  }
  const type = !expected && expression.kind === 'binary' ? inferred(expression, evaluator) : undefined
  return type ? evaluator.evaluate(expression, type) : 'pass'
}

function binary(operator: string, left: Value, right: Value, evaluator: Evaluator): Value | undefined | Pass {
  if (!/^&[-+*]$/.test(operator)) return 'pass'
  if (left.kind !== 'integer' || right.kind !== 'integer' || !left.type) return undefined
  const exact = evaluator.binary(operator.slice(1), integer(left.value), integer(right.value))
  return exact && evaluator.cast(exact, left.type)
}

export const SWIFT: Dialect = {
  operands: [numbers(), strings, impliedMember],
  precedence: [['||'], ['&&'], ['+', '-', '|', '^', '&+', '&-'], ['*', '/', '%', '&', '&*'], ['<<', '>>']],
  prefixes: ['-', '+', '~', '!'],
  types: SCALARS,
  names: { ...BOOLEANS, ...limits(INTEGERS, 'min', 'max'), 'Double.pi': float(Math.PI, F64) },
  scalarType,
  evaluate,
  binary,
}
