import { dirname, join } from 'pathe'
import type { Evaluator, Expression, IntegerType, Value } from '../../../model/index.js'
import { clamp, eachOption, fits, integer, plainText, string, stringOf } from '../../../model/values.js'
import { isItem, resolvePath } from '../crate/paths.js'
import { typeOfValue, wrap } from './arithmetic.js'
import { callConstFn } from './const-fn.js'
import { toSegments, valueOfPath } from './names.js'
import { standardConstant, U32, USIZE } from './types.js'

const FLAG_OPERATIONS: Record<string, string> = {
  union: '|',
  intersection: '&',
  difference: '&^',
  symmetric_difference: '^',
}
const binaryDigits = (value: bigint, { bits }: IntegerType) =>
  BigInt.asUintN(bits, value).toString(2).padStart(bits, '0')

/** Integer methods that return the receiver's type. A result that does not fit is unknown. */
const EXACT: Record<string, (a: bigint, b: bigint, type: IntegerType) => bigint | undefined> = {
  pow: (a, b) => (b <= 128n ? a ** b : undefined),
  abs: (a) => (a < 0n ? -a : a),
  wrapping_add: (a, b, type) => wrap(a + b, type)?.value,
  wrapping_sub: (a, b, type) => wrap(a - b, type)?.value,
  wrapping_mul: (a, b, type) => wrap(a * b, type)?.value,
  wrapping_neg: (a, _, type) => wrap(-a, type)?.value,
  saturating_add: (a, b, type) => wrap(clamp(a + b, type), type)?.value,
  saturating_sub: (a, b, type) => wrap(clamp(a - b, type), type)?.value,
  saturating_mul: (a, b, type) => wrap(clamp(a * b, type), type)?.value,
}
const COUNTS: Record<string, (digits: string) => number> = {
  count_ones: (digits) => digits.replaceAll('0', '').length,
  leading_zeros: (digits) => digits.replace(/1.*/, '').length,
  trailing_zeros: (digits) => digits.replace(/.*1/, '').length,
}

const own = <T>(table: Record<string, T>, key: string) => (Object.hasOwn(table, key) ? table[key] : undefined)

/** The standard library's macros and constant functions, `bitflags!` methods, and the crate's own `const fn`. */
export function evaluateCall(expression: Expression, evaluator: Evaluator): Value | undefined {
  const { callee, args } = expression.kind === 'call' ? expression : { callee: expression, args: [] }
  if (callee.kind === 'name') return callFunction(callee.path, args, evaluator)
  if (callee.kind !== 'property') return undefined
  if (callee.name === 'bits') return bitsOf(callee.object, evaluator)
  if (expression.kind !== 'call') return undefined
  return eachOption(evaluator.evaluate(callee.object), (receiver) => {
    const argument = args[0] && evaluator.evaluate(args[0], callee.name === 'pow' ? U32 : typeOfValue(receiver))
    return args.length > 0 && argument?.kind !== 'integer' ? undefined : callMethod(receiver, callee.name, argument)
  })
}

function callMethod(receiver: Value, name: string, argument: Value | undefined): Value | undefined {
  if (receiver.kind === 'string') {
    if (name === 'len') return integer(new TextEncoder().encode(receiver.value).length, USIZE)
    return name === 'as_bytes' ? receiver : undefined
  }
  if (receiver.kind !== 'integer' || !receiver.type) return undefined
  const { value, type } = receiver
  const count = type.pointerSized ? undefined : own(COUNTS, name)?.(binaryDigits(value, type))
  if (count !== undefined) return integer(count, U32)
  const result = own(EXACT, name)?.(value, argument?.kind === 'integer' ? argument.value : 0n, type)
  return result !== undefined && fits(result, type) ? integer(result, type) : undefined
}

function callFunction(path: string[], args: Expression[], evaluator: Evaluator): Value | undefined {
  const { place } = evaluator
  const [first] = args
  if (path[0] === 'concat!') {
    const parts = args.map((argument) => evaluator.evaluate(argument))
    const isPlain = (part: Value | undefined): part is Value => /^(?:string|integer|boolean)$/.test(part?.kind ?? '')
    return parts.every(isPlain) ? string(parts.map(plainText).join('')) : undefined
  }
  if (path[0] === 'include_str!') {
    const name = first && stringOf(evaluator.evaluate(first))
    const text = name && !name.startsWith('/') ? place.source.read(join(dirname(place.source.path), name)) : undefined
    return text === undefined ? undefined : string(text)
  }
  if (path[0] === 'size_of<>') {
    const type = first?.kind === 'name' ? evaluator.scalarType(first.path.join()) : undefined
    return type && !(type.kind === 'integer' && type.pointerSized) ? integer(type.bits / 8, USIZE) : undefined
  }
  if (first || !/^(?:min|max)_value$/.test(path.at(-1) ?? '')) return callConstFn(path, args, evaluator)
  const [target, ...others] = resolvePath(toSegments(path), place, 'value')
  if (!target || isItem(target) || others.length > 0) return undefined
  return standardConstant([...target.outside.slice(0, -1), `${path.at(-1)}()`])
}

function bitsOf(flags: Expression, evaluator: Evaluator): Value | undefined {
  if (flags.kind === 'group') return bitsOf(flags.inner, evaluator)
  if (flags.kind === 'name') return valueOfPath(flags.path, evaluator.place, 'flag')
  if (flags.kind !== 'call' || flags.callee.kind !== 'property' || !flags.args[0]) return undefined
  const operator = own(FLAG_OPERATIONS, flags.callee.name)
  const [left, right] = [flags.callee.object, flags.args[0]].map((operand) => bitsOf(operand, evaluator))
  return operator && left && right ? evaluator.binary(operator, left, right) : undefined
}
