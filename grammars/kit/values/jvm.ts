import type { Evaluator, Expression, IntegerType, Pass, Value } from '../../model/index.js'
import { boolean, F32, F64, float, integer, limits, plainText, string } from '../../model/values.js'
import { floatRemainder, isNumeric } from './arithmetic.js'

/** A value as `String.valueOf` prints it. Undefined for long, huge or tiny floats, which differ between JDKs. */
export function jvmText(value: Value | undefined): string | undefined {
  if (!value || value.kind === 'conditional') return undefined
  const text = plainText(value)
  if (value.kind !== 'float') return text
  const size = Math.abs(value.value)
  return (size === 0 || (size >= 1e-3 && size < 1e7)) && text.length <= 8 ? text : undefined
}

function jvmConcatenation(left: Value, right: Value, evaluator: Evaluator): Value | undefined {
  const [a, b] = [left, right].map(jvmText)
  return a === undefined || b === undefined ? undefined : evaluator.binary('+', string(a), string(b))
}

export const jvmTemplate = (parts: Expression[], evaluator: Evaluator): Value | undefined =>
  parts.reduce<Value | undefined>((joined, part) => {
    const value = joined && evaluator.evaluate(part)
    return joined && value && jvmConcatenation(joined, value, evaluator)
  }, string(''))

/** The operators on strings and floats that Java, Kotlin and Scala share. */
export function jvmBinary(operator: string, left: Value, right: Value, evaluator: Evaluator): Value | undefined | Pass {
  if (operator === '+' && (left.kind === 'string' || right.kind === 'string'))
    return jvmConcatenation(left, right, evaluator)
  if (left.kind === 'string' && right.kind === 'string' && /^[=!]=$/.test(operator))
    return boolean((left.value === right.value) === (operator === '=='))
  const hasFloat = isNumeric(left) && isNumeric(right) && [left.kind, right.kind].includes('float')
  return hasFloat && operator === '%' ? floatRemainder(left, right, evaluator) : 'pass'
}

/** Constants such as `Integer.MAX_VALUE`. `bits` and `bytes` are the language's names for the size constants. */
export function jvmLimits(integers: Record<string, IntegerType>, int: IntegerType, bits: string, bytes: string) {
  const sizes = Object.entries({ ...integers, Float: F32, Double: F64 }).flatMap(([name, type]) => [
    [`${name}.${bits}`, integer(type.bits, int)] as const,
    [`${name}.${bytes}`, integer(type.bits / 8, int)] as const,
  ])
  return {
    ...limits(integers, 'MIN_VALUE', 'MAX_VALUE'),
    ...Object.fromEntries(sizes),
    'Float.MAX_VALUE': float(3.4028234663852886e38, F32),
    'Float.MIN_VALUE': float(2 ** -149, F32),
    'Double.MAX_VALUE': float(Number.MAX_VALUE, F64),
    'Double.MIN_VALUE': float(Number.MIN_VALUE, F64),
    'Math.PI': float(Math.PI, F64),
    'Math.E': float(Math.E, F64),
  } satisfies Record<string, Value>
}

/** Types of the JDK that bring no constants into the scope of a class that extends or implements them. */
export const isBareJvmType = (name: string): boolean =>
  /^(?:Object|Any|Number|Cloneable|Serializable|Comparable|Comparator|Runnable|Callable|Iterable|Iterator|CharSequence|(?:Auto)?Closeable|Throwable|\w*(?:Exception|Error|Supplier|Consumer|Function|Predicate|Operator))$/.test(
    name,
  )
