import { token } from '../../kit/values/literals.js'
import type { Dialect, Evaluator, Pass, Value } from '../../model/index.js'
import { boolean, F64, fits, float, integer, maximum, minimum, plainText, string } from '../../model/values.js'
import { INT, LITERALS } from './literals.js'

const ERROR_LEVELS =
  'ERROR WARNING PARSE NOTICE CORE_ERROR CORE_WARNING COMPILE_ERROR COMPILE_WARNING USER_ERROR USER_WARNING USER_NOTICE STRICT RECOVERABLE_ERROR DEPRECATED USER_DEPRECATED'

/** `E_ALL` is left out as it changes with the version, and `PHP_EOL` as it does with the system. */
const NAMED_NUMBERS: Record<string, Value> = {
  PHP_INT_MAX: integer(maximum(INT)),
  PHP_INT_MIN: integer(minimum(INT)),
  PHP_INT_SIZE: integer(8),
  PHP_FLOAT_EPSILON: float(Number.EPSILON),
  PHP_FLOAT_MAX: float(Number.MAX_VALUE),
  M_PI: float(Math.PI),
  M_E: float(Math.E),
}

export function builtIn(name: string): Value | undefined {
  const level = name.startsWith('E_') ? ERROR_LEVELS.split(' ').indexOf(name.slice(2)) : -1
  return level >= 0 ? integer(1 << level) : Object.hasOwn(NAMED_NUMBERS, name) ? NAMED_NUMBERS[name] : undefined
}

/** A float's digits depend on the `precision` setting, unless it has few. */
function asText(value: Value): string | undefined {
  if (value.kind === 'boolean') return value.value ? '1' : ''
  if (value.kind !== 'float') return plainText(value)
  const digits = plainText(value).replace(/\.0$/, '')
  return /^-?(?!0\.0000)[\d.]{1,14}$/.test(digits) ? digits : undefined
}

function isTrue(value: Value): boolean {
  if (value.kind === 'string') return value.value !== '' && value.value !== '0'
  return 'value' in value && Number(value.value) !== 0
}

/** Integers are 64 bits wide, and a result that overflows or is not whole is a float. */
function integers(operator: string, a: bigint, b: bigint, evaluator: Evaluator): Value | undefined {
  if (operator === '<<' || operator === '>>') {
    const count = b > 64n ? 64n : b
    return count < 0n ? undefined : integer(BigInt.asIntN(64, operator === '<<' ? a << count : a >> count))
  }
  const exact = evaluator.binary(operator, integer(a), integer(b))
  if (exact?.kind !== 'integer') return exact
  if (fits(exact.value, INT) && (operator !== '/' || a % b === 0n)) return exact
  return evaluator.binary(operator, float(Number(a)), float(Number(b)))
}

function binary(operator: string, left: Value, right: Value, evaluator: Evaluator): Value | undefined {
  if (operator === '&&') return boolean(isTrue(left) && isTrue(right))
  if (operator === '||') return boolean(isTrue(left) || isTrue(right))
  if (operator === '.') {
    const [a, b] = [asText(left), asText(right)]
    return a === undefined || b === undefined ? undefined : evaluator.binary('+', string(a), string(b))
  }
  if (operator === '===' || operator === '!==') {
    const same = 'value' in left && 'value' in right && left.value === right.value
    return boolean(same === (operator === '==='))
  }
  if (left.kind === 'integer' && right.kind === 'integer') return integers(operator, left.value, right.value, evaluator)
  // `'1' + '2'` is 3 and `true | false` is 1, so the shared rules hold for numbers only.
  const areNumbers = [left, right].every(({ kind }) => kind === 'integer' || kind === 'float')
  return areNumbers ? evaluator.binary(operator, left, right) : undefined
}

const evaluate: Dialect['evaluate'] = (expression, evaluator): Value | undefined | Pass => {
  if (expression.kind === 'unary' && expression.operator === '-') {
    const minusOne = { kind: 'literal', value: integer(-1) } as const
    return evaluator.evaluate({ kind: 'binary', operator: '*', left: expression.operand, right: minusOne })
  }
  const isNegation = expression.kind === 'unary' && expression.operator === '!'
  if (!isNegation && expression.kind !== 'ternary') return 'pass'
  const test = evaluator.evaluate(expression.kind === 'ternary' ? expression.test : expression.operand)
  if (!test || test.kind === 'conditional') return undefined
  if (expression.kind !== 'ternary') return boolean(!isTrue(test))
  return evaluator.evaluate(isTrue(test) ? expression.yes : expression.no)
}

export const PHP: Dialect = {
  operands: [...LITERALS, token(/\\?(true|false)(?![\w\\])/iy, ([, word = '']) => boolean(/^t/i.test(word)))],
  precedence: [
    ['||'],
    ['&&'],
    ['|'],
    ['^'],
    ['&'],
    ['==', '!=', '===', '!=='],
    ['<', '<=', '>', '>='],
    ['.'],
    ['<<', '>>'],
    ['+', '-'],
    ['*', '/', '%'],
    ['**'],
  ],
  prefixes: ['-', '+', '~', '!'],
  loosePrefixes: { '-': '**', '+': '**', '~': '**', '!': '**' },
  separators: ['::', '->'],
  identifier: /[\p{L}_\\$][\p{L}\p{N}_\\]*/uy,
  ternary: true,
  types: { float: F64 },
  evaluate,
  binary,
}
