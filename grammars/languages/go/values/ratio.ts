/** An exact fraction, with a positive denominator. Go's untyped floats are these: `0.1 + 0.2 == 0.3`. */
export type Ratio = [numerator: bigint, denominator: bigint]

/** Past this many bits in either part, the compiler rounds too. */
const MOST_BITS = 4096

const magnitude = (value: bigint) => (value < 0n ? -value : value)
const bitLength = (value: bigint) => magnitude(value).toString(2).length

function ratio(numerator: bigint, denominator: bigint): Ratio | undefined {
  if (denominator === 0n) return undefined
  let [a, b] = [magnitude(numerator), magnitude(denominator)]
  while (b !== 0n) [a, b] = [b, a % b]
  const divisor = denominator < 0n ? -a : a
  const reduced: Ratio = [numerator / divisor, denominator / divisor]
  return reduced.every((part) => bitLength(part) <= MOST_BITS) ? reduced : undefined
}

/** `digits × base ^ exponent` */
export function scaled(digits: bigint, base: bigint, exponent: number): Ratio | undefined {
  if (Math.abs(exponent) > MOST_BITS) return undefined
  const power = base ** BigInt(Math.abs(exponent))
  return exponent < 0 ? ratio(digits, power) : ratio(digits * power, 1n)
}

export function calculate(operator: string, [a, b]: Ratio, [c, d]: Ratio): Ratio | undefined {
  if (operator === '+') return ratio(a * d + c * b, b * d)
  if (operator === '-') return ratio(a * d - c * b, b * d)
  if (operator === '*') return ratio(a * c, b * d)
  return operator === '/' ? ratio(a * d, b * c) : undefined
}

/** The nearest float, ties to even. Rounding to 64 bits and then to 32 can land on the wrong side. */
export function nearest([numerator, denominator]: Ratio, bits: 32 | 64): { exact?: Ratio; value: number } {
  const [precision, lowest] = bits === 32 ? [24, -149] : [53, -1074]
  const over = (exponent: number): Ratio =>
    exponent < 0
      ? [magnitude(numerator) << BigInt(-exponent), denominator]
      : [magnitude(numerator), denominator << BigInt(exponent)]
  const estimate = bitLength(numerator) - bitLength(denominator) - precision
  const [high, low] = over(estimate)
  const exponent = Math.max(lowest, bitLength(high / low) > precision ? estimate + 1 : estimate)
  const [top, bottom] = over(exponent)
  const twiceRest = (top % bottom) * 2n
  const roundsUp = twiceRest > bottom || (twiceRest === bottom && (top / bottom) % 2n === 1n)
  const digits = (top / bottom + (roundsUp ? 1n : 0n)) * (numerator < 0n ? -1n : 1n)
  return { exact: scaled(digits, 2n, exponent), value: Number(digits) * 2 ** exponent }
}
