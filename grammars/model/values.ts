import type { FloatType, IntegerType, IntegerValue, Value } from './index.js'

export const NONE: Value = { kind: 'none' }
export const F32: FloatType = { kind: 'float', bits: 32 }
export const F64: FloatType = { kind: 'float', bits: 64 }

export const signed = (bits: number): IntegerType => ({ kind: 'integer', bits, signed: true })
export const unsigned = (bits: number): IntegerType => ({ kind: 'integer', bits, signed: false })

export const integer = (value: bigint | number, type?: IntegerType): IntegerValue => ({
  kind: 'integer',
  value: BigInt(value),
  type,
})
export const float = (value: number, type?: FloatType): Value => ({
  kind: 'float',
  value: type?.bits === 32 ? Math.fround(value) : value,
  type,
})
export const string = (value: string): Value => ({ kind: 'string', value })
export const boolean = (value: boolean): Value => ({ kind: 'boolean', value })
export const asWritten = (text: string): Value => ({ kind: 'expression', text: oneLine(text) })

export const BOOLEANS = { true: boolean(true), false: boolean(false) }

/** Joins the lines of a piece of code; space inside a line may be inside a string, and stays. */
export const oneLine = (text: string): string =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .join(' ')

export const minimum = (type: IntegerType): bigint => (type.signed ? -(1n << BigInt(type.bits - 1)) : 0n)
export const maximum = (type: IntegerType): bigint => (1n << BigInt(type.bits - (type.signed ? 1 : 0))) - 1n
export const clamp = (value: bigint, type: IntegerType): bigint =>
  value < minimum(type) ? minimum(type) : value > maximum(type) ? maximum(type) : value
export const fits = (value: bigint, type: IntegerType): boolean => value >= minimum(type) && value <= maximum(type)

/** Built-in names for the ends of each type's range: `limits(types, 'MIN', 'MAX')` has `u8.MAX`. */
export function limits(types: Record<string, IntegerType>, low: string, high: string): Record<string, Value> {
  const fixed = Object.entries(types).filter(([, type]) => !type.pointerSized)
  return Object.fromEntries(
    fixed.flatMap(([name, type]) => [
      [`${name}.${low}`, integer(minimum(type), type)],
      [`${name}.${high}`, integer(maximum(type), type)],
    ]),
  )
}

/** The value if it was computed; undefined if it is only the expression as written. */
export const known = (value: Value | undefined): Value | undefined =>
  value?.kind === 'expression' || value?.kind === 'none' ? undefined : value

export const stringOf = (value: Value | undefined): string | undefined =>
  value?.kind === 'string' ? value.value : undefined

/** One value, or the possibilities where they differ. */
export function either(values: Value[]): Value {
  const flat = values.flatMap((value) => (value.kind === 'conditional' ? value.options : value))
  const options = [...new Map(flat.map((value) => [plainText(value), value])).values()]
  if (options.length < 2) return options[0] ?? NONE
  options.sort((a, b) => (a.kind === 'integer' && b.kind === 'integer' ? Number(a.value - b.value) : 0))
  return { kind: 'conditional', options }
}

/** Combines possibilities; undefined if any is unknown. */
export const eitherIfKnown = (options: (Value | undefined)[]): Value | undefined =>
  options.every((option) => option !== undefined) ? either(options) : undefined

/** Applies a step to a value, or to each of its possibilities. */
export const eachOption = (value: Value | undefined, step: (value: Value) => Value | undefined): Value | undefined =>
  value?.kind === 'conditional' ? eitherIfKnown(value.options.map(step)) : value && step(value)

/** A value's exact text: decimal numbers, and strings with no quotes or escapes. */
export function plainText(value: Value): string {
  switch (value.kind) {
    case 'integer':
      return value.type?.character ? String.fromCodePoint(Number(value.value)) : String(value.value)
    case 'float':
      return floatText(value.value, value.type?.bits ?? 64)
    case 'expression':
      return value.text
    case 'conditional':
      return value.options.map(plainText).join(' or ')
    case 'none':
      return ''
    default:
      return String(value.value)
  }
}

/** The fewest digits that read back as the same float: `0.1`, not `0.10000000149011612`. */
function floatText(value: number, bits: number): string {
  let shortest = value
  for (let digits = 9; bits === 32 && digits > 0; digits--) {
    const rounded = Number(value.toPrecision(digits))
    if (Math.fround(rounded) === value) shortest = rounded
  }
  const text = Object.is(value, -0) ? '-0' : String(shortest)
  return /^-?\d+$/.test(text) ? `${text}.0` : text
}
