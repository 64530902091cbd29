import type { IntegerType, Place, ScalarType, Value } from '../../model/index.js'
import { asWritten, either, F32, F64, fits, integer, signed, unsigned } from '../../model/values.js'

export const INT = signed(32)
export const CHARACTERS: IntegerType[] = [8, 16, 32].map((bits) => ({ ...unsigned(bits), character: true }))

export const INTEGERS: Record<string, IntegerType> = {
  byte: signed(8),
  ubyte: unsigned(8),
  short: signed(16),
  ushort: unsigned(16),
  int: INT,
  uint: unsigned(32),
  long: signed(64),
  ulong: unsigned(64),
  size_t: { ...unsigned(64), pointerSized: true },
  ptrdiff_t: { ...signed(64), pointerSized: true },
  c_ulong: { ...unsigned(64), pointerSized: true },
  c_long: { ...signed(64), pointerSized: true },
}

export const TYPES: Record<string, ScalarType> = {
  ...INTEGERS,
  ...Object.fromEntries(['char', 'wchar', 'dchar'].map((name, index) => [name, CHARACTERS[index] as IntegerType])),
  float: F32,
  double: F64,
}

export function promote(left: IntegerType, right: IntegerType): IntegerType {
  const [a = INT, b = INT] = [left, right].map((type) => (type.bits < 32 ? INT : { ...type, character: false }))
  if (a.bits !== b.bits) return a.bits > b.bits ? a : b
  return { ...a, signed: a.signed && b.signed, pointerSized: a.pointerSized && b.pointerSized }
}

const spelled = (type: ScalarType) =>
  type.kind === 'float' ? `f${type.bits}` : `${type.bits} ${type.signed} ${!type.pointerSized} ${!type.character}`

const nameOf = (type: ScalarType | undefined) =>
  type && Object.entries(TYPES).find(([, candidate]) => spelled(candidate) === spelled(type))?.[0]

/** An initialiser converted to a type, given either by name or as the type of another value. */
export function evaluateAs(expression: string, place: Place, wanted: string | Value | undefined): Value {
  const { source } = place
  const written = typeof wanted === 'object' ? ('type' in wanted && nameOf(wanted.type)) || '?' : wanted
  const type = written?.replace(/^(?:const|immutable|shared)(?:\s+|\((.*)\)$)/, '$1')
  const value = source.evaluate(expression, place, type)
  if (!type || Object.hasOwn(TYPES, type) || source.language.dialect?.scalarType?.(type, place)) return value
  if (type === 'bool' && value.kind === 'integer') return { kind: 'boolean', value: value.value !== 0n }
  // With a type that can't be found, `-1` may be 4294967295, and `[1]` is what `int[1] a = 1` means.
  const options = (value.kind === 'conditional' ? value.options : [value]).map((option) => {
    if (option.kind !== 'integer') return option
    const isSafe = option.value >= 0n && (fits(option.value, INT) || /^\w+$/.test(expression)) && !type.includes('[')
    return isSafe && !option.type?.character ? integer(option.value) : undefined
  })
  return options.every((option) => option !== undefined) ? either(options) : asWritten(expression)
}
