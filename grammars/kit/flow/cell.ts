import { areExhaustive, beyond, type Guard, stillOpen } from './guards.js'

export interface Write<T> {
  value: T
  guards: Guard[]
}

/** With more possibilities than this, no time is spent on proving that the earlier ones are overwritten. */
const MOST_COMPARED = 24

/** A variable or a field. It keeps each write with the guards that it was made under. */
export class Cell<T> {
  private writes: Write<T>[] = []

  set(value: T, guards: Guard[]): void {
    // Only the latest are looked at: one that is missed here is still skipped by `get`.
    const recent = this.writes.splice(-MOST_COMPARED).filter((earlier) => beyond(guards, earlier.guards).length > 0)
    if (guards.length === 0) this.writes = []
    this.writes.push(...recent, { value, guards })
  }

  copy(copyOf = (value: T) => value): Cell<T> {
    const writes = this.writes.map(({ value, guards }) => ({ value: copyOf(value), guards }))
    return Object.assign(new Cell<T>(), { writes })
  }

  /** What it may hold for code under `now`, earliest first, each with the further guards under which it was written. */
  get(now: Guard[]): Write<T>[] {
    const found: Write<T>[] = []
    for (const { value, guards } of this.writes.toReversed()) {
      const open = stillOpen(guards, now)
      if (!open) continue
      const later = () => found.map((write) => stillOpen(write.guards, open)).filter((way) => way !== undefined)
      if (found.length < MOST_COMPARED && areExhaustive(later())) continue
      found.unshift({ value, guards: open })
      if (open.length === 0) break
    }
    return found
  }
}
