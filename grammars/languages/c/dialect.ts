import type { Dialect, Evaluator, Expression, OperandReader, Pass, ScalarType, Value } from '../../model/index.js'
import { BOOLEANS, boolean, integer, maximum, minimum } from '../../model/values.js'
import { scalarTypeNamed } from './declarations/names.js'
import { LITERALS } from './values/literals.js'
import { BOOL, type CInteger, commonType, INT, LIMITS, promoted, UNSIGNED_LONG } from './values/types.js'

type Outcome = Value | undefined
const TYPE = String.raw`([\w\s:]+)`
const NAMED_CAST = new RegExp(String.raw`static_cast\s*<${TYPE}>\s*\(`, 'y')
const BRACED_CAST = /((?:\w+::)*[A-Za-z_]\w*)\s*\{/y
const NUMERIC_LIMITS = new RegExp(
  String.raw`(?:::)?(?:std::)?numeric_limits\s*<${TYPE}>\s*::\s*(max|min|lowest)(?:\s*\)\s*\(\s*(?=\))|\s*\(\s*\))`,
  'y',
)
const SIZE_OF = new RegExp(String.raw`sizeof\s*\(${TYPE}\)`, 'y')

/** Encodes a question about a type as a call that no source could contain. */
const aboutType = (question: string, type = ''): Expression => ({
  kind: 'call',
  callee: { kind: 'name', path: [`${question} of`, type] },
  args: [],
})

const TYPE_FORMS: OperandReader = (scanner) => {
  const cast = scanner.take(NAMED_CAST) ?? scanner.take(BRACED_CAST)
  if (cast) {
    const operand = scanner.expression()
    return scanner.take(/[)}]/y) ? { kind: 'cast', type: cast[1] ?? '', operand } : scanner.fail()
  }
  const limit = scanner.take(NUMERIC_LIMITS)
  if (limit) return aboutType(limit[2] ?? '', limit[1])
  const size = scanner.take(SIZE_OF)
  if (size) return aboutType('size', size[1])
  const global = scanner.take(/::\s*(\w+(?:::\w+)*)/y)
  return global && { kind: 'name', path: ['', ...(global[1] ?? '').split('::')] }
}

const asNumber = (value: Value): Value => (value.kind === 'boolean' ? integer(Number(value.value), INT) : value)

function truthOf(value: Outcome): boolean | undefined {
  if (value?.kind === 'conditional') {
    const truths = new Set(value.options.map(truthOf))
    return truths.size === 1 ? [...truths][0] : undefined
  }
  if (value?.kind === 'boolean') return value.value
  return value?.kind === 'integer' || value?.kind === 'float' ? Number(value.value) !== 0 : undefined
}

const fromTruth = (truth: boolean | undefined): Outcome => (truth === undefined ? undefined : asNumber(boolean(truth)))

function convert(value: Outcome, type: ScalarType | undefined, evaluator: Evaluator): Outcome {
  if (!value || !type) return undefined
  if (type === BOOL) {
    const truth = truthOf(value)
    return truth === undefined ? undefined : boolean(truth)
  }
  const converted = evaluator.cast(value, type)
  const options = converted?.kind === 'conditional' ? converted.options : [converted]
  const isNegative = options.some((option) => option?.kind === 'integer' && option.value < 0n)
  return isNegative && (type as CInteger).eitherSign ? undefined : converted
}

function call({ callee, args }: Expression & { kind: 'call' }, evaluator: Evaluator): Outcome {
  if (callee.kind !== 'name') return undefined
  const [first = '', about = ''] = callee.path
  if (first.endsWith(' of')) {
    const type = evaluator.scalarType(about)
    if (type?.kind === 'integer' && type.pointerSized) return undefined
    if (type && first === 'size of') return integer(Math.ceil(type.bits / 8), UNSIGNED_LONG)
    if (type?.kind !== 'integer' || (type as CInteger).eitherSign) return undefined
    return integer(first === 'max of' ? maximum(type) : minimum(type), type)
  }
  const [operand] = args
  if (!operand || args.length > 1) return undefined
  const value = evaluator.evaluate(operand)
  if (first === 'sizeof') {
    return value?.kind === 'string' && /^[\0-\x7f]*$/.test(value.value)
      ? integer(value.value.length + 1, UNSIGNED_LONG)
      : undefined
  }
  // `UINT64_C(1)` gives a literal its type, and `uint8_t(x)` is a cast.
  const literalType = /^(U?INT(?:\d+|MAX))_C$/.exec(first)?.[1]
  const type = evaluator.scalarType(literalType ? `${literalType.toLowerCase()}_t` : callee.path.join('::'))
  return convert(value, literalType && type?.kind === 'integer' ? promoted(type) : type, evaluator)
}

