import type { Condition, Value } from '../../../model/index.js'
import { either, integer, known, string } from '../../../model/values.js'
import { returnedBy } from '../calls.js'
import { valueAt } from '../values.js'
import type { Rules } from './rules.js'

const MOST_RUNS = 256

/** The state of `auto()` under one combination of the conditions so far. */
interface Run {
  assumed: Map<string, boolean>
  count: number
  last?: bigint
  highest?: bigint
  /** Some value so far is not a known integer. */
  lost?: boolean
}

export interface Counted {
  name: string
  guards: Condition[]
  looped: boolean
  /** The explicit value; undefined for `auto()`. */
  explicit(): Value | undefined
}

/** Returns a function from a member's index to its `auto()` value. The members are counted only once. */
export function automaticValues(members: Counted[], rules: Rules, start = 1n): (index: number) => Value | undefined {
  const values: (Value | undefined)[] = []
  let runs: Run[] = [{ assumed: new Map(), count: 0 }]

  function step(member: Counted): void {
    const index = values.push(undefined) - 1
    const explicit = member.explicit()
    for (const { test } of member.guards) runs = runs.flatMap((run) => decide(run, test))
    if (runs.length > MOST_RUNS || member.looped) runs = []
    const including = runs.filter(({ assumed }) =>
      member.guards.every(({ test, holds }) => assumed.get(test) === holds),
    )
    const options = including.map((run) => {
      const value = explicit ?? next(member.name, run, rules, start)
      advance(run, value)
      return value
    })
    if (options.length > 0 && options.every((option) => option !== undefined)) values[index] = either(options)
  }

  return (index) => {
    for (let member = members[values.length]; member && values.length <= index; member = members[values.length])
      step(member)
    return values[index]
  }
}

const decide = (run: Run, test: string): Run[] =>
  run.assumed.has(test)
    ? [run]
    : [false, true].map((holds) => ({ ...run, assumed: new Map(run.assumed).set(test, holds) }))

function advance(run: Run, value: Value | undefined): void {
  run.count++
  if (value?.kind !== 'integer') run.lost = true
  else {
    run.last = value.value
    if (run.highest === undefined || value.value > run.highest) run.highest = value.value
  }
}

function next(name: string, { count, last, highest, lost }: Run, rules: Rules, start: bigint): Value | undefined {
  const { generator, counts } = rules
  if (generator) {
    const result = returnedBy(generator, { positional: [string(name), integer(start), integer(count)] })
    return result && known(valueAt(result))
  }
  if (counts === 'name' || counts === 'lower') return string(counts === 'name' ? name : name.toLowerCase())
  if (!counts || lost) return undefined
  if (highest === undefined) return integer(start)
  if (counts === 'bits')
    return highest < 0n ? undefined : integer(highest ? 1n << BigInt(highest.toString(2).length) : 1n)
  // After `A = 5; B = 2`, Python gives 3 up to version 3.10, and 6 from 3.13.
  return last === highest ? integer(highest + 1n) : undefined
}
