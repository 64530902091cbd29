import type { IntegerType, ScalarType, Value } from '../../../model/index.js'
import { F32, F64, integer, maximum, minimum, signed, unsigned } from '../../../model/values.js'

export interface CInteger extends IntegerType {
  /** Signed with some compilers and unsigned with others, so a conversion that gives a negative number is unknown. */
  eitherSign?: boolean
}

export const INT = signed(32)
export const UNSIGNED = unsigned(32)
export const LONG: IntegerType = { ...signed(64), pointerSized: true }
export const UNSIGNED_LONG: IntegerType = { ...unsigned(64), pointerSized: true }
export const BOOL = unsigned(1)
export const CHAR: CInteger = { ...signed(8), eitherSign: true }

const WIDTHS = [8, 16, 32, 64]
const each = <T>(names: string, value: T): [string, T][] => names.split(' ').map((name) => [name, value])

/** The names that the standard library, Linux and Apple's frameworks give to scalar types. */
export const LIBRARY_TYPES = new Map<string, ScalarType>([
  ...WIDTHS.flatMap((bits) => [
    ...each(`int${bits}_t int_least${bits}_t __s${bits} SInt${bits}`, signed(bits)),
    ...each(`uint${bits}_t uint_least${bits}_t __u${bits} UInt${bits}`, unsigned(bits)),
  ]),
  ...each('size_t uintptr_t NSUInteger CFOptionFlags', UNSIGNED_LONG),
  ...each('ssize_t ptrdiff_t intptr_t NSInteger CFIndex', LONG),
  ...each('bool _Bool', BOOL),
  ['intmax_t', signed(64)],
  ['uintmax_t', unsigned(64)],
  ['char8_t', unsigned(8)],
  ['char16_t', unsigned(16)],
  ['char32_t', UNSIGNED],
  ['NSTimeInterval', F64],
])

/** The type that keywords spell, in any order: `long unsigned int`. */
export function keywordType(words: string[]): ScalarType | undefined {
  const spelled = words.join(' ')
  if (spelled === 'float' || spelled === 'double') return spelled === 'float' ? F32 : F64
  if (!/^(?:(?:signed|__signed__|unsigned|char|short|int|long)(?: |$))+$/.test(spelled)) return undefined
  if (spelled === 'char') return CHAR
  const longs = words.filter((word) => word === 'long').length
  const isUnsigned = words.includes('unsigned')
  if (longs === 1) return isUnsigned ? UNSIGNED_LONG : LONG
  const bits = longs > 1 ? 64 : words.includes('char') ? 8 : words.includes('short') ? 16 : 32
  return isUnsigned ? unsigned(bits) : signed(bits)
}

export const promoted = (type: IntegerType): IntegerType =>
  type.bits < 32 ? INT : { kind: 'integer', bits: type.bits, signed: type.signed, pointerSized: type.pointerSized }

/** The usual arithmetic conversions. */
export function commonType(left: IntegerType, right: IntegerType): IntegerType {
  const [a, b] = [promoted(left), promoted(right)]
  if (a.bits !== b.bits) return a.bits > b.bits ? a : b
  return { ...a, signed: a.signed && b.signed, pointerSized: a.pointerSized && b.pointerSized }
}

const range = (prefix: string, type: IntegerType): [string, Value][] => [
  [`${prefix}_MAX`, integer(maximum(type), promoted(type))],
  ...(type.signed ? each(`${prefix}_MIN`, integer(minimum(type), promoted(type))) : []),
]

/** `<stdint.h>` and `<limits.h>`, without the limits that differ between targets. */
export const LIMITS: Record<string, Value> = Object.fromEntries([
  ...WIDTHS.flatMap((bits) => [...range(`INT${bits}`, signed(bits)), ...range(`UINT${bits}`, unsigned(bits))]),
  ...Object.entries({ SHRT: 16, INT: 32, LLONG: 64, INTMAX: 64 }).flatMap(([name, bits]) => [
    ...range(name, signed(bits)),
    ...range(`U${name}`, unsigned(bits)),
  ]),
  ...range('SCHAR', signed(8)),
  ...range('UCHAR', unsigned(8)),
  ['CHAR_BIT', integer(8, INT)],
])
