import {
  codeEscape,
  DOUBLE_QUOTED,
  decodeEscapes,
  type Escape,
  literal,
  numbers,
  SINGLE_QUOTED,
  simpleEscapes,
  strings,
} from '../../../kit/values/literals.js'
import type { Dialect, Evaluator, Expression, OperandReader, Pass, Value } from '../../../model/index.js'
import { BOOLEANS, string } from '../../../model/values.js'
import { definitionsOf } from '../names/scopes.js'
import { callGlobal } from './built-ins.js'
import { binary, type Primitive, successor, toPrimitive, toValue, unary } from './operators.js'

const ESCAPES: Escape[] = [
  [/0(?!\d)/y, () => '\0'],
  simpleEscapes('bfnrtv'),
  codeEscape(/x([\da-fA-F]{2})/y),
  codeEscape(/u([\da-fA-F]{4})/y),
  codeEscape(/u\{([\da-fA-F]+)\}/y),
  [/[\n\u2028\u2029]/y, () => ''],
  [/[^\dxu]/y, ([character]) => character],
]

const IDENTIFIER = /#?[\p{ID_Start}_$][\p{ID_Continue}$]*/uy
// The scanner skips leading space, which a template must keep, so each piece starts with its opening mark.
const TEMPLATE_HEAD = /`((?:[^`\\$]|\\[\s\S]|\$(?!\{))*)(`|\$\{)/y
const TEMPLATE_REST = /\}((?:[^`\\$]|\\[\s\S]|\$(?!\{))*)(`|\$\{)/y

export const decodeTemplate = (text: string): string | undefined => decodeEscapes(text, ESCAPES)

const template: OperandReader = (scanner) => {
  const parts: Expression[] = []
  for (let piece = scanner.take(TEMPLATE_HEAD); piece; piece = scanner.take(TEMPLATE_REST) ?? scanner.fail()) {
    parts.push(literal(string(decodeTemplate(piece[1] ?? '') ?? scanner.fail())))
    if (piece[2] === '`') return { kind: 'template', parts }
    parts.push(scanner.expression())
  }
  return undefined
}

/** A name whose parts may be subscripts: `Flags['read-only']`, `SIZES[0]`. */
const name: OperandReader = (scanner) => {
  const path = scanner.take(IDENTIFIER)?.slice(0, 1)
  while (path) {
    const subscript = scanner.take(/\[\s*(?:(0|[1-9]\d*)|(["'`])([^"'`\\$]*)\2)\s*\]/y)
    if (subscript) path.push(subscript[1] ?? subscript[3] ?? '')
    else if (scanner.take(/[?!]?\.(?!\d)/y)) path.push(scanner.take(IDENTIFIER)?.[0] ?? scanner.fail())
    else return { kind: 'name', path }
  }
  return undefined
}

function evaluate(expression: Expression, evaluator: Evaluator): Value | undefined | Pass {
  const primitiveOf = (inner: Expression) => toPrimitive(evaluator.evaluate(inner))
  const result = (primitive: Primitive | undefined) => (primitive === undefined ? undefined : toValue(primitive))
  switch (expression.kind) {
    case 'cast':
      return evaluator.evaluate(expression.operand)
    case 'unary': {
      const operand = primitiveOf(expression.operand)
      return operand === undefined ? undefined : result(unary(expression.operator, operand))
    }
    case 'binary': {
      const { operator, left, right } = expression
      if (!['&&', '||', '??'].includes(operator)) return 'pass'
      const first = primitiveOf(left)
      if (first === undefined) return undefined
      return operator === '??' || Boolean(first) === (operator === '||') ? toValue(first) : evaluator.evaluate(right)
    }
    case 'ternary': {
      const test = primitiveOf(expression.test)
      return test === undefined ? undefined : evaluator.evaluate(test ? expression.yes : expression.no)
    }
    case 'template':
      return expression.parts.reduce<Value | undefined>((text, piece) => {
        const value = text && evaluator.evaluate(piece)
        return value && binary('+', text, value, evaluator)
      }, string(''))
    case 'property': {
      const object = expression.name === 'length' ? primitiveOf(expression.object) : undefined
      return typeof object === 'string' ? toValue(object.length) : undefined
    }
    case 'call': {
      const path = expression.callee.kind === 'name' ? expression.callee.path : []
      if (!/^(?:Math|Number|String|BigInt)$/.test(path[0] ?? '')) return undefined
      const args = expression.args.map(primitiveOf)
      const isGlobal = definitionsOf(path[0] ?? '', evaluator.place, 'value').length === 0
      return isGlobal && args.every((arg) => arg !== undefined) ? result(callGlobal(path.join('.'), args)) : undefined
    }
    default:
      return 'pass'
  }
}

export const ECMASCRIPT: Dialect = {
  operands: [
    numbers({
      leadingZeroIsOctal: true,
      trailingDot: true,
      integer: (value, suffix) => (suffix === 'n' ? toValue(value) : suffix ? undefined : toValue(Number(value))),
      float: (value, suffix) => (suffix ? undefined : toValue(value)),
    }),
    strings(SINGLE_QUOTED, ESCAPES),
    strings(DOUBLE_QUOTED, ESCAPES),
    template,
    name,
  ],
  precedence: [
    ['||', '??'],
    ['&&'],
    ['|'],
    ['^'],
    ['&'],
    ['==', '!=', '===', '!=='],
    ['<', '>', '<=', '>='],
    ['<<', '>>', '>>>'],
    ['+', '-'],
    ['*', '/', '%'],
    ['**'],
  ],
  prefixes: ['-', '+', '~', '!'],
  identifier: IDENTIFIER,
  casts: 'as',
  ternary: true,
  names: BOOLEANS,
  evaluate,
  binary,
  successor,
}
