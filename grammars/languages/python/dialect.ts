import { numbers } from '../../kit/values/literals.js'
import { splitReceiver } from '../../kit/values/templates.js'
import type { Dialect, Evaluator, Expression, Pass, Value } from '../../model/index.js'
import { boolean, float, integer } from '../../model/values.js'
import { asNumber, callBuiltIn, callStringMethod, stringOperation, truthOf } from './builtins.js'
import { meaningOf } from './names.js'
import { readStrings } from './strings.js'
import { isFlag, memberCount } from './values.js'

const COMPARISONS = ['==', '!=', '<', '>', '<=', '>=']

type Binary = Expression & { kind: 'binary' }

export const PYTHON: Dialect = {
  operands: [
    readStrings,
    numbers({
      trailingDot: true,
      float: (value, suffix) => (suffix || !Number.isFinite(value) ? undefined : float(value)),
    }),
  ],
  precedence: [
    ['if', 'else'],
    ['or'],
    ['and'],
    COMPARISONS,
    ['|'],
    ['^'],
    ['&'],
    ['<<', '>>'],
    ['+', '-'],
    ['*', '//', '/', '%'],
    ['**'],
  ],
  prefixes: ['-', '+', '~', 'not'],
  loosePrefixes: { '-': '**', '+': '**', '~': '**', not: '==' },
  names: { True: boolean(true), False: boolean(false) },
  division: 'float',
  evaluate(expression, evaluator) {
    if (expression.kind === 'call') return call(expression, evaluator)
    if (expression.kind === 'binary') return logical(expression, evaluator)
    if (expression.kind !== 'unary') return 'pass'
    const operand = evaluator.evaluate(expression.operand)
    return operand && unary(expression.operator, operand, evaluator)
  },
  binary(operator, left, right, evaluator) {
    if (left.kind === 'string' && operator !== '+') return stringOperation(operator, left.value, right)
    if (right.kind === 'string' && operator === '*') return stringOperation(operator, right.value, left)
    if (left.kind === 'boolean' && right.kind === 'boolean' && /^[&|^]$/.test(operator)) return 'pass'
    const result = evaluator.binary(operator, asNumber(left), asNumber(right))
    return result && /^[&|^]$/.test(operator) && [left, right].some(isFlag) ? { ...result, flag: true } : result
  },
}

function unary(operator: string, operand: Value, evaluator: Evaluator): Value | undefined {
  const truth = truthOf(operand)
  if (operator === 'not') return truth === undefined ? undefined : boolean(!truth)
  if (operand.kind === 'float' && operator !== '~') return operator === '-' ? float(-operand.value) : operand
  if (operator !== '~') return evaluator.binary(operator, integer(0), asNumber(operand))
  // The inverse of a flag depends on the other members of its class.
  return isFlag(operand) ? undefined : evaluator.binary('^', integer(-1), asNumber(operand))
}

function logical(expression: Binary, evaluator: Evaluator): Value | undefined | Pass {
  const { operator, left, right } = expression
  if (operator === 'if' || operator === 'else') return choose(expression, evaluator)
  // `a < b < c` is not `(a < b) < c`.
  if (COMPARISONS.includes(operator) && left.kind === 'binary' && COMPARISONS.includes(left.operator)) return undefined
  if (operator !== 'and' && operator !== 'or') return 'pass'
  const first = evaluator.evaluate(left)
  const truth = truthOf(first)
  if (truth === undefined) return undefined
  return truth === (operator === 'or') ? first : evaluator.evaluate(right)
}

/** `a if b else c if d else e` is parsed as a flat chain: results and tests in turn. */
function choose(expression: Binary, evaluator: Evaluator): Value | undefined {
  const flatten = (part: Expression): Expression[] =>
    part.kind === 'binary' && /^(?:if|else)$/.test(part.operator) ? [...flatten(part.left), part.right] : [part]
  const chain = flatten(expression)
  for (let [result, test] = chain.splice(0, 2); result; [result, test] = chain.splice(0, 2)) {
    const truth = test ? truthOf(evaluator.evaluate(test)) : true
    if (truth !== false) return truth && evaluator.evaluate(result)
  }
  return undefined
}

function call({ callee, args }: Expression & { kind: 'call' }, evaluator: Evaluator): Value | undefined {
  const library = callee.kind === 'name' ? meaningOf(callee.path, evaluator.place).library : undefined
  const [first] = args
  if (library === 'len' && first?.kind === 'name' && first.path[1] === '__members__') {
    return memberCount(first.path, evaluator.place)
  }
  const values = args.map((argument) => evaluator.evaluate(argument))
  if (!values.every((value) => value !== undefined)) return undefined
  if (library !== undefined) return callBuiltIn(library, values)
  const [receiver, method = ''] = splitReceiver(callee) ?? []
  const object = receiver && evaluator.evaluate(receiver)
  return object?.kind === 'string' ? callStringMethod(object.value, method, values) : undefined
}
