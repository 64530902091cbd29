import type { Evaluator, IntegerType, IntegerValue, ScalarType, Value } from '../../../model/index.js'
import { either, fits, float, integer, maximum, minimum, plainText } from '../../../model/values.js'

/** Applies a step to a value, or to each of its possibilities. */
export function each(value: Value | undefined, step: (value: Value) => Value | undefined): Value | undefined {
  if (value?.kind !== 'conditional') return value && step(value)
  const options = value.options.map(step)
  return options.every((option) => option !== undefined) ? either(options) : undefined
}

export function typeOfValue(value: Value | undefined): ScalarType | undefined {
  if (value?.kind === 'conditional') {
    const [first, ...others] = value.options.map(typeOfValue)
    return others.every((type) => JSON.stringify(type) === JSON.stringify(first)) ? first : undefined
  }
  return value?.kind === 'integer' || value?.kind === 'float' ? value.type : undefined
}

const wrapBits = (value: bigint, bits: number, signed: boolean) =>
  signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)

/** Keeps the low bits; unknown where the width of a pointer would decide. */
export function wrap(value: bigint, type: IntegerType): IntegerValue | undefined {
  const wrapped = wrapBits(value, type.bits, type.signed)
  return type.pointerSized && wrapped !== wrapBits(value, 32, type.signed) ? undefined : integer(wrapped, type)
}

export function typeLiteral(value: Value, expected: ScalarType | undefined): Value | undefined {
  if (value.kind === 'float') {
    const type = value.type ?? (expected?.kind === 'float' ? expected : undefined)
    if (type) return float(value.value, type)
    // It may be an `f32`, which has fewer digits.
    return plainText(float(value.value, { kind: 'float', bits: 32 })) === plainText(value) ? value : undefined
  }
  if (value.kind !== 'integer') return value
  const type = value.type ?? (expected?.kind === 'integer' ? expected : undefined)
  // `0x8000_0000` is an `i32` under `#[allow(overflowing_literals)]`.
  return !type || fits(value.value, type) ? integer(value.value, type) : wrap(value.value, type)
}

export function shiftLeft({ value, type }: IntegerValue, count: bigint): Value | undefined {
  if (count < 0n || count >= BigInt(type?.bits ?? 128)) return undefined
  const shifted = value << count
  // A shift by 32 or more compiles only where a pointer has 64 bits.
  if (type) return count < 32n ? wrap(shifted, type) : integer(wrapBits(shifted, type.bits, type.signed), type)
  // Of an unknown type, only what the narrowest one that would compile could hold is certain.
  const bits = [8n, 16n, 32n, 64n, 128n].find((width) => count < width && value < 1n << width) ?? 0n
  return value >= 0n && shifted < 1n << (bits - 1n) ? integer(shifted) : undefined
}

export function convert(value: Value, type: ScalarType, evaluator: Evaluator): Value | undefined {
  if (value.kind === 'float' && !value.type) return undefined
  if (type.kind === 'float') {
    const converted =
      value.kind === 'integer' ? float(toFloat(value.value, type.bits), type) : evaluator.cast(value, type)
    return converted?.kind === 'float' && Number.isFinite(converted.value) ? converted : undefined
  }
  if (value.kind === 'integer') return wrap(value.value, type)
  if (value.kind !== 'float') return evaluator.cast(value, type)
  if (!Number.isFinite(value.value)) return undefined
  const whole = BigInt(Math.trunc(value.value))
  const saturated = whole < minimum(type) ? minimum(type) : whole > maximum(type) ? maximum(type) : whole
  return wrap(saturated, type)
}

/** An `f32` is rounded once: the bits that a double would drop are kept as one. */
function toFloat(value: bigint, bits: number): number {
  const size = value < 0n ? -value : value
  const excess = BigInt(Math.max(0, size.toString(2).length - 50))
  if (bits === 64 || excess === 0n) return Number(value)
  const sticky = size % (1n << excess) === 0n ? 0n : 1n
  return Number(((size >> excess) | sticky) << excess) * (value < 0n ? -1 : 1)
}
