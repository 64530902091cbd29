import type { Node } from 'web-tree-sitter'
import type { Code } from '../names/class-rules.js'

/** A function's body, reduced to what decides its result for an enum member. */
export type Step =
  | ({ kind: 'result' } & Code)
  | { kind: 'assign'; variable: string; node: Node }
  | { kind: 'break' }
  /** A throw, a loop, an `if`: from here on the result is not known. */
  | { kind: 'unknown' }
  | { kind: 'switch'; subject: string; cases: Case[] }

export interface Case {
  /** Each as written, or `ANY`. */
  labels: string[]
  /** Has a condition besides its labels. */
  guarded?: boolean
  steps: Step[]
  fallsThrough?: boolean
}

/** The label of a `default` that applies only where no other case does, wherever it stands. */
export const ANY = 'default'
export const UNKNOWN: Step = { kind: 'unknown' }

export interface Question {
  /** The expressions that stand for the member: `this`, a parameter. */
  subjects: string[]
  /** Whether a label is the member; nothing where that can't be told. */
  matches(label: string): boolean | undefined
}

/** The expression that the steps give for one member. */
export function outcomeOf(steps: Step[], question: Question): Code | undefined {
  const variables = new Map<string, Code>()

  function run(list: Step[]): Code | 'break' | 'unknown' | undefined {
    for (const step of list) {
      if (step.kind === 'result') return variables.get(step.node.text) ?? step
      if (step.kind === 'break' || step.kind === 'unknown') return step.kind
      if (step.kind === 'assign') {
        if (question.subjects.includes(step.variable)) return 'unknown'
        variables.set(step.variable, step)
        continue
      }
      const ended = question.subjects.includes(step.subject) ? enter(step.cases) : 'unknown'
      if (ended && ended !== 'break') return ended
    }
    return undefined
  }

  function enter(cases: Case[]) {
    const verdicts = ({ labels }: Case) => labels.filter((label) => label !== ANY).map(question.matches)
    const labelled = cases.find((candidate) => verdicts(candidate).some((verdict) => verdict !== false))
    if (labelled && !verdicts(labelled).includes(true)) return 'unknown'
    const chosen = labelled ?? cases.find(({ labels }) => labels.includes(ANY))
    if (!chosen) return undefined
    if (chosen.guarded) return 'unknown'
    for (const next of cases.slice(cases.indexOf(chosen))) {
      const ended = run(next.steps)
      if (ended || !next.fallsThrough) return ended
    }
    return undefined
  }

  const ended = run(steps)
  return typeof ended === 'object' ? ended : undefined
}

/** A map literal as a switch. Where a key is repeated, the later entry wins. */
export const mapSteps = (entries: [key: Node, value: Node][]): Step[] => [
  {
    kind: 'switch',
    subject: 'key',
    cases: entries.toReversed().map(([key, node]) => ({ labels: [key.text], steps: [{ kind: 'result', node }] })),
  },
]
