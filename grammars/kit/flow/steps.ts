import type { Node } from 'web-tree-sitter'
import type { Member } from '../../model/index.js'

/** An expression for which the grammar has no node of its own. `node` says where it appears. */
export interface Snippet {
  text: string
  node: Node
  /** Set where the text is a part of the node's. */
  startIndex?: number
  /** Makes it a test that is not code: whether the member is in the same builds as what the test guards. */
  holdsFor?(member: Member): boolean | undefined
}

export type Code = Node | Snippet

export const nodeOf = (code: Code): Node => ('node' in code ? code.node : code)

/** A statement of any language, reduced to what decides which code runs and what the variables hold. */
export type Step =
  /** An expression that is there for its effects. */
  | { kind: 'do'; code: Code }
  | Assignment
  /** `others` are the results after the first. */
  | { kind: 'return'; value?: Code; others?: Code[] }
  | { kind: 'break' | 'continue'; label?: string }
  /** A throw, or a call that ends the program. */
  | { kind: 'fail' }
  | Switch
  | Loop
  | { kind: 'try'; body: Step[]; handlers: { text: string; steps: Step[] }[]; last?: Step[] }
  /** Anything else. It may do whatever a statement can. */
  | { kind: 'unknown'; code?: Code }

export interface Assignment {
  kind: 'assign'
  targets: Code[]
  /** One for each target, one for all of them, or none for a bare declaration or a deletion. */
  values: Code[]
  /** The `+` of `+=` and of `++`. */
  operator?: string
  declares?: boolean
}

export interface Switch {
  kind: 'switch'
  /** Left out where each label is a test of its own, as in an `if` and its `elif` clauses. */
  subject?: Code
  cases: Case[]
  /** A `break` inside it leaves it, and not the enclosing loop. */
  breaks?: boolean
  label?: string
}

export interface Case {
  /** `any` fits whatever reaches it. `default` is tried last, wherever it appears. */
  labels: Code[] | 'any' | 'default'
  /** A further test. `true` for one that can't be read, such as a pattern on a payload. */
  guard?: Code | true
  steps: Step[]
  fallsThrough?: boolean
}

export interface Loop {
  kind: 'loop'
  body: Step[]
  /** For a loop over a collection: the collection, and the variables that get each key and each element. */
  over?: Code
  key?: Code
  element?: Code
  /** A list's positions are texts, as in JavaScript's `for … in`. */
  hasTextKeys?: boolean
  /** For any other loop: its test, and what runs after each turn. */
  test?: Code
  next?: Step[]
  /** Runs unless a `break` leaves the loop. */
  otherwise?: Step[]
  label?: string
}

export const UNKNOWN: Step = { kind: 'unknown' }

export function ifStep(test: Code | undefined, yes: Step[], no: Step[] = []): Step {
  const otherwise: Case[] = no.length > 0 ? [{ labels: 'any', steps: no }] : []
  return test ? { kind: 'switch', cases: [{ labels: [test], steps: yes }, ...otherwise] } : UNKNOWN
}

/** Each step and all those inside it. */
export function* stepsIn(steps: Step[]): Generator<Step> {
  for (const step of steps) {
    yield step
    if (step.kind === 'switch') yield* stepsIn(step.cases.flatMap((one) => one.steps))
    if (step.kind === 'loop') yield* stepsIn([...step.body, ...(step.next ?? []), ...(step.otherwise ?? [])])
    if (step.kind === 'try')
      yield* stepsIn([step.body, ...step.handlers.map((one) => one.steps), step.last ?? []].flat())
  }
}
