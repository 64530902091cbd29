import type { Binding, Condition } from '../../model/index.js'

/** One side of a compile-time `if`, shown in the language's own way of saying "not". */
export function branch(test: string, holds: boolean, not = '!'): Condition {
  const operand = /^[\w.]+(?:\([^()]*\))?$/.test(test) ? test : `(${test})`
  return { test, holds, text: holds ? test : not + operand }
}

/**
 * The definitions of a name that are visible under the `given` conditions. A definition whose own conditions are all
 * given is certain, since a second definition in the same build would not compile.
 */
export function visibleUnder(definitions: Binding[], given: Condition[] = []): Binding[] {
  const stated = (test: string) => given.find((condition) => condition.test === test)?.holds
  const conditionsOf = ({ member }: Binding) => member.conditions ?? []
  const certain = definitions.filter((each) => conditionsOf(each).every(({ test, holds }) => stated(test) === holds))
  if (certain.length > 0) return certain
  return definitions.filter((each) => conditionsOf(each).every(({ test, holds }) => stated(test) !== !holds))
}
