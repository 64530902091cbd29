import type { Condition } from '../../model/index.js'

/** A test whose outcome is not known. Two tests with the same text may differ, so tests are compared by identity. */
export interface Test {
  /** Left out where there is nothing to show, as for a `try`. */
  text?: string
  /** What to show where it fails, if not its negation. */
  otherwise?: string
  /** In place of `text`: it holds where all of these do. */
  parts?: Guard[]
  /** It guards the body of a loop or a callback, which runs an unknown number of times. */
  repeats?: boolean
  /** It checks for an error, so leaving the function where it holds is a way to fail. */
  isError?: boolean
  /** It is a build condition, which rows show even where their command shares it. */
  isBuild?: boolean
  /** Set once the other outcome is seen to end the program. */
  survivor?: boolean
}

/** One outcome of one test. */
export interface Guard {
  test: Test
  holds: boolean
  /** The guards after it imply it, so it is not shown. */
  isImplied?: boolean
}

const includes = (guards: Guard[], test: Test, holds: boolean) =>
  guards.some((guard) => guard.test === test && guard.holds === holds)

const outcomesOf = (guards: Guard[]) => new Map(guards.map(({ test, holds }) => [test, holds]))

/** The guards that are not among those given. */
export function beyond(guards: Guard[], given: Guard[]): Guard[] {
  // Two lists mostly start with the same guards.
  const start = guards.findIndex((guard, index) => guard !== given[index])
  if (start < 0) return []
  const outcomes = outcomesOf(given.slice(start))
  return guards.slice(start).filter(({ test, holds }) => outcomes.get(test) !== holds)
}

/** The guard of a loop's body or a callback. */
export const repeatedly = (): Guard[] => [{ test: { repeats: true }, holds: true }]

export const repeats = (guards: Guard[]): boolean => guards.some(({ test, holds }) => test.repeats && holds)

/** The guard that holds where not all of these do. */
export function opposite(guards: Guard[]): Guard {
  const [only] = guards
  return only && guards.length === 1
    ? { test: only.test, holds: !only.holds }
    : { test: { parts: guards }, holds: false }
}

/** What must still hold, given `now`, for code under `guards` to have run. Nothing if it can't have. */
export function stillOpen(guards: Guard[], now: Guard[]): Guard[] | undefined {
  const open = beyond(guards, now)
  const outcomes = outcomesOf(open.length > 0 ? now : [])
  const isRuledOut = open.some(({ test, holds }) => test.survivor === !holds || outcomes.get(test) === !holds)
  return isRuledOut ? undefined : open.filter(({ test }) => test.survivor === undefined)
}

/** Whether one of these ways is taken, whatever the tests give. */
export function areExhaustive(ways: Guard[][]): boolean {
  if (ways.some(({ length }) => length === 0)) return true
  const test = ways[0]?.[0]?.test
  if (!test || ![true, false].every((holds) => ways.some((way) => includes(way, test, holds)))) {
    return ways.length > 1 && areExhaustive(ways.slice(1))
  }
  const given = (holds: boolean) =>
    ways.flatMap((way) => (includes(way, test, !holds) ? [] : [way.filter((guard) => guard.test !== test)]))
  return areExhaustive(given(true)) && areExhaustive(given(false))
}

/** How a language writes a condition. */
export interface Words {
  and: string
  or: string
  not(test: string): string
}

/** Guards as a row shows them. */
export function conditionsOf(guards: Guard[], words: Words): Condition[] {
  const operand = (text: string) => (text.includes(` ${words.or} `) ? `(${text})` : text)
  return guards.flatMap(({ test, holds, isImplied }): Condition[] => {
    if (isImplied) return []
    if (!holds && test.otherwise) return [{ test: test.otherwise, holds: true, text: test.otherwise }]
    const join = (parts: string[]) => (parts.length > 1 ? parts.map(operand) : parts).join(` ${words.and} `)
    // Kept, since all the later branches of a long chain share it.
    test.text ??= join(conditionsOf(test.parts ?? [], words).map(({ text = '' }) => text))
    const { text } = test
    return text ? [{ test: text, holds, text: holds ? text : words.not(text) }] : []
  })
}
