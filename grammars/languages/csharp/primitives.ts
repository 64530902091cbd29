import { CHAR, INT, LONG } from '../../kit/values/arithmetic.js'
import type { IntegerType, ScalarType, Value } from '../../model/index.js'
import { BOOLEANS, F32, F64, float, limits, signed, string, unsigned } from '../../model/values.js'
import { UINT, ULONG } from './literals.js'

/** Each type under its keyword, its name, and its name in `System`. */
const spelled = <T>(entries: [keyword: string, name: string, meaning: T][]): Record<string, T> =>
  Object.fromEntries(
    entries.flatMap(([keyword, name, meaning]) => [keyword, name, `System.${name}`].map((key) => [key, meaning])),
  )

const INTEGERS = spelled<IntegerType>([
  ['sbyte', 'SByte', signed(8)],
  ['byte', 'Byte', unsigned(8)],
  ['short', 'Int16', signed(16)],
  ['ushort', 'UInt16', unsigned(16)],
  ['int', 'Int32', INT],
  ['uint', 'UInt32', UINT],
  ['long', 'Int64', LONG],
  ['ulong', 'UInt64', ULONG],
  ['char', 'Char', CHAR],
])

export const PRIMITIVES: Record<string, ScalarType> = {
  ...INTEGERS,
  ...spelled<ScalarType>([
    ['float', 'Single', F32],
    ['double', 'Double', F64],
  ]),
}

export const isPrimitive = (type: string): boolean => Object.hasOwn(PRIMITIVES, type)

export const BUILT_IN_NAMES: Record<string, Value> = {
  ...BOOLEANS,
  ...limits(INTEGERS, 'MinValue', 'MaxValue'),
  ...spelled<Value>([
    ['string.Empty', 'String.Empty', string('')],
    ['float.MaxValue', 'Single.MaxValue', float(3.4028234663852886e38, F32)],
    ['float.MinValue', 'Single.MinValue', float(-3.4028234663852886e38, F32)],
    ['double.MaxValue', 'Double.MaxValue', float(Number.MAX_VALUE, F64)],
    ['double.MinValue', 'Double.MinValue', float(-Number.MAX_VALUE, F64)],
    ['double.Pi', 'Math.PI', float(Math.PI, F64)],
    ['double.E', 'Math.E', float(Math.E, F64)],
  ]),
}
