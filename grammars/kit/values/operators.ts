import type { Dialect, Expression } from '../../model/index.js'
import { float, integer } from '../../model/values.js'

/** Lets these operators join two strings, and no other operator apply to strings. */
export const concatenation =
  (...operators: string[]): NonNullable<Dialect['binary']> =>
  (operator, left, right, evaluator) => {
    if (left.kind !== 'string' || right.kind !== 'string') return operators.includes(operator) ? undefined : 'pass'
    return operators.includes(operator) ? evaluator.binary('+', left, right) : undefined
  }

/** `a OP b OP c` for operators that group to the right, which the shared parser has grouped to the left. */
export const isMisgrouped = (expression: Expression, ...operators: string[]): boolean =>
  expression.kind === 'binary' &&
  expression.left.kind === 'binary' &&
  operators.includes(expression.operator) &&
  operators.includes(expression.left.operator)

/** For languages where `5` takes the expected number type, so that `x :: Double; x = 5` is `5.0`. */
export const overloadedLiterals: NonNullable<Dialect['evaluate']> = (expression, _evaluator, expected) => {
  if (isMisgrouped(expression, '**', '<<', '>>')) return undefined
  if (expression.kind !== 'literal' || !expected) return 'pass'
  const { value } = expression
  if (value.kind !== 'integer' && value.kind !== 'float') return 'pass'
  if (expected.kind === 'float') return float(Number(value.value), expected)
  return value.kind === 'integer' ? integer(value.value, expected) : undefined
}
