import type { Evaluator, Expression, Pass, ScalarType, Value } from '../../model/index.js'
import { integer, maximum, minimum, signed, unsigned } from '../../model/values.js'
import { meaningOf, tagValue, valueNamed } from './names.js'

type Outcome = Value | undefined

const NANOSECONDS: Record<string, number> = {
  ns: 1,
  us: 1e3,
  ms: 1e6,
  s: 1e9,
  min: 6e10,
  hour: 36e11,
  day: 864e11,
  week: 6048e11,
}

/** The parts of a name, in the form that `meaningOf` takes. */
function pathOf(expression: Expression | undefined): string[] | undefined {
  if (expression?.kind === 'name') return expression.path
  if (expression?.kind === 'property') return pathOf(expression.object)?.concat(expression.name)
  if (expression?.kind !== 'call' || pathOf(expression.callee)?.[0] !== '@import') return undefined
  const [file] = expression.args
  return file?.kind === 'literal' && file.value.kind === 'string' ? [`"${file.value.value}"`] : undefined
}

/** The name under `std`, also from inside the standard library's own files. */
function standardName(path: string[], { place }: Evaluator): string | undefined {
  const meaning = meaningOf(place.source, place.node, path)
  if (typeof meaning !== 'object') return meaning
  const module = /\/(std\/\w+)\.zig$/.exec(meaning.source.path)?.[1]
  return module && `${module.replace('/', '.')}.${meaning.node.childForFieldName('name')?.text}`
}

function named(path: string[], evaluator: Evaluator): Outcome {
  const value = valueNamed(path, evaluator.place)
  if (value) return value
  if (path.at(-1) === 'len') return lengthOf(valueNamed(path.slice(0, -1), evaluator.place))
  const [, small = '', large = ''] = /^std\.time\.(\w+)_per_(\w+)$/.exec(standardName(path, evaluator) ?? '') ?? []
  const ratio = Number(NANOSECONDS[large]) / Number(NANOSECONDS[small])
  return Number.isInteger(ratio) ? integer(ratio) : undefined
}

const lengthOf = (value: Outcome): Outcome =>
  value?.kind === 'string'
    ? integer(new TextEncoder().encode(value.value).length, { ...unsigned(64), pointerSized: true })
    : undefined

function aboutType(question: string, type: ScalarType | undefined): Outcome {
  if (!type || (type.kind === 'integer' && type.pointerSized)) return undefined
  if (question === '@bitSizeOf') return integer(type.bits)
  if (question === '@sizeOf') return [8, 16, 32, 64, 128].includes(type.bits) ? integer(type.bits / 8) : undefined
  if (type.kind !== 'integer') return undefined
  if (question === 'std.math.maxInt') return integer(maximum(type))
  return question === 'std.math.minInt' ? integer(minimum(type)) : undefined
}

function overIntegers(name: string, [left, right]: Outcome[], evaluator: Evaluator): Outcome {
  if (left?.kind !== 'integer' || right?.kind !== 'integer') return undefined
  if (name === '@min' || name === '@max') {
    const { value } = left.value < right.value === (name === '@min') ? left : right
    // The result has the narrowest type that holds it.
    const narrowest = value < 0n ? signed((~value * 2n + 1n).toString(2).length) : unsigned(value.toString(2).length)
    return integer(value, left.type || right.type ? narrowest : undefined)
  }
  // Rounding down and rounding towards zero agree where nothing is negative.
  const truncates = /^@(?:divExact|divTrunc|rem)$/.test(name) || (left.value >= 0n && right.value > 0n)
  if (!truncates || !/^@(?:div(?:Exact|Trunc|Floor)|rem|mod)$/.test(name)) return undefined
  return evaluator.binary(name.startsWith('@div') ? '/' : '%', left, right)
}

function call(callee: string[], args: Expression[], evaluator: Evaluator, expected?: ScalarType): Outcome {
  const [first, second] = args
  const name = callee[0]?.startsWith('@') ? callee.join('.') : standardName(callee, evaluator)
  if (!name || !first || args.length > 2) return undefined
  const typeArgument = () => evaluator.scalarType(pathOf(first)?.join('.') ?? '')
  if (/^@(?:intFromEnum|enumToInt)$/.test(name)) return tagValue(pathOf(first) ?? [], evaluator.place)
  if (/^@(?:as|intCast|truncate|bitCast)$/.test(name)) {
    // Before Zig 0.11 the type was an argument. Since then it is the result location's type.
    const type = second ? typeArgument() : expected
    const value = type && evaluator.evaluate(second ?? first, name === '@as' ? type : undefined)
    if (!value) return undefined
    return name === '@as' || (value.kind === 'integer' && type.kind === 'integer')
      ? evaluator.cast(value, type)
      : undefined
  }
  if (!second) return aboutType(name, typeArgument())
  return overIntegers(name, [evaluator.evaluate(first), evaluator.evaluate(second)], evaluator)
}

export function evaluate(expression: Expression, evaluator: Evaluator, expected?: ScalarType): Outcome | Pass {
  if (expression.kind === 'call') return call(pathOf(expression.callee) ?? [], expression.args, evaluator, expected)
  if (expression.kind === 'unary' && expression.operator === '~') {
    // If the type can't be found, the number of bits to flip is unknown.
    const operand = evaluator.evaluate(expression.operand)
    const type = operand?.kind === 'integer' && operand.type
    return type ? evaluator.cast(integer(~operand.value), type) : undefined
  }
  const path = pathOf(expression)
  if (path) return /^(?:true|false)$/.test(path.join()) ? 'pass' : named(path, evaluator)
  return expression.kind === 'property' && expression.name === 'len'
    ? lengthOf(evaluator.evaluate(expression.object))
    : 'pass'
}
