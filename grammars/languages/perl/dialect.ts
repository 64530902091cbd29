import {
  codeEscape,
  DOUBLE_QUOTED,
  type Escape,
  numbers,
  SINGLE_QUOTED,
  simpleEscapes,
  strings,
} from '../../kit/values/literals.js'
import { exactPower, finite, names, numberOf, refuse } from '../../kit/values/operands.js'
import { template } from '../../kit/values/templates.js'
import type { Dialect, Evaluator, OperandReader, Source, Value } from '../../model/index.js'
import { integer, plainText, string } from '../../model/values.js'

const ESCAPES: Escape[] = [
  codeEscape(/([0-7]{1,3})/y, 8, 0x7f),
  codeEscape(/x([\da-fA-F]{2})/y, 16, 0x7f),
  codeEscape(/(?:x\{|N\{U\+)([\da-fA-F]+)\}/y),
  simpleEscapes('abefnrt'),
  [/\W/y, ([character]) => character],
]

/** Only a plain scalar: `"$a[0]"`, `"$a->{b}"`, `"$a's"` and `"@a"` are more. */
const SLOT = /\\[\s\S]|(\$[a-z]\w*\b(?![[{]|->[[{]|::|'[a-z_])|\$\{[a-z]\w*\})|\$|@[\w${:]/gi

const double: OperandReader = (scanner) => {
  const body = scanner.take(DOUBLE_QUOTED)?.[1]
  return body === undefined ? undefined : template(scanner, body, SLOT, ESCAPES)
}

/** Perl has one number type, so `1.0` is `1`. An integer past 64 bits would be rounded. */
function number(value: Value | undefined): Value | undefined {
  if (value?.kind === 'integer') return value.value >= -(1n << 63n) && value.value < 1n << 64n ? value : undefined
  if (value?.kind !== 'float') return undefined
  return Number.isInteger(value.value) && Math.abs(value.value) < 1e15 ? integer(value.value) : value
}

const changesArithmetic = ({ text }: Source) => /\buse\s+(?:integer|big(?:int|num|rat|float))\b/.test(text)

function binary(operator: string, left: Value, right: Value, evaluator: Evaluator): Value | undefined {
  const [first, second] = [left, right].map((value) => (value.kind === 'float' ? undefined : plainText(value)))
  if (operator === '.')
    return first === undefined || second === undefined
      ? undefined
      : evaluator.binary('+', string(first), string(second))
  const [a, b] = [numberOf(left), numberOf(right)]
  if (a === undefined || b === undefined || evaluator.place.source.memo(changesArithmetic)) return undefined
  if (operator === '**') return number(finite(exactPower(a, b) ?? Number.NaN))
  if (left.kind !== 'integer' || right.kind !== 'integer') return number(evaluator.binary(operator, left, right))
  if (operator === '/' && b !== 0 && left.value % right.value === 0n) return number(integer(left.value / right.value))
  if (!/^(?:[&|^]|<<|>>)$/.test(operator)) return number(evaluator.binary(operator, left, right))
  const isShift = operator.length > 1
  const bits = evaluator.binary(operator, unsignedOf(left.value), isShift ? right : unsignedOf(right.value))
  return bits?.kind === 'integer' ? unsignedOf(bits.value) : undefined
}

const unsignedOf = (value: bigint) => integer(BigInt.asUintN(64, value))

export const PERL: Dialect = {
  operands: [
    // `1.2.3` is a string of three characters.
    refuse(/[\d_]+\.[\d_]+\.\d/y),
    strings(SINGLE_QUOTED, [simpleEscapes("\\'"), [/(?:)/y, () => '\\']]),
    double,
    strings(/q\(([^()\\]*)\)/y),
    strings(/q\{([^{}\\]*)\}/y),
    numbers({
      leadingZeroIsOctal: true,
      trailingDot: true,
      integer: (value, suffix) => (suffix ? undefined : number(integer(value))),
      float: (value, suffix, digits) => (suffix || /^0\d/.test(digits) ? undefined : number(finite(value))),
    }),
    names(/\$\{\w+\}|\$?[a-z_]\w*(?:::\w+)*(?:\(\))?/iy, (name) => {
      const parts = name.replace(/[${}()]/g, '').split('::')
      return name.startsWith('$') ? [...parts.slice(0, -1), `$${parts.at(-1)}`] : parts
    }),
  ],
  precedence: [['|', '^'], ['&'], ['<<', '>>'], ['+', '-', '.'], ['*', '/', '%'], ['**']],
  prefixes: ['-', '+', '~'],
  loosePrefixes: { '-': '**', '+': '**', '~': '**' },
  division: 'float',
  evaluate(expression, evaluator) {
    if (expression.kind !== 'unary') return 'pass'
    const operand = evaluator.evaluate(expression.operand)
    if (!operand || expression.operator === '+') return operand
    if (expression.operator === '~') return binary('^', integer(-1), operand, evaluator)
    return number(evaluator.binary('*', integer(-1), operand))
  },
  binary,
}
