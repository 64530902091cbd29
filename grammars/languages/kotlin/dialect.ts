import { CHAR, INT, LONG } from '../../kit/values/arithmetic.js'
import { jvmBinary, jvmLimits, jvmTemplate } from '../../kit/values/jvm.js'
import { splitReceiver } from '../../kit/values/templates.js'
import type { Dialect, Evaluator, Expression, IntegerType, Value } from '../../model/index.js'
import { BOOLEANS, integer } from '../../model/values.js'
import { INTEGERS, LITERALS, SCALARS } from './literals.js'
import { callMethod, INFIX, operatorNamed, readProperty } from './methods.js'

function promote(left: IntegerType, right: IntegerType): IntegerType {
  const isWide = left.bits === 64 || right.bits === 64
  if (left.signed || left.character) return isWide ? LONG : INT
  return isWide ? INTEGERS.ULong : INTEGERS.UInt
}

function call({ callee, args }: Expression & { kind: 'call' }, evaluator: Evaluator): Value | undefined {
  const [left, name = ''] = splitReceiver(callee) ?? []
  const [right, ...more] = args
  if (!left || more.length > 0) return undefined
  const operator = operatorNamed(name)
  if (right) return operator ? evaluator.evaluate({ kind: 'binary', operator, left, right }) : undefined
  const receiver = evaluator.evaluate(left)
  return receiver && callMethod(receiver, name, evaluator)
}

export const KOTLIN: Dialect = {
  operands: LITERALS,
  precedence: [['||'], ['&&'], ['==', '!='], ['<', '>', '<=', '>='], Object.keys(INFIX), ['+', '-'], ['*', '/', '%']],
  spellings: INFIX,
  prefixes: ['-', '+', '!'],
  identifier: /[\p{L}_][\p{L}\p{N}_]*|`[^`]+`/uy,
  types: SCALARS,
  names: {
    ...BOOLEANS,
    ...jvmLimits(INTEGERS, INT, 'SIZE_BITS', 'SIZE_BYTES'),
    ...jvmLimits({ Integer: INT }, INT, 'SIZE', 'BYTES'),
  },
  promote,
  wraps: true,
  masksShifts: true,
  evaluate(expression, evaluator) {
    if (expression.kind === 'call') return call(expression, evaluator)
    if (expression.kind === 'template') return jvmTemplate(expression.parts, evaluator)
    const [receiver, name = ''] = splitReceiver(expression) ?? []
    const mayBeProperty = receiver && (name === 'length' || name === 'code')
    return (mayBeProperty ? readProperty(evaluator.evaluate(receiver), name) : undefined) ?? 'pass'
  },
  binary(operator, left, right, evaluator) {
    const movesCharacter = left.kind === 'integer' && left.type === CHAR && /^[+-]$/.test(operator)
    if (!movesCharacter || right.kind !== 'integer' || right.type === CHAR)
      return jvmBinary(operator, left, right, evaluator)
    return evaluator.cast(integer(operator === '+' ? left.value + right.value : left.value - right.value), CHAR)
  },
}
