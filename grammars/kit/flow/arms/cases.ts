// A look-up runs once for each member, so trying every case on every run would take quadratic time. This finds the
// labels that each case needs, by which `Labels` picks the few cases that may fit a member.
import type { Case, Code, Step, Switch } from '../steps.js'
import type { Form } from './forms.js'
import { withoutParentheses } from './split.js'

/** What a test such as `x == A || x in (B, C)` compares, and with what. */
function comparisonIn(test: Code, formOf: (code: Code) => Form): { subject: Code; labels: Code[] } | undefined {
  const form = formOf(test)
  if (form.kind === 'compare' && form.operator.startsWith('=')) return { subject: form.left, labels: [form.right] }
  if (form.kind === 'among') return { subject: form.subject, labels: form.options }
  const parts = form.kind === 'or' ? form.operands.map((part) => comparisonIn(part, formOf)) : []
  const subject = parts[0]?.subject
  const isAlike = subject && parts.every((part) => part?.subject.text === subject.text)
  return isAlike ? { subject, labels: parts.flatMap((part) => part?.labels ?? []) } : undefined
}

/** For each case, the labels of which one must fit the subject; nothing for a case that is always tried. */
export function labelsOf({ subject, cases }: Switch, formOf: (code: Code) => Form) {
  const written = cases.map(({ labels }) => (Array.isArray(labels) ? labels : undefined))
  if (subject) return { subject, labels: written }
  const tests = written.map((labels) =>
    labels?.[0] && labels.length === 1 ? comparisonIn(labels[0], formOf) : undefined,
  )
  const first = tests.find(Boolean)?.subject
  const text = first?.text
  const labels = tests.map((test) => (test?.subject.text === text ? test?.labels : undefined))
  return { subject: first, labels: labels.map((some) => some?.map(withoutParentheses)) }
}

const returns = ({ steps }: Case) => steps.at(-1)?.kind === 'return'

/** Makes one chain of `if (a) return x; if (b) return y`. */
export function withChains(steps: Step[]): Step[] {
  const joined: Step[] = []
  let chain: Case[] | undefined
  for (const step of steps) {
    const [only, other] = step.kind === 'switch' && !step.subject && !step.breaks && !step.label ? step.cases : []
    const isExit = only && !other && only.labels !== 'default' && returns(only)
    if (!isExit) chain = undefined
    else if (chain) chain.push(only)
    else chain = [only]
    if (!chain || chain.length === 1) joined.push(chain ? { kind: 'switch', cases: chain } : step)
  }
  return joined
}
