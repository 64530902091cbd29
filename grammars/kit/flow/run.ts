// Follows steps in the order in which they would run. Where a test is decided, only that branch is followed; where it
// is not, each is, under its guard. What expressions mean is left to a `Machine`: that of `from.NAME`, or the tracer.
import { type Guard, repeatedly, type Test } from './guards.js'
import type { Branch, Path } from './path.js'
import type { Assignment, Case, Code, Loop, Step, Switch } from './steps.js'

export type Verdict = boolean | Test

/** One turn of a loop: it gives the loop's variables their values. */
export type Turn = [guards: Guard[], bind: () => void]

export interface Machine {
  path: Path
  perform(code: Code): void
  assign(step: Assignment): void
  give(value: Code | undefined, others?: Code[]): void
  test(code: Code): Verdict
  /** Gives the test of whether a label fits the subject. */
  switchOn(subject: Code): (label: Code) => Verdict
  /** The positions of the cases that may fit, in order. Default: all. */
  casesToTry?(step: Switch): number[] | undefined
  /** The turns of a loop over a collection. Nothing where their number is not known. */
  turnsOf(loop: Loop): Turn[] | undefined
  /** Forgets what an unknown number of turns may change. */
  beforeRepeat(loop: Loop): void
  unknown(code: Code | undefined): void
}

/** A counting loop is followed turn by turn up to here, and then as one that repeats. */
const MOST_TURNS = 256
/** A chain with more undecided tests than this is followed in halves. */
const LONGEST_CHAIN = 32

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
  else if (step.kind === 'switch') path.catching('break', () => runSwitch(step, machine), step.label, !step.breaks)
  else if (step.kind === 'loop') path.catching('break', () => runLoop(step, machine), step.label)
  else if (step.kind === 'return') {
    machine.give(step.value, step.others)
    if (!path.ended) path.leave('return')
  } else if (step.kind === 'try') {
    const [first, ...rest] = step.handlers
    const others: Step = { kind: 'try', body: first?.steps ?? [], handlers: rest }
    const attempt = () => choose(path, !first || { otherwise: first.text }, follow(step.body), follow([others]))
    path.finishing(attempt, follow(step.last ?? []))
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

/** Whether a case fits: one of its labels does, and its guard holds. */
function verdictOn({ labels, guard }: Case, fits: (label: Code) => Verdict, machine: Machine): Verdict {
  const verdicts = Array.isArray(labels) ? labels.map(fits) : [labels === 'any']
  if (!verdicts.some(Boolean)) return false
  const further = guard === true ? {} : !guard || machine.test(guard)
  if (further === false || verdicts.includes(true)) return further
  const open = verdicts.filter((verdict) => typeof verdict === 'object')
  return open.length === 1 ? (open[0] as Test) : { text: open.map(({ text }) => text).join(' || ') }
}

function runSwitch(step: Switch, machine: Machine): void {
  const [{ subject, cases }, { path }] = [step, machine]
  const fits = subject ? machine.switchOn(subject) : (label: Code) => machine.test(label)
  const tried = machine.casesToTry?.(step) ?? [...cases.keys()]
  const fallback = tried.find((index) => cases[index]?.labels === 'default') ?? cases.length
  const verdictAt = (index: number) => verdictOn(cases[index] as Case, fits, machine)
  const enter = (index: number) => () => {
    for (let next = index; next < cases.length; next++) {
      run(cases[next]?.steps ?? [], machine)
      if (!cases[next]?.fallsThrough || path.ended) break
    }
  }

  function tryFrom(start: number): void {
    for (let at = start; at < tried.length; at++) {
      const [verdict, work] = [verdictAt(tried[at] as number), enter(tried[at] as number)]
      if (verdict === false) continue
      if (verdict !== true && tried.length - at > LONGEST_CHAIN) tryAtOnce([[verdict, work]], tried.slice(at + 1))
      else choose(path, verdict, work, () => tryFrom(at + 1))
      return
    }
    enter(fallback)()
  }

  function tryAtOnce(ways: Way[], rest: number[]): void {
    let last = fallback
    // The tests are read ahead of their branches, so what they do themselves is under a guard that says nothing.
    path.under(repeatedly(), () => {
      for (const index of rest) {
        const verdict = verdictAt(index)
        if (typeof verdict === 'object') ways.push([verdict, enter(index)])
        else if (verdict) last = index
        if (verdict === true) break
      }
    })
    inHalves(path, ways, enter(last))
  }
  tryFrom(0)
}

type Way = [test: Test, work: () => void]

/** Takes the first way whose test holds. One guard stands for a half that failed, so no branch has many. */
function inHalves(path: Path, ways: Way[], otherwise?: () => void): void {
  const half = ways.length > LONGEST_CHAIN ? ways.length >> 1 : ways.length
  const failed = ways.slice(0, half).map(([test]) => ({ test, holds: false }))
  if (half < ways.length) {
    const test = { parts: failed }
    path.fork([
      [[{ test, holds: false, isImplied: true }], () => inHalves(path, ways.slice(0, half))],
      [[{ test, holds: true }], () => inHalves(path, ways.slice(half), otherwise)],
    ])
  } else {
    const branches = ways.map(([test, work], at): Branch => [[...failed.slice(0, at), { test, holds: true }], work])
    path.fork(otherwise ? [...branches, [failed, otherwise]] : branches)
  }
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
    path.under(repeatedly(), () => {
      machine.beforeRepeat(loop)
      turn()
    })
  }
  run(loop.otherwise ?? [], machine)
}
