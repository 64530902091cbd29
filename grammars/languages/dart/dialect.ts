import { codeEscape, decodeEscapes, type Escape, literal, numbers, simpleEscapes } from '../../kit/values/literals.js'
import { interpolate, splitReceiver } from '../../kit/values/templates.js'
import type { Dialect, Evaluator, Expression, OperandReader, Pass, Scanner, Value } from '../../model/index.js'
import { BOOLEANS, F64, float, integer, maximum, minimum, plainText, signed, string } from '../../model/values.js'

/** As on the Dart VM and in native code. */
export const INT = signed(64)

const ESCAPES: Escape[] = [
  simpleEscapes('nrfbtv'),
  codeEscape(/x([\da-fA-F]{2})/y),
  codeEscape(/u([\da-fA-F]{4})/y),
  codeEscape(/u\{([\da-fA-F]{1,6})\}/y),
  [/[^xu]/y, ([character]) => character],
]

function oneString(scanner: Scanner): Expression | undefined {
  const match =
    scanner.take(/(r)('''|"""|'|")([\s\S]*?)\2/y) ??
    scanner.take(/()('''|"""|'|")((?:\\[\s\S]|\$\{[^{}]*\}|\$(?!\{)|[^\\$])*?)\2/y)
  if (!match) return undefined
  const [, raw, quotes = '', written = ''] = match
  const body = quotes.length === 3 ? written.replace(/^[ \t]*\\?\n/, '') : written
  return raw ? literal(string(body)) : interpolate(body, /\\./, (text) => decodeEscapes(text, ESCAPES), scanner)
}

/** Adjacent strings are joined. */
const strings: OperandReader = (scanner) => {
  const parts: Expression[] = []
  for (let part = oneString(scanner); part; part = oneString(scanner)) parts.push(part)
  return parts.length > 1 ? { kind: 'template', parts } : parts[0]
}

function template(parts: Expression[], evaluator: Evaluator): Value | undefined {
  return parts.reduce<Value | undefined>((joined, part) => {
    const value = joined && evaluator.evaluate(part)
    return joined && value && evaluator.binary('+', joined, string(plainText(value)))
  }, string(''))
}

/** `/` always gives a `double`, `~/` the nearest `int` towards zero, and `%` is never negative. */
function divide(operator: string, left: Value, right: Value, evaluator: Evaluator): Value | undefined | Pass {
  if (!['/', '~/', '%'].includes(operator)) return 'pass'
  if (left.kind === 'integer' && right.kind === 'integer' && operator !== '/') {
    if (operator === '~/') return evaluator.binary('/', left, right)
    const size = right.value < 0n ? -right.value : right.value
    return size === 0n ? undefined : integer(((left.value % size) + size) % size, INT)
  }
  const [a, b] = [left, right].map((value) => (value.kind === 'boolean' ? undefined : evaluator.cast(value, F64)))
  if (a?.kind !== 'float' || b?.kind !== 'float' || b.value === 0) return undefined
  const remainder = a.value % b.value
  if (operator === '%') return float(remainder < 0 ? remainder + Math.abs(b.value) : Math.abs(remainder), F64)
  const quotient = evaluator.binary('/', a, b)
  if (quotient?.kind !== 'float' || operator === '/') return quotient
  return evaluator.cast(quotient, INT) ?? integer(quotient.value < 0 ? minimum(INT) : maximum(INT), INT)
}

function binary(operator: string, left: Value, right: Value, evaluator: Evaluator): Value | undefined | Pass {
  // A count past the width shifts every bit out.
  if (/^(?:<<|>>>?)$/.test(operator) && left.kind === 'integer' && right.kind === 'integer' && right.value >= 64n)
    return integer(operator === '>>' && left.value < 0n ? -1 : 0, INT)
  return divide(operator, left, right, evaluator)
}

export const DART: Dialect = {
  operands: [
    numbers({
      // `0xFFFFFFFFFFFFFFFF` is -1. A longer run of decimal digits can only be a `double`.
      integer(value, suffix, radix) {
        if (suffix) return undefined
        const limit = radix === 16 ? (1n << 64n) - 1n : 1n << 63n
        return value <= limit ? integer(BigInt.asIntN(64, value), INT) : float(Number(value), F64)
      },
      float: (value, suffix) => (suffix || !Number.isFinite(value) ? undefined : float(value, F64)),
    }),
    strings,
  ],
  precedence: [
    ['||'],
    ['&&'],
    ['==', '!='],
    ['<', '>', '<=', '>='],
    ['|'],
    ['^'],
    ['&'],
    ['<<', '>>', '>>>'],
    ['+', '-'],
    ['*', '/', '~/', '%'],
  ],
  prefixes: ['-', '~', '!'],
  identifier: /[a-zA-Z_$][\w$]*/y,
  ternary: true,
  types: { int: INT, double: F64 },
  names: {
    ...BOOLEANS,
    'double.maxFinite': float(Number.MAX_VALUE, F64),
    'double.minPositive': float(Number.MIN_VALUE, F64),
  },
  wraps: true,
  evaluate(expression, evaluator) {
    if (expression.kind === 'template') return template(expression.parts, evaluator)
    const [receiver, name] = splitReceiver(expression) ?? []
    const value = receiver && name === 'length' ? evaluator.evaluate(receiver) : undefined
    return value?.kind === 'string' ? integer(value.value.length, INT) : 'pass'
  },
  binary,
}
