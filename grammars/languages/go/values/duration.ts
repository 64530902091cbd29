import type { Value } from '../../../model/index.js'
import { string } from '../../../model/values.js'

const SECOND = 1_000_000_000n

function decimal(amount: bigint, unit: bigint): string {
  const fraction = String(unit + (amount % unit))
    .slice(1)
    .replace(/0+$/, '')
  return `${amount / unit}${fraction && `.${fraction}`}`
}

function spell(nanoseconds: bigint): string {
  if (nanoseconds < 0n) return `-${spell(-nanoseconds)}`
  if (nanoseconds === 0n) return '0s'
  if (nanoseconds < 1000n) return `${nanoseconds}ns`
  if (nanoseconds < 1_000_000n) return `${decimal(nanoseconds, 1000n)}µs`
  if (nanoseconds < SECOND) return `${decimal(nanoseconds, 1_000_000n)}ms`
  const minutes = nanoseconds / (60n * SECOND)
  const seconds = `${decimal(nanoseconds % (60n * SECOND), SECOND)}s`
  return `${minutes >= 60n ? `${minutes / 60n}h` : ''}${minutes > 0n ? `${minutes % 60n}m` : ''}${seconds}`
}

/** A `time.Duration` as users type it, and as Go prints it: `1m30s`. */
export const asDuration = (value: Value): Value => (value.kind === 'integer' ? string(spell(value.value)) : value)
