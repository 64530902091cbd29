import {
  codeEscape,
  DOUBLE_QUOTED,
  type Escape,
  numbers,
  SINGLE_QUOTED,
  simpleEscapes,
  strings,
} from '../../kit/values/literals.js'
import { exactPower, finite, names, numberOf, regrouped } from '../../kit/values/operands.js'
import type { Dialect, Evaluator, Expression, OperandReader, Value } from '../../model/index.js'
import { boolean, integer, signed, string } from '../../model/values.js'
import { variablesOf } from './variables.js'

const I32 = signed(32)
const LARGEST = 2 ** 31 - 1

const ESCAPES: Escape[] = [
  codeEscape(/([0-7]{1,3})/y, 8, 0x7f),
  codeEscape(/x([\da-fA-F]{1,2})/y, 16, 0x7f),
  codeEscape(/u([\da-fA-F]{1,4})/y),
  codeEscape(/U([\da-fA-F]{1,8})/y),
  codeEscape(/[uU]\{([\da-fA-F]+)\}/y),
  simpleEscapes('abfnrtv\\"\'`'),
]

/** R prints a whole double without a point, so it is kept as an untyped integer. Only R's own integers have a type. */
const double = (value: number) => (Number.isSafeInteger(value) ? integer(value) : finite(value))
const whole = (value: number) =>
  Number.isInteger(value) && Math.abs(value) <= LARGEST ? integer(value, I32) : undefined
const isInteger = (value: Value | undefined) => value?.kind === 'integer' && value.type !== undefined

const number = (value: number, suffix: string) => (suffix === 'L' ? whole(value) : suffix ? undefined : double(value))

/** `sep = "-"` is read as a cast, since the shared parser has no named arguments. */
const separator: OperandReader = (scanner) =>
  scanner.take(/sep\s*=(?!=)/y) && { kind: 'cast', type: 'sep', operand: scanner.expression() }

function binary(operator: string, left: Value, right: Value, evaluator: Evaluator): Value | undefined {
  const [a, b] = [numberOf(left), numberOf(right)]
  if (a === undefined || b === undefined) return undefined
  if (operator === '^') return double(exactPower(a, b) ?? Number.NaN)
  if (operator === '/') return double(a / b)
  const areWhole = left.kind === 'integer' && right.kind === 'integer'
  const result = numberOf(
    areWhole ? evaluator.binary(operator, integer(a), integer(b)) : evaluator.binary(operator, left, right),
  )
  if (result === undefined) return undefined
  return isInteger(left) && isInteger(right) ? whole(result) : double(result)
}

/** `paste(100000)` is `1e+05`. */
function textOf(value: Value | undefined): string | undefined {
  if (value?.kind === 'string') return value.value
  return value?.kind === 'integer' &&
    (isInteger(value) || Math.abs(Number(value.value)) < 1e5) &&
    !/0{5}$/.test(String(value.value))
    ? String(value.value)
    : undefined
}

function call(name: string, args: Expression[], evaluator: Evaluator): Value | undefined {
  const sep = args.find((argument) => argument.kind === 'cast')
  const values = args.filter((argument) => argument !== sep).map((argument) => evaluator.evaluate(argument))
  if (name === 'paste' || (name === 'paste0' && !sep)) {
    const texts = values.map(textOf)
    const between = sep ? textOf(evaluator.evaluate(sep.operand)) : name === 'paste' ? ' ' : ''
    if (between === undefined || texts.length === 0 || texts.includes(undefined)) return undefined
    return evaluator.binary('+', string(texts.join(between)), string(''))
  }
  const [a = Number.NaN, b = Number.NaN] = values.map(numberOf)
  if (sep || values.length !== (name === 'as.integer' ? 1 : 2)) return undefined
  if (name === 'as.integer') return whole(Math.trunc(a))
  if (!whole(a) || !whole(b)) return undefined
  if (name === 'bitwShiftL') return a >= 0 && b >= 0 && b < 32 ? whole(a * 2 ** b) : undefined
  return whole(
    new Map([
      ['bitwOr', a | b],
      ['bitwAnd', a & b],
      ['bitwXor', a ^ b],
    ]).get(name) ?? Number.NaN,
  )
}

export const R: Dialect = {
  operands: [
    strings(DOUBLE_QUOTED, ESCAPES),
    strings(SINGLE_QUOTED, ESCAPES),
    strings(/[rR]"(-*)\(([\s\S]*?)\)\1"/y),
    numbers({ trailingDot: true, integer: (value, suffix) => number(Number(value), suffix), float: number }),
    separator,
    names(/\.Machine\$integer\.max|[\p{L}.][\p{L}\d._]*|`[^`]+`/uy, (name) => [name.replaceAll('`', '')]),
  ],
  precedence: [['+', '-'], ['*', '/'], ['%%', '%/%'], ['^']],
  loosePrefixes: { '-': '^', '+': '^' },
  spellings: { '%%': '%', '%/%': '//' },
  names: { TRUE: boolean(true), FALSE: boolean(false), '.Machine$integer.max': integer(LARGEST, I32) },
  division: 'floor',
  evaluate(expression, evaluator) {
    const power = regrouped(expression)
    if (power) return evaluator.evaluate(power)
    if (expression.kind !== 'call') return 'pass'
    const { callee, args } = expression
    const isBase = callee.kind === 'name' && evaluator.place.source.memo(variablesOf).writesTo(callee.path).length === 0
    return isBase ? call(callee.path.join(), args, evaluator) : undefined
  },
  binary,
}
