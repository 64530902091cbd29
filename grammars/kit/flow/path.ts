import { beyond, type Guard, opposite } from './guards.js'

type Jump = 'return' | 'break' | 'continue'

interface Exit {
  kind: Jump
  label?: string
  guards: Guard[]
}

/** Nested loops multiply. */
const MOST_TURNS = 20_000

export type Branch = [guards: Guard[], work: () => void]

/**
 * The guards under which the current statement runs. An early exit is kept until
 * the loop or function that it leaves ends, and meanwhile its opposite is a guard: after `if (quiet) return`, `!quiet`.
 */
export class Path {
  guards: Guard[] = []
  /** No run gets here. */
  ended = false
  private exits: Exit[] = []
  private turns = 0

  /** Takes turns from the budget. Once it is spent, every loop is taken for one whose turns are not known. */
  mayUnroll(turns: number): boolean {
    this.turns += turns
    return this.turns <= MOST_TURNS
  }

  leave(kind: Jump, label?: string): void {
    this.exits.push({ kind, label, guards: this.guards })
    this.ended = true
  }

  /** Follows each of several ways, of which a run takes one. */
  fork(branches: Branch[]): void {
    const [outer, mark] = [this.guards, this.exits.length]
    let goesOn = false
    for (const [guards, work] of branches) {
      const [entry, from] = [[...outer, ...guards], this.exits.length]
      Object.assign(this, { guards: entry, ended: false })
      work()
      if (this.ended) this.close(entry, guards.at(-1), from)
      else goesOn = true
    }
    this.ended = !goesOn
    this.resume(outer, mark)
  }

  /** Follows code that only some runs reach. */
  under(guards: Guard[], work: () => void): void {
    if (guards.length === 0) work()
    else
      this.fork([
        [guards, work],
        [[opposite(guards)], () => {}],
      ])
  }

  /** Follows a function, a loop or one turn of it, where jumps of this kind end. */
  catching(kind: Jump, work: () => void, label?: string, needsLabel = false): void {
    const [outer, mark] = [this.guards, this.exits.length]
    work()
    const isCaught = (exit: Exit) => exit.kind === kind && (exit.label ? exit.label === label : !needsLabel)
    const exits = this.exits.splice(mark)
    if (exits.some(isCaught)) this.ended = false
    this.exits.push(...exits.filter((exit) => !isCaught(exit) && kind !== 'return'))
    this.resume(outer, mark)
  }

  /** Follows `work`, and then a `finally` block, which the runs that leave early reach too. */
  finishing(work: () => void, last: () => void): void {
    const outer = this.guards
    work()
    const { guards, ended } = this
    Object.assign(this, { guards: outer, ended: false })
    last()
    Object.assign(this, { guards: [...guards, ...beyond(this.guards, outer)], ended: ended || this.ended })
  }

  /** Follows code that runs whatever the guards here are, such as the top level of an imported file. */
  apart<T>(work: () => T): T {
    const { guards, ended, exits } = this
    Object.assign(this, { guards: [], ended: false, exits: [] })
    const result = work()
    Object.assign(this, { guards, ended, exits })
    return result
  }

  /** Simplifies the exits of a branch that no run comes out of. */
  private close(entry: Guard[], last: Guard | undefined, from: number): void {
    if (last?.test.isError && last.holds) this.exits.length = from
    const [first, ...others] = this.exits.slice(from)
    // Users see the runs that don't fail, so a failure is not a condition on what follows.
    if (!first && last) last.test.survivor = !last.holds
    if (first && others.every(({ kind, label }) => kind === first.kind && label === first.label))
      this.exits.splice(from, Infinity, { ...first, guards: entry })
  }

  private resume(outer: Guard[], mark: number): void {
    this.guards = outer
    for (const exit of this.exits.slice(mark)) {
      const open = beyond(exit.guards, this.guards)
      if (open.length === 0) this.ended = true
      else this.guards = [...this.guards, opposite(open)]
    }
  }
}
