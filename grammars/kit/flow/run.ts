// Follows steps in the order in which they would run. Where a test is decided, only that branch is followed; where it
// is not, each is, under its guard. What expressions mean is left to a `Machine`: that of `from.NAME`, or the tracer.
import type { Guard, Test } from './guards.js'
import type { Branch, Path } from './path.js'
import type { Assignment, Code, Loop, Step, Switch } from './steps.js'

export type Verdict = boolean | Test

/** One turn of a loop: it gives the loop's variables their values. */
export type Turn = [guards: Guard[], bind: () => void]

export interface Machine {
  path: Path
  perform(code: Code): void
  assign(step: Assignment): void
  give(value: Code | undefined): void
  test(code: Code): Verdict
  /** Gives the test of whether a label fits the subject. */
  switchOn(subject: Code): (label: Code) => Verdict
  /** The turns of a loop over a collection. Nothing where their number is not known. */
  turnsOf(loop: Loop): Turn[] | undefined
  /** Forgets what an unknown number of turns may change. */
  beforeRepeat(loop: Loop): void
  unknown(code: Code | undefined): void
}

/** A counting loop is followed turn by turn up to here, and then as one that repeats. */
const MOST_TURNS = 256

export function run(steps: Step[], machine: Machine): void {
  for (const step of steps) if (!machine.path.ended) runStep(step, machine)
}

function runStep(step: Step, machine: Machine): void {
  const { path } = machine
  const follow = (steps: Step[]) => () => run(steps, machine)
  if (step.kind === 'do') machine.perform(step.code)
  else if (step.kind === 'assign') machine.assign(step)
  else if (step.kind === 'unknown') machine.unknown(step.code)
  else if (step.kind === 'fail') path.ended = true
  else if (step.kind === 'if') choose(path, machine.test(step.test), follow(step.yes), follow(step.no))
  else if (step.kind === 'switch') path.catching('break', () => runSwitch(step, machine), step.label, !step.breaks)
  else if (step.kind === 'loop') path.catching('break', () => runLoop(step, machine), step.label)
  else if (step.kind === 'return') {
    machine.give(step.value)
    if (!path.ended) path.leave('return')
  } else if (step.kind === 'try') {
    const [first, ...rest] = step.handlers
    const others: Step = { kind: 'try', body: first?.steps ?? [], handlers: rest }
    choose(path, !first || { otherwise: first.text }, follow(step.body), follow([others]))
  } else path.leave(step.kind, step.label)
}

export function choose(path: Path, test: Verdict, yes: () => void, no: () => void): void {
  if (typeof test === 'boolean') (test ? yes : no)()
  else
    path.fork([
      [[{ test, holds: true }], yes],
      [[{ test, holds: false }], no],
    ])
}

function anyOf(labels: Code[], fits: (label: Code) => Verdict): Verdict {
  const open: Test[] = []
  for (const label of labels) {
    const verdict = fits(label)
    if (verdict === true) return true
    if (verdict) open.push(verdict)
  }
  if (open.length < 2) return open[0] ?? false
  return { text: open.map(({ text }) => text).join(' || ') }
}

function runSwitch({ subject, cases }: Switch, machine: Machine): void {
  const fits = subject ? machine.switchOn(subject) : (label: Code) => machine.test(label)
  const enter = (start: number) => () => {
    for (const { steps, fallsThrough } of start < 0 ? [] : cases.slice(start)) {
      run(steps, machine)
      if (!fallsThrough || machine.path.ended) break
    }
  }
  const branches: Branch[] = []
  const failed: Guard[] = []
  const chosen = cases.findIndex(({ labels, guard }, index) => {
    let test = labels === 'any' || (labels !== 'default' && anyOf(labels, fits))
    if (test && guard) {
      const further = guard === true ? {} : machine.test(guard)
      test = test === true || further === false ? further : test
    }
    if (typeof test === 'boolean') return test
    branches.push([[...failed, { test, holds: true }], enter(index)])
    failed.push({ test, holds: false })
    return false
  })
  const last = enter(chosen < 0 ? cases.findIndex(({ labels }) => labels === 'default') : chosen)
  machine.path.fork([...branches, [failed, last]])
}

function runLoop(loop: Loop, machine: Machine): void {
  const { path } = machine
  const turn = () => {
    path.catching('continue', () => run(loop.body, machine), loop.label)
    run(loop.next ?? [], machine)
  }
  const turns = loop.over && machine.turnsOf(loop)
  let isOpen = !turns
  for (const [guards, bind] of turns ?? []) {
    if (path.ended) return
    path.under(guards, () => {
      bind()
      turn()
    })
  }
  for (let count = 0; loop.test && count < MOST_TURNS && !path.ended; count++) {
    const verdict = machine.test(loop.test)
    isOpen = verdict !== false
    if (verdict !== true || !loop.next?.length || !path.mayUnroll(1)) break
    turn()
  }
  if (isOpen && !path.ended) {
    path.under([{ test: { repeats: true }, holds: true }], () => {
      machine.beforeRepeat(loop)
      turn()
    })
  }
  run(loop.otherwise ?? [], machine)
}
