// The calls and loops that lie between where a value is made and where it is used.
import { loopAt, roundsOf } from '../../shapes/loops.js'
import { callablesOf } from '../../shapes/names.js'
import { type Given, Trace } from '../../shapes/operand.js'
import { accepts, functionsOf } from '../../shapes/signatures.js'
import { contains, type Term } from '../../shapes/terms.js'
import { writtenPath } from '../../shapes/words.js'
import { argumentFor } from '../../shapes/wrappers.js'

/** Calls whose result is a list of all that their arguments hold. */
export const JOINS_LISTS = /^(?:append|[cC]oncat|array_merge)$/

/** How the value came to a place. */
export interface Route {
  given: Given
  /** The calls that are under way, innermost first. */
  via: Term[]
  isConditional?: boolean
  /** The place holds a list with the value in it. */
  isInList?: boolean
  /** The library calls the enclosing function, and so takes its result. */
  isCallback?: boolean
}

/** What a function's parameters stand for in a call of it. */
export function givenIn(callable: Term, call: Term, given: Given): Given {
  const bound = (callable.as('function')?.parameters ?? []).map(
    (slot) => [slot.target, (trace: Trace) => argumentFor(slot, callable, call, trace)] as const,
  )
  return new Map([...given, ...bound])
}

/** The function of the project that a call runs, where there is only one. */
export function calledBy(call: Term, path = writtenPath(call)): Term | undefined {
  const all = (callablesOf(path, call) ?? []).flatMap(functionsOf)
  const [only, other] = all.length > 1 ? all.filter((callable) => accepts(callable, call)) : all
  return other ? undefined : only
}

/** A route for each time that a mention runs after `since`: one for each round of the loops that enclose only it. */
export function routesTo(mention: Term, since: Term, route: Route): Route[] {
  const between = [...mention.ancestors()].filter((outer) => outer.source !== since.source || !contains(outer, since))
  const isConditional = route.isConditional || between.some((outer) => outer.as('branch') ?? loopAt(outer))
  let routes = [{ ...route, isConditional }]
  for (const loop of between.reverse().flatMap((outer) => loopAt(outer) ?? [])) {
    if (contains(loop.over, mention)) continue
    routes = routes.flatMap((outer) => {
      const found = roundsOf(loop, new Trace(outer.given))
      // Where the rounds are not known, what depends on them can't be computed, and is reported then.
      if (!found || found.holes.length > 0) return outer
      return found.rounds.map(({ given }) => ({
        ...outer,
        given: new Map([...outer.given, ...given.map(([target, operand]) => [target, () => operand] as const)]),
      }))
    })
  }
  return routes
}
