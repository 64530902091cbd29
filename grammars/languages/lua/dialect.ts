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
import type { Dialect, Evaluator, Pass, Value } from '../../model/index.js'
import { BOOLEANS, boolean, fits, float, integer, plainText, signed, string } from '../../model/values.js'

const I64 = signed(64)
const wrapped = (value: bigint) => integer(BigInt.asIntN(64, value), I64)

const ESCAPES: Escape[] = [
  codeEscape(/(\d{1,3})/y, 10, 0x7f),
  codeEscape(/x([\da-fA-F]{2})/y, 16, 0x7f),
  codeEscape(/u\{([\da-fA-F]+)\}/y),
  simpleEscapes('abfnrtv\\"\'\n'),
  [/z\s*/y, () => ''],
]

/** The bitwise operators accept a float with an integer value. */
function bitsOf(value: Value | undefined): bigint | undefined {
  if (value?.kind === 'integer') return value.value
  return value?.kind === 'float' && Number.isSafeInteger(value.value) ? BigInt(value.value) : undefined
}

function bitwise(operator: string, a: bigint, b: bigint): Value {
  if (operator === '&' || operator === '|') return wrapped(operator === '&' ? a & b : a | b)
  if (operator === '~') return wrapped(a ^ b)
  if (b >= 64n || b <= -64n) return wrapped(0n)
  return wrapped(BigInt.asUintN(64, a) << (operator === '<<' ? b : -b))
}

function binary(operator: string, left: Value, right: Value, evaluator: Evaluator): Value | undefined | Pass {
  if (operator === 'and' || operator === 'or')
    return (left.kind === 'boolean' && !left.value) === (operator === 'and') ? left : right
  if (operator === '..') {
    const [a, b] = [left, right].map((value) =>
      /^(?:string|integer)$/.test(value.kind) ? string(plainText(value)) : undefined,
    )
    return a && b && evaluator.binary('+', a, b)
  }
  const [a, b] = [numberOf(left), numberOf(right)]
  if (a === undefined || b === undefined) return undefined
  if (operator === '^') return finite(exactPower(a, b) ?? Number.NaN)
  if (operator === '/') return finite(a / b)
  if (/^(?:[&|~]|<<|>>)$/.test(operator)) {
    const [x, y] = [bitsOf(left), bitsOf(right)]
    return x === undefined || y === undefined ? undefined : bitwise(operator, x, y)
  }
  if (left.kind === 'integer' && right.kind === 'integer') return 'pass'
  // An integer and a float are compared exactly.
  if (/[<=>]/.test(operator) && Math.max(Math.abs(a), Math.abs(b)) > Number.MAX_SAFE_INTEGER) return undefined
  if (operator === '//') return finite(Math.floor(a / b))
  return operator === '%' ? finite(a % b !== 0 && a % b < 0 !== b < 0 ? (a % b) + b : a % b) : 'pass'
}

export const LUA: Dialect = {
  operands: [
    strings(DOUBLE_QUOTED, ESCAPES),
    strings(SINGLE_QUOTED, ESCAPES),
    strings(/\[(=*)\[\n?([\s\S]*?)\]\1\]/y),
    numbers({
      trailingDot: true,
      integer(value, suffix, radix) {
        if (suffix || radix < 10) return undefined
        return radix === 16 || fits(value, I64) ? wrapped(value) : finite(Number(value))
      },
      float: (value, suffix) => (suffix ? undefined : finite(value)),
    }),
    names(/(?!not\b)[a-z_]\w*(?:\.[a-z_]\w*)*/iy, (name) => name.split('.')),
  ],
  precedence: [
    ['or'],
    ['and'],
    ['<', '>', '<=', '>=', '~=', '=='],
    ['|'],
    ['~'],
    ['&'],
    ['<<', '>>'],
    ['..'],
    ['+', '-'],
    ['*', '/', '//', '%'],
    ['^'],
  ],
  prefixes: ['-', '~', '#', 'not'],
  loosePrefixes: { '-': '^', '~': '^', '#': '^', not: '^' },
  spellings: { '~=': '!=' },
  names: {
    ...BOOLEANS,
    'math.maxinteger': wrapped((1n << 63n) - 1n),
    'math.mininteger': wrapped(1n << 63n),
    'math.pi': float(Math.PI),
  },
  wraps: true,
  division: 'floor',
  // What follows a block comment on its line would be skipped with it.
  expand: (text) => (/--\[=*\[/.test(text) ? undefined : text),
  evaluate(expression, evaluator) {
    const power = regrouped(expression)
    if (power) return evaluator.evaluate(power)
    if (expression.kind !== 'unary' || expression.operator === '-') return 'pass'
    const operand = evaluator.evaluate(expression.operand)
    if (!operand || operand.kind === 'conditional') return undefined
    if (expression.operator === 'not') return boolean(operand.kind === 'boolean' && !operand.value)
    if (expression.operator === '#')
      return operand.kind === 'string' ? integer(new TextEncoder().encode(operand.value).length, I64) : undefined
    const bits = bitsOf(operand)
    return bits === undefined ? undefined : wrapped(~bits)
  },
  binary,
}
