import type { Evaluator, IntegerType, IntegerValue, ScalarType, Value } from '../../../model/index.js'
import { clamp, fits, float, integer, plainText } from '../../../model/values.js'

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
    // The literal may be an `f32`, which has fewer digits.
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
  // With an unknown type, the result is certain only if it fits the narrowest type that would compile.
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
  return wrap(clamp(BigInt(Math.trunc(value.value)), type), type)
}

/** Rounds to `f32` only once, by folding the bits that a double would drop into one sticky bit. */
function toFloat(value: bigint, bits: number): number {
  const size = value < 0n ? -value : value
  const excess = BigInt(Math.max(0, size.toString(2).length - 50))
  if (bits === 64 || excess === 0n) return Number(value)
  const sticky = size % (1n << excess) === 0n ? 0n : 1n
  return Number(((size >> excess) | sticky) << excess) * (value < 0n ? -1 : 1)
}
