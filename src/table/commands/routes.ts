// The loops that lie between where a value is made and where it is used.
import { bind, iterationsOf, loopAt } from '../../shapes/loops.js'
import { type Given, Trace } from '../../shapes/operand.js'
import { contains, type Term } from '../../shapes/terms.js'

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

/** A route for each time that a mention runs after `since`: one for each iteration of the loops that enclose only it. */
export function routesTo(mention: Term, since: Term, route: Route): Route[] {
  const between = [...mention.ancestors()].filter((outer) => outer.source !== since.source || !contains(outer, since))
  const isConditional = route.isConditional || between.some((outer) => outer.as('branch') ?? loopAt(outer))
  let routes = [{ ...route, isConditional }]
  for (const loop of between.reverse().flatMap((outer) => loopAt(outer) ?? [])) {
    if (contains(loop.over, mention)) continue
    routes = routes.flatMap((outer) => {
      const found = iterationsOf(loop, new Trace(outer.given))
      // Where the iterations are not known, what depends on them can't be computed, and is reported then.
      if (!found || found.holes.length > 0) return outer
      return found.iterations.map(({ given }) => ({ ...outer, given: bind(outer.given, given) }))
    })
  }
  return routes
}
