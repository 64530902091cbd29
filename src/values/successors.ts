import type { Declaration, Member } from '../../grammars/model/index.js'

/** Past this many combinations of conditions, a member's place in the count is not computed. */
const MOST_BUILDS = 2048

/** A member's value is that of `base`, or zero, plus `offset`. */
export interface Step {
  base?: Member
  offset: number
}

/** One way in which the conditions met so far may fall, and the step that the next member would get. */
interface Build extends Step {
  assumed: Map<string, boolean>
}

/**
 * For each member, the steps that it can have in a build that includes it. Conditions are tracked by their text, so
 * two members under one `#if` move what follows by 0 or 2, never by 1, and `#else` excludes its `#if`.
 */
export function countMembers(declaration: Declaration): Map<Member, Step[]> {
  const { members } = declaration
  const conditions = members.map((member) => member.source.describe(member).conditions ?? [])
  const lastUse = new Map(conditions.flatMap((list, index) => list.map(({ test }) => [test, index] as const)))
  const indexOf = new Map<Member | undefined, number>(members.map((member, index) => [member, index]))
  const steps = new Map<Member, Step[]>()
  let builds: Build[] = [{ offset: 0, assumed: new Map() }]

  for (const [index, member] of members.entries()) {
    const needs = conditions[index] ?? []
    const restarts =
      declaration.implicit === 'successor' && (member.expression !== undefined || member.compute !== undefined)
    if (restarts && needs.length === 0 && builds.length === 0) builds = [{ offset: 0, assumed: new Map() }]
    for (const { test } of needs) builds = builds.flatMap((build) => decide(build, test))
    const including = builds.filter(({ assumed }) => needs.every(({ test, holds }) => assumed.get(test) === holds))
    steps.set(
      member,
      including.map(({ base, offset }) => ({ base, offset })),
    )
    for (const build of including)
      Object.assign(build, restarts ? { base: member, offset: 1 } : { offset: build.offset + 1 })
    if (builds.length === 1) continue

    const distinct = new Map<string, Build>()
    for (const build of builds) {
      for (const { test } of needs) if (lastUse.get(test) === index) build.assumed.delete(test)
      distinct.set(`${indexOf.get(build.base)} ${build.offset} ${[...build.assumed]}`, build)
    }
    builds = distinct.size > MOST_BUILDS ? [] : [...distinct.values()]
  }
  return steps
}

const decide = (build: Build, test: string): Build[] =>
  build.assumed.has(test)
    ? [build]
    : [false, true].map((holds) => ({ ...build, assumed: new Map(build.assumed).set(test, holds) }))
