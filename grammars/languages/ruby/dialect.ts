import {
  codeEscape,
  DOUBLE_QUOTED,
  type Escape,
  numbers,
  SINGLE_QUOTED,
  simpleEscapes,
  strings,
} from '../../kit/values/literals.js'
import { finite, names, numberOf, refuse } from '../../kit/values/operands.js'
import { template } from '../../kit/values/templates.js'
import type { Dialect, Evaluator, Expression, OperandReader, Value } from '../../model/index.js'
import { BOOLEANS, integer, string } from '../../model/values.js'

const ESCAPES: Escape[] = [
  codeEscape(/([0-7]{1,3})/y, 8, 0x7f),
  codeEscape(/x([\da-fA-F]{1,2})/y, 16, 0x7f),
  codeEscape(/u([\da-fA-F]{4})/y),
  codeEscape(/u\{([\da-fA-F]+)\}/y),
  simpleEscapes('abefnrstv'),
  [/\n/y, () => ''],
  [/[^\w]/y, ([character]) => character],
]

const single = strings(SINGLE_QUOTED, [simpleEscapes("\\'"), [/(?:)/y, () => '\\']])

const double: OperandReader = (scanner) => {
  const body = scanner.take(DOUBLE_QUOTED)?.[1]
  return body === undefined ? undefined : template(scanner, body, /\\[\s\S]|#\{([^{}]*)\}|#[{$@]/g, ESCAPES)
}

/** Adjacent strings are joined. */
const joined: OperandReader = (scanner) => {
  const parts: Expression[] = []
  for (let part = single(scanner) ?? double(scanner); part; part = single(scanner) ?? double(scanner)) parts.push(part)
  return parts.length > 0 ? { kind: 'template', parts } : undefined
}

/** Sorbet's `T.let(value, Type)`. */
const typed: OperandReader = (scanner) => {
  if (!scanner.take(/T\.let\(/y)) return undefined
  const inner = scanner.expression()
  return scanner.take(/,\s*[\w:]+,?\s*\)/y) ? { kind: 'group', inner } : scanner.fail()
}

function property({ object, name }: Expression & { kind: 'property' }, evaluator: Evaluator): Value | undefined {
  const value = evaluator.evaluate(object)
  if (name === 'freeze' || name === 'dup') return value
  if (name === 'to_f') return finite(numberOf(value) ?? Number.NaN)
  if (value?.kind === 'integer' && name === 'to_s') return string(String(value.value))
  if (value?.kind !== 'string') return undefined
  return name === 'size' || name === 'length' ? integer([...value.value].length) : undefined
}

export const RUBY: Dialect = {
  operands: [
    // `-2.to_s` calls the method of `-2`.
    refuse(/-\d[\d_.]*\.[a-z]/y),
    joined,
    strings(/%q?\(([^()\\#]*)\)/y),
    strings(/%q?\{([^{}\\#]*)\}/y),
    numbers({ leadingZeroIsOctal: true, float: (value, suffix) => (suffix ? undefined : finite(value)) }),
    typed,
    names(/(?:::)?\p{Lu}[\p{L}\d_]*(?:::\p{Lu}[\p{L}\d_]*)*|(?:true|false)\b/uy, (name) => name.split('::')),
  ],
  precedence: [
    ['||'],
    ['&&'],
    ['==', '!='],
    ['<', '<=', '>', '>='],
    ['|', '^'],
    ['&'],
    ['<<', '>>'],
    ['+', '-'],
    ['*', '/', '%'],
    ['**'],
  ],
  prefixes: ['-', '+', '~', '!'],
  loosePrefixes: { '-': '**' },
  ternary: true,
  names: BOOLEANS,
  division: 'floor',
  // Inside brackets, a line break before a sign ends a statement.
  expand: (text) => (/\n\s*[-+]/.test(text) ? undefined : text),
  evaluate(expression, evaluator) {
    if (expression.kind === 'property') return property(expression, evaluator)
    if (expression.kind !== 'unary' || expression.operator !== '-') return 'pass'
    // `-"text"` is the frozen string.
    const operand = evaluator.evaluate(expression.operand)
    if (operand?.kind === 'string') return operand
    return operand && evaluator.binary('*', integer(-1), operand)
  },
  binary(operator, left, right, evaluator) {
    if (/^(?:<<|>>)$/.test(operator) && right.kind === 'integer' && right.value < 0n)
      return evaluator.binary(operator === '<<' ? '>>' : '<<', left, integer(-right.value))
    if (operator === '>>' && left.kind === 'integer' && right.kind === 'integer')
      return integer(left.value >> right.value)
    if (operator !== '*' || left.kind !== 'string' || right.kind !== 'integer') return 'pass'
    const fits = right.value >= 0n && right.value * BigInt(left.value.length + 1) < 10_000n
    return fits ? string(left.value.repeat(Number(right.value))) : undefined
  },
}
