import { fieldAt, textOf } from '../../../kit/syntax/places.js'
import type { IntegerType, Place, ScalarType, Value } from '../../../model/index.js'
import { boolean, F32, F64, float, integer, limits, signed, unsigned } from '../../../model/values.js'
import { isItem, resolvePath } from '../crate/paths.js'
import { segmentsOf } from '../syntax/item.js'

export const I32 = signed(32)
export const U8 = unsigned(8)
export const U32 = unsigned(32)
export const CHAR: IntegerType = { ...U32, character: true }
const ISIZE: IntegerType = { ...signed(64), pointerSized: true }
export const USIZE: IntegerType = { ...unsigned(64), pointerSized: true }

const INTEGERS: Record<string, IntegerType> = {
  ...Object.fromEntries(
    [8, 16, 32, 64, 128].flatMap((bits) => [
      [`i${bits}`, signed(bits)],
      [`u${bits}`, unsigned(bits)],
    ]),
  ),
  isize: ISIZE,
  usize: USIZE,
}
export const PRIMITIVES: Record<string, ScalarType> = { ...INTEGERS, f32: F32, f64: F64, char: CHAR }

/** As on every target of 32 bits or more. `c_char` is signed on some and unsigned on others, so it is left out. */
const C_TYPES: Record<string, ScalarType> = {
  c_schar: signed(8),
  c_uchar: U8,
  c_short: signed(16),
  c_ushort: unsigned(16),
  c_int: I32,
  c_uint: U32,
  c_long: ISIZE,
  c_ulong: USIZE,
  c_longlong: signed(64),
  c_ulonglong: unsigned(64),
  c_float: F32,
  c_double: F64,
  size_t: USIZE,
  ssize_t: ISIZE,
}

const MATH = { PI: Math.PI, TAU: 2 * Math.PI, E: Math.E, SQRT_2: Math.SQRT2, LN_2: Math.LN2, LN_10: Math.LN10 }

const floatConstants = (name: string, type: typeof F32, max: number, epsilon: number, least: number) =>
  Object.entries({ MAX: max, MIN: -max, EPSILON: epsilon, MIN_POSITIVE: least })
    .concat(Object.entries(MATH).map(([key, value]) => [`consts.${key}`, value]))
    .map(([key, value]) => [`${name}.${key}`, float(value, type)] as const)

const CONSTANTS = new Map<string, Value>([
  ['true', boolean(true)],
  ['false', boolean(false)],
  ...Object.entries(limits(INTEGERS, 'MIN', 'MAX')),
  ...Object.entries(limits(INTEGERS, 'min_value()', 'max_value()')),
  ...Object.entries(INTEGERS)
    .filter(([, type]) => !type.pointerSized)
    .map(([name, type]) => [`${name}.BITS`, integer(type.bits, U32)] as const),
  ['usize.MIN', integer(0, USIZE)],
  ['char.MAX', integer(0x10ffff, CHAR)],
  ...floatConstants('f32', F32, (2 - 2 ** -23) * 2 ** 127, 2 ** -23, 2 ** -126),
  ...floatConstants('f64', F64, Number.MAX_VALUE, Number.EPSILON, 2 ** -1022),
])

const isStandard = (crate = '') => crate === 'std' || crate === 'core'

/** A constant of the standard library: `u8::MAX`, `std::f64::consts::PI`, `c_int::MAX`. */
export function standardConstant(path: string[]): Value | undefined {
  const owner = outsideType(path.slice(0, -1))
  const primitive = Object.keys(PRIMITIVES).find((name) => isSameType(PRIMITIVES[name], owner))
  return CONSTANTS.get((primitive ? [primitive, path.at(-1)] : path.slice(isStandard(path[0]) ? 1 : 0)).join('.'))
}

const isSameType = (a: ScalarType | undefined, b: ScalarType | undefined) => JSON.stringify(a) === JSON.stringify(b)

function outsideType(path: string[]): ScalarType | undefined {
  const name = path.at(-1) ?? ''
  if (Object.hasOwn(PRIMITIVES, name) && (path.length === 1 || isStandard(path[0]))) return PRIMITIVES[name]
  const isC = isStandard(path[0]) || path[0] === 'libc'
  return isC && Object.hasOwn(C_TYPES, name) ? C_TYPES[name] : undefined
}

const aliases = () => new Map<number, ScalarType | undefined>()

/** The number type that a path refers to in every build, through aliases and imports. */
export function scalarTypeAt(path: string[], place: Place): ScalarType | undefined {
  const types = resolvePath(path, place, 'type').map((target) =>
    isItem(target) ? aliasedType(target) : outsideType(target.outside),
  )
  const [first] = types
  if (types.every((type) => isSameType(type, first))) return first
  const isLong = (wanted: boolean) =>
    types.every((type) => type?.kind === 'integer' && type.signed === wanted && [32, 64].includes(type.bits))
  return isLong(true) ? ISIZE : isLong(false) ? USIZE : undefined
}

function aliasedType(alias: Place): ScalarType | undefined {
  const written = alias.node.type === 'type_item' && fieldAt(alias, 'type')
  const kept = alias.source.memo(aliases)
  if (written && !kept.has(alias.node.id))
    kept.set(alias.node.id, undefined).set(alias.node.id, scalarTypeAt(segmentsOf(textOf(written)), alias))
  return kept.get(alias.node.id)
}