/** Both arms decide the type: `1 ? -1 : 0u` is unsigned. */
function choose({ test, yes, no }: Expression & { kind: 'ternary' }, evaluator: Evaluator): Outcome {
  const truth = truthOf(evaluator.evaluate(test))
  if (truth === undefined) return undefined
  const [taken, other] = (truth ? [yes, no] : [no, yes]).map((arm) => evaluator.evaluate(arm))
  if (taken?.kind === 'string' || (taken?.kind === 'boolean' && other?.kind === 'boolean')) return taken
  if (!taken || !other) return undefined
  const [a, b] = [asNumber(taken), asNumber(other)]
  if (a.kind === 'integer' && b.kind === 'integer') return evaluator.cast(a, commonType(a.type ?? INT, b.type ?? INT))
  const sum = evaluator.binary('+', a, b)
  return sum?.kind === 'float' && sum.type ? evaluator.cast(a, sum.type) : undefined
}

/** One operand may decide the result, as in `0 && __has_feature(x)`. */
function logical({ operator, left, right }: Expression & { kind: 'binary' }, evaluator: Evaluator): Outcome {
  const settling = operator === '||'
  const truths = [left, right].map((side) => truthOf(evaluator.evaluate(side)))
  if (truths.includes(settling)) return fromTruth(settling)
  return truths.includes(undefined) ? undefined : fromTruth(!settling)
}

function unary({ operator, operand }: Expression & { kind: 'unary' }, evaluator: Evaluator): Outcome {
  const value = evaluator.evaluate(operand)
  if (!value) return undefined
  if (operator !== '!')
    return evaluator.evaluate({ kind: 'unary', operator, operand: { kind: 'literal', value: asNumber(value) } })
  const truth = truthOf(value)
  return fromTruth(truth === undefined ? undefined : !truth)
}

function evaluate(expression: Expression, evaluator: Evaluator): Outcome | Pass {
  switch (expression.kind) {
    case 'cast':
      return convert(evaluator.evaluate(expression.operand), evaluator.scalarType(expression.type), evaluator)
    case 'call':
      return call(expression, evaluator)
    case 'ternary':
      return choose(expression, evaluator)
    case 'binary':
      return expression.operator === '&&' || expression.operator === '||' ? logical(expression, evaluator) : 'pass'
    case 'unary': {
      const { operator, operand } = expression
      const isPlain = operator !== '!' && operand.kind === 'literal' && operand.value.kind !== 'boolean'
      return isPlain ? 'pass' : unary(expression, evaluator)
    }
    default:
      return 'pass'
  }
}

/** Expressions arrive with their macros expanded: which definition applies depends on the build. See `value-at.ts`. */
export const C_DIALECT: Dialect = {
  operands: [...LITERALS, TYPE_FORMS],
  precedence: [
    ['||'],
    ['&&'],
    ['|'],
    ['^'],
    ['&'],
    ['==', '!='],
    ['<', '>', '<=', '>='],
    ['<<', '>>'],
    ['+', '-'],
    ['*', '/', '%'],
  ],
  prefixes: ['-', '+', '~', '!'],
  separators: ['::'],
  casts: 'prefix',
  ternary: true,
  wraps: true,
  names: { ...BOOLEANS, ...LIMITS },
  promote: commonType,
  scalarType: scalarTypeNamed,
  evaluate,
  binary(operator, left, right, evaluator) {
    if (left.kind === 'string' || right.kind === 'string') return undefined
    const result = evaluator.binary(operator, asNumber(left), asNumber(right))
    return result && asNumber(result)
  },
}
