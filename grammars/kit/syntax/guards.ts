import type { Node } from 'web-tree-sitter'
import type { Condition, Source } from '../../model/index.js'

/** One outcome of a test. Two tests with the same text may still differ, so `id` is the test's node. */
export interface Guard {
  id: number
  holds: boolean
  /** Empty where there is nothing to show, as for the body of a loop. */
  text: string
}

/** How a language branches. */
export interface Branching {
  /** What must hold for `child` of `parent` to run. */
  guards(parent: Node, child: Node, source: Source): Guard[]
  not(test: string): string
  and: string
}

/** The guard of code that may not run at all, such as a loop's body. */
export const perhaps = ({ id }: Node): Guard[] => [{ id, holds: true, text: '' }]

/** The guards of the `chosen` clause in an `if`/`else if` chain. A clause without a test always passes. */
export function inChain(clauses: Node[], chosen: Node, testOf: (clause: Node) => string | undefined): Guard[] {
  return clauses.slice(0, clauses.findIndex(({ id }) => id === chosen.id) + 1).flatMap((clause) => {
    const text = testOf(clause)
    return text === undefined ? [] : { id: clause.id, holds: clause.id === chosen.id, text }
  })
}

/** The guards that enclose a node, outermost first. */
export function guardsOf(source: Source, node: Node, branching: Branching): Guard[] {
  const guards: Guard[] = []
  let parent = source.root
  for (let child = parent.childWithDescendant(node); child; child = parent.childWithDescendant(node)) {
    guards.push(...branching.guards(parent, child, source))
    if (child.id === node.id) break
    parent = child
  }
  return guards
}

export const exclude = (some: Guard[], others: Guard[]): boolean =>
  some.some((a) => others.some((b) => a.id === b.id && a.holds !== b.holds))

/** Whether one of these branches always runs, whatever the tests give. */
export function areExhaustive(branches: Guard[][]): boolean {
  const id = branches[0]?.[0]?.id
  if (branches.some(({ length }) => length === 0)) return true
  const given = (holds: boolean) =>
    branches.flatMap(([first, ...rest]) => (first && first.id === id && first.holds === holds ? [rest] : []))
  return id !== undefined && areExhaustive(given(true)) && areExhaustive(given(false))
}

export function conditionsOf(guards: Guard[], { not, and }: Branching): Condition[] {
  const shown = guards.filter(({ text }) => text)
  const texts = shown.map(({ text, holds }) => {
    if (!holds) return not(text)
    return shown.length > 1 && / (?:or|\|\|?) /.test(text) ? `(${text})` : text
  })
  return texts.length > 0 ? [{ test: texts.join(` ${and} `), holds: true }] : []
}

export const negation = (word: string) => (test: string) => word + (/^[\w$.:]+$/.test(test) ? test : `(${test})`)
