import type { Evaluator, Expression, Pass, ScalarType, Value } from '../../../model/index.js'
import { boolean, eachOption, F64, integer } from '../../../model/values.js'
import { convert, shiftLeft, typeLiteral, typeOfValue, wrap } from './arithmetic.js'
import { evaluateCall } from './calls.js'
import { valueOfPath } from './names.js'
import { I32, U8 } from './types.js'

// Infers the types of literals, because the width decides the result of `!`, `<<` and `as`. Without an expected type,
// the type is unknown: `i32` and `f64` are assumed only where the compiler falls back on them.

type Of<Kind> = Extract<Expression, { kind: Kind }>

const COMPARISON = /^(?:[=!]=|[<>]=?)$/
const SHIFT = /^(?:<<|>>)$/

export function evaluateTyped(
  expression: Expression,
  evaluator: Evaluator,
  expected?: ScalarType,
): Value | undefined | Pass {
  switch (expression.kind) {
    case 'literal':
      return typeLiteral(expression.value, expected)
    case 'unary':
      return unary(expression, evaluator, expected)
    case 'binary':
      return binary(expression, evaluator, expected)
    case 'ternary':
      return choose(expression, evaluator, expected)
    case 'cast':
      return cast(expression, evaluator)
    case 'call':
    case 'property':
      return evaluateCall(expression, evaluator)
    default:
      return 'pass'
  }
}

/** The compiler's fallback type for an expression made only of unsuffixed literals. */
function fallbackType(expression: Expression): ScalarType | undefined {
  switch (expression.kind) {
    case 'literal':
      if (typeOfValue(expression.value)) return undefined
      return expression.value.kind === 'integer' ? I32 : expression.value.kind === 'float' ? F64 : undefined
    case 'group':
      return fallbackType(expression.inner)
    case 'unary':
      return fallbackType(expression.operand)
    case 'ternary':
      return fallbackType(expression.yes) && fallbackType(expression.no)
    case 'binary':
      if (COMPARISON.test(expression.operator)) return undefined
      if (SHIFT.test(expression.operator)) return fallbackType(expression.left)
      return fallbackType(expression.right) && fallbackType(expression.left)
    default:
      return undefined
  }
}

const ungrouped = (expression: Expression): Expression =>
  expression.kind === 'group' ? ungrouped(expression.inner) : expression

function unary({ operator, operand }: Of<'unary'>, evaluator: Evaluator, expected?: ScalarType) {
  if (operator === '&' || operator === '*') return evaluator.evaluate(operand, expected)
  if (operator === '-') {
    // The 128 of `-128i8` does not fit an `i8` by itself.
    const inner = ungrouped(operand)
    const isInteger = inner.kind === 'literal' && inner.value.kind === 'integer'
    return isInteger ? typeLiteral(negated(inner.value), expected) : 'pass'
  }
  return eachOption(evaluator.evaluate(operand, expected), (value) => {
    if (value.kind === 'boolean') return boolean(!value.value)
    if (value.kind !== 'integer') return undefined
    const type = value.type ?? expected
    if (type?.kind !== 'integer') return undefined
    return type.signed ? integer(~value.value, type) : wrap(~value.value, type)
  })
}

const negated = (value: Value): Value => (value.kind === 'integer' ? { ...value, value: -value.value } : value)

function binary({ operator, left, right }: Of<'binary'>, evaluator: Evaluator, expected?: ScalarType) {
  const [a, b] = operands()
  // Two conditional values may depend on the same condition, so not every pair of options can occur.
  if (a?.kind === 'conditional' && b?.kind === 'conditional') return undefined
  return eachOption(a, (first) =>
    eachOption(b, (second) => {
      if (first.kind === 'float' && !first.type) return undefined
      if (operator !== '<<') return evaluator.binary(operator, first, second)
      return first.kind === 'integer' && second.kind === 'integer' ? shiftLeft(first, second.value) : undefined
    }),
  )

  function operands(): (Value | undefined)[] {
    if (SHIFT.test(operator))
      return [evaluator.evaluate(left, expected), evaluator.evaluate(right, fallbackType(right))]
    const compares = COMPARISON.test(operator)
    const type = compares ? fallbackType(right) && fallbackType(left) : expected
    const rightLeads = !type && fallbackType(left) !== undefined
    const leader = evaluator.evaluate(rightLeads ? right : left, type)
    const follower = leader && evaluator.evaluate(rightLeads ? left : right, type ?? typeOfValue(leader))
    return rightLeads ? [follower, leader] : [leader, follower]
  }
}

/** The branch that is not taken may be the one that has a type: `if a { 1 } else { 2u8 }`. */
function choose({ test, yes, no }: Of<'ternary'>, evaluator: Evaluator, expected?: ScalarType): Value | undefined {
  const typed = fallbackType(yes) ? (fallbackType(no) ? undefined : no) : fallbackType(no) && yes
  const type = expected ?? (typed && typeOfValue(evaluator.evaluate(typed)))
  return eachOption(evaluator.evaluate(test), (outcome) =>
    outcome.kind === 'boolean' ? evaluator.evaluate(outcome.value ? yes : no, type) : undefined,
  )
}

function cast({ type: name, operand }: Of<'cast'>, evaluator: Evaluator): Value | undefined {
  const type = evaluator.scalarType(name)
  if (!type) return undefined
  const inner = ungrouped(operand)
  const discriminant = inner.kind === 'name' ? valueOfPath(inner.path, evaluator.place, 'variant') : undefined
  const value = discriminant ?? evaluator.evaluate(operand, operandType(operand, type))
  return eachOption(value, (option) => convert(option, type, evaluator))
}

/**
 * A cast's type reaches a literal through signs and brackets only: `!0 as u64` has 64 ones, but `(1 << 31) as u64`
 * shifts an `i32`.
 */
function operandType(operand: Expression, target: ScalarType): ScalarType | undefined {
  const fallback = fallbackType(operand)
  let inner = ungrouped(operand)
  while (inner.kind === 'unary') inner = ungrouped(inner.operand)
  if (inner.kind !== 'literal' || fallback?.kind !== target.kind) return fallback
  return target.kind === 'integer' && target.character ? U8 : target
}
