import type { Condition, Source } from '../../../model/index.js'
import { conditionsOf, definedCondition } from './conditions.js'
import type { Definition, Macro } from './scan.js'
import type { Guard } from './tokens.js'
import { unitOf } from './unit.js'

/** With more combinations of conditions than this, a value is shown as written. */
const MOST_BUILDS = 32

/** One combination of a file's conditions. Each condition is decided when something first depends on it. */
export class Build {
  /** The decisions that could have gone either way, in order. */
  readonly choices: boolean[] = []
  private readonly assumed = new Map<string, boolean>()

  constructor(
    readonly source: Source,
    given: Condition[],
    private readonly plan: boolean[],
  ) {
    for (const { test, holds } of given) this.assumed.set(test, holds)
  }

  has(guards: Guard[]): boolean {
    return conditionsOf(this.source, guards)?.every((condition) => this.meets(condition)) ?? false
  }

  /** The `#define` or `#undef` of a name that is in force at a position. */
  definition(name: string, at: number): Definition | undefined {
    const all = this.source.memo(unitOf).definitionsOf(name)
    return all.findLast((definition) => definition.at < at && this.has(definition.guards))
  }

  /** Without a directive for the name, the command line or an unseen header may still define it. */
  defines(name: string, at: number): boolean {
    const definition = this.definition(name, at)
    return definition ? definition.macro !== undefined : this.meets(definedCondition(name))
  }

  private meets({ test, holds }: Condition): boolean {
    if (!this.assumed.has(test)) {
      const choice = this.plan[this.choices.length] ?? true
      this.choices.push(choice)
      this.assumed.set(test, choice)
    }
    return this.assumed.get(test) === holds
  }
}

/** Runs `work` in each distinct build where the guards hold; undefined if there are too many. */
export function inEachBuild<T>(source: Source, guards: Guard[], work: (build: Build) => T): T[] | undefined {
  const given = conditionsOf(source, guards) ?? []
  const outcomes: T[] = []
  for (let plan: boolean[] = []; outcomes.length < MOST_BUILDS; ) {
    const build = new Build(source, given, plan)
    outcomes.push(work(build))
    const open = build.choices.lastIndexOf(true)
    if (open < 0) return outcomes
    plan = [...build.choices.slice(0, open), false]
  }
  return undefined
}

/** Every macro that a name has been defined as, whatever the conditions. */
export const macrosNamed = (source: Source, name: string): Macro[] =>
  source
    .memo(unitOf)
    .definitionsOf(name)
    .flatMap(({ macro }) => macro ?? [])

/** The macro that a name is at a position in every build where the guards hold. */
export function certainMacro(
  source: Source,
  name: string,
  at: number,
  guards: Guard[],
): Macro | 'undecided' | undefined {
  if (source.memo(unitOf).definitionsOf(name).length === 0) return undefined
  const macros = inEachBuild(source, guards, (build) => build.definition(name, at)?.macro)
  return macros?.every((macro) => macro === macros[0]) ? macros[0] : 'undecided'
}
