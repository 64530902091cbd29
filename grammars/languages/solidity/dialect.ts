import { valueOfName } from '../../kit/names/qualified.js'
import { codeEscape, decodeEscapes, type Escape, literal, simpleEscapes } from '../../kit/values/literals.js'
import type {
  Dialect,
  Evaluator,
  Expression,
  IntegerType,
  IntegerValue,
  OperandReader,
  Pass,
  Value,
} from '../../model/index.js'
import { BOOLEANS, fits, integer, maximum, minimum, signed, string, unsigned } from '../../model/values.js'
import { definitionsOf } from './names.js'
import { fractionOf, isLiteral, NUMBERS } from './rationals.js'

const ESCAPES: Escape[] = [
  simpleEscapes('nrt\\\'"'),
  codeEscape(/x([\da-fA-F]{2})/y, 16, 0x7f),
  codeEscape(/u([\da-fA-F]{4})/y),
  [/\n/y, () => ''],
]
const STRING = /(?:unicode)?(["'])((?:(?!\1)[^\\]|\\[\s\S])*)\1/y

/** Adjacent strings are joined. */
const STRINGS: OperandReader = (scanner) => {
  const parts: string[] = []
  for (let match = scanner.take(STRING); match; match = scanner.take(STRING)) {
    parts.push(decodeEscapes(match[2] ?? '', ESCAPES) ?? scanner.fail())
  }
  return parts.length > 0 ? literal(string(parts.join(''))) : undefined
}

function scalarType(name: string): IntegerType | undefined {
  const [found, u, bits] = /^(u?)int(\d{0,3})$/.exec(name) ?? []
  return found ? (u ? unsigned : signed)(Number(bits) || 256) : undefined
}

/** A literal takes the other operand's type if it fits, or else the smallest type that holds it. */
function beside({ value, type }: IntegerValue, other: IntegerType): IntegerValue {
  if (type || fits(value, other)) return integer(value, type ?? other)
  const bits = value < 0n ? (~value).toString(2).length + 1 : value.toString(2).length
  return integer(value, (value < 0n ? signed : unsigned)(Math.ceil(bits / 8) * 8))
}

function binary(operator: string, left: Value, right: Value, evaluator: Evaluator): Value | undefined | Pass {
  if (left.kind !== 'integer' || right.kind !== 'integer') return 'pass'
  if (/^(?:\*\*|<<|>>)$/.test(operator)) {
    const base = integer(left.value, left.type ?? (left.value < 0n ? signed(256) : unsigned(256)))
    // A shift past the width is not an error here.
    const outcome = evaluator.binary(operator, operator === '**' ? base : integer(base.value), integer(right.value))
    return outcome && base.type && evaluator.cast(outcome, base.type)
  }
  const type = left.type ?? right.type
  return type ? evaluator.binary(operator, beside(left, type), beside(right, type)) : 'pass'
}

const typeNamed = (expression: Expression | undefined) =>
  expression?.kind === 'name' ? scalarType(expression.path.join('.')) : undefined

function evaluate(expression: Expression, evaluator: Evaluator): Value | undefined | Pass {
  if (isLiteral(expression)) {
    const [numerator, denominator] = fractionOf(expression, evaluator) ?? []
    return numerator !== undefined && denominator === 1n ? integer(numerator) : undefined
  }
  if (expression.kind === 'property' && expression.object.kind === 'call') {
    const { callee, args } = expression.object
    const type = callee.kind === 'name' && callee.path[0] === 'type' && typeNamed(args[0])
    if (!type || !/^m(?:in|ax)$/.test(expression.name)) return undefined
    return integer(expression.name === 'max' ? maximum(type) : minimum(type), type)
  }
  if (expression.kind !== 'call') return 'pass'
  const [operand] = expression.args
  const type = typeNamed(expression.callee)
  if (!type || !operand) return undefined
  const value =
    operand.kind === 'name' ? valueOfName(definitionsOf(operand.path, evaluator.place)) : evaluator.evaluate(operand)
  return value && evaluator.cast(value, type)
}

export const SOLIDITY: Dialect = {
  operands: [NUMBERS, STRINGS],
  precedence: [
    ['||'],
    ['&&'],
    ['==', '!='],
    ['<', '>', '<=', '>='],
    ['|'],
    ['^'],
    ['&'],
    ['<<', '>>'],
    ['+', '-'],
    ['*', '/', '%'],
    ['**'],
  ],
  prefixes: ['-', '~', '!'],
  identifier: /[A-Za-z_$][\w$]*/y,
  names: BOOLEANS,
  promote: (left, right) => (left.signed !== right.signed ? undefined : left.bits >= right.bits ? left : right),
  scalarType,
  evaluate,
  binary,
}
