// Follows a function for one member of an enum, to find the expression that it returns. Tests on the member are
// decided, so most of the function is skipped. If the rest can return two different things, there is no result.

import type { Node } from 'web-tree-sitter'
import type { Member, Source, Value } from '../../../model/index.js'
import { asWritten, boolean, integer, known, plainText } from '../../../model/values.js'
import { ancestorsOf } from '../../syntax/nodes.js'
import { Cell } from '../cell.js'
import { Path } from '../path.js'
import { type Machine, run, type Verdict } from '../run.js'
import { type Assignment, type Code, nodeOf, type Step } from '../steps.js'
import type { Aspect, Form } from './forms.js'
import { type Labels, NOTHING } from './labels.js'
import type { Routine, Table } from './rules.js'
import { changes, withoutParentheses, wordsIn } from './split.js'

/** What an expression evaluates to. `undefined` stands for something unknown. */
export type Outcome =
  | { kind: 'member'; aspect: Aspect; code: Code }
  | { kind: 'code'; source: Source; code: Code; table?: Table }
  | { kind: 'value'; value(): Value }
  /** A key that a table lacks. */
  | { kind: 'missing' }

/** What all the look-ups of one function share. */
export interface Context {
  labels: Labels
  /** The code of the functions inside it. */
  nested: string
  formOf(code: Code): Form
  /** The names in a label, or in the whole pattern that it heads. */
  wordsOf(label: Code): string[]
  tableAt(source: Source, code: Code): Table | undefined
}

const JUMPS = ['return', 'goto', 'break', 'continue', 'yield']
const SCOPE = /block|^statement(?:s|_list)$|^(?:compound|if|\w*switch)_statement$/
const RECEIVER = /^(?:\$?this|self)$/
const constant = (value: Value): Outcome => ({ kind: 'value', value: () => value })

/** The entry of a table for a member. */
export function entryFor(table: Table, member: Member, aspect: Aspect, labels: Labels): Outcome | undefined {
  for (const { key, value, compute, guard, source = table.source } of table.entries.toReversed()) {
    const isBuilt = guard ? guard.holdsFor?.(member) : true
    const fits = isBuilt !== false && key && labels.fits(source, key, member, aspect) && isBuilt
    if (fits === false) continue
    if (fits && compute) return { kind: 'value', value: compute }
    return fits && value ? { kind: 'code', source, code: value, table } : undefined
  }
  return { kind: 'missing' }
}

export class LookUp implements Machine {
  readonly path = new Path()
  private readonly variables = new Map<string, Cell<Outcome | undefined>>()
  private readonly scopes = new Map<string, Node | undefined>()
  /** The variables that a pointer or a function literal may change at any later time. */
  private readonly escaped = new Set<string>()
  private readonly results: (Outcome | undefined)[] = []

  constructor(
    private readonly routine: Routine,
    private readonly member: Member,
    private readonly context: Context,
  ) {}

  resultOf(steps: Step[]): Outcome | undefined {
    run(steps, this)
    return this.path.ended ? this.common(this.results) : undefined
  }

  /** A statement such as a log line is harmless, but `text.push_str("s")` and `table[key] = 1` are not. */
  perform(code: Code): void {
    const [, name = ''] = /^(?:del(?:ete)?\s+)?(\$?\w+)\s*(?:[.[]|->|<<)/.exec(code.text) ?? []
    if (this.isTracked(name)) this.set(name, undefined)
    this.inspect(code)
  }

  assign({ targets, values, operator, declares }: Assignment): void {
    if (declares && targets.some((target) => this.hidesAnother(target))) this.unknown()
    for (const value of values) this.inspect(value)
    const outcomes = values.map((value) => (operator ? undefined : this.outcomeOf(value)))
    // Go's `text, ok := table[key]`
    const isChecked =
      targets.length === 2 && values.length === 1 && this.context.formOf(values[0] as Code).kind === 'get'
    if (isChecked) outcomes.push(outcomes[0] && constant(boolean(outcomes[0].kind !== 'missing')))
    for (const [index, target] of targets.entries()) {
      const isName = /^\$?[\p{L}\d_]+$/u.test(target.text) && outcomes.length === targets.length
      const [holder] = wordsIn(target)
      if (isName) this.set(target.text, outcomes[index])
      else if (holder && RECEIVER.test(holder)) this.set(target.text, undefined)
      else for (const word of /^[([{]/.test(target.text) ? wordsIn(target) : [holder ?? '']) this.set(word, undefined)
    }
  }

  give(value: Code | undefined): void {
    this.results.push(value && this.outcomeOf(value))
  }

  test(code: Code): Verdict {
    return this.truthOf(code) ?? {}
  }

  switchOn(subject: Code): (label: Code) => Verdict {
    // `switch (true)` and `match (true)` have tests for labels.
    if (withoutParentheses(subject).text === 'true') return (label) => this.test(label)
    this.inspect(subject)
    const outcome = this.outcomeOf(subject)
    return (label) => {
      const verdict = outcome?.kind === 'member' ? this.fits(label, outcome.aspect) : {}
      if (verdict === undefined) this.unknown()
      return verdict ?? true
    }
  }

  turnsOf = (): undefined => undefined
  beforeRepeat = (): void => this.unknown()

  unknown(): void {
    this.results.push(undefined)
    this.path.ended = true
  }

  /** Variables are kept by name alone, so one that hides another in an inner block can't be followed. */
  private hidesAnother(target: Code): boolean {
    const scope = [...ancestorsOf(nodeOf(target))].find(({ type }) => SCOPE.test(type))
    const outer = this.scopes.get(target.text)
    const isHiding =
      outer && scope ? outer.id !== scope.id && outer.endIndex >= scope.endIndex : this.scopes.has(target.text)
    this.scopes.set(target.text, scope)
    return (isHiding && target.text !== '_') || this.routine.subjects.includes(target.text)
  }

  private isTracked(name: string): boolean {
    return (this.variables.has(name) || this.routine.subjects.includes(name)) && !RECEIVER.test(name)
  }

  /** Notes what an expression does besides giving a value: `x++`, `read(&x)`, `x ?: return`. */
  private inspect(code: Code): void {
    const words = wordsIn(code)
    if (words.some((word) => JUMPS.includes(word))) this.unknown()
    for (const word of words.filter((one) => this.isTracked(one))) {
      const text = this.routine.isBorrowed ? code.text.replace(/&(?!mut )/g, '') : code.text
      if (!changes(text, word)) continue
      this.escaped.add(word)
      this.set(word, undefined)
    }
  }

  private set(name: string, outcome: Outcome | undefined): void {
    let cell = this.variables.get(name)
    if (!cell) {
      cell = new Cell()
      // What it held before, where only some runs assign to it.
      cell.set(undefined, [])
      this.variables.set(name, cell)
    }
    const isShared = this.escaped.has(name) || changes(this.context.nested, name)
    cell.set(isShared ? undefined : outcome, this.path.guards)
  }

  /** The outcome, where all are the same. */
  private common(outcomes: (Outcome | undefined)[]): Outcome | undefined {
    const [first] = outcomes
    const isSame = (other?: Outcome) =>
      other === first || (other?.kind === 'code' && first?.kind === 'code' && other.code.text === first.code.text)
    return outcomes.every(isSame) ? first : undefined
  }

  private fits(label: Code, aspect: Aspect): boolean | undefined {
    // A pattern may bind a name that a variable has too.
    if (this.variables.size > 0 && this.context.wordsOf(label).some((word) => this.variables.has(word)))
      return undefined
    return this.context.labels.fits(this.routine.source, label, this.member, aspect)
  }

  private outcomeOf(written: Code): Outcome | undefined {
    const code = withoutParentheses(written)
    const cell = this.variables.get(code.text)
    if (cell) return this.common(cell.get(this.path.guards).map(({ value }) => value))
    if (this.routine.subjects.includes(code.text)) return { kind: 'member', aspect: 'self', code }
    const form = this.context.formOf(code)
    if (form.kind === 'choice') {
      const truth = this.truthOf(form.test)
      if (truth !== undefined) return this.outcomeOf(truth ? form.yes : form.no)
    } else if (form.kind === 'aspect') {
      const of = this.outcomeOf(form.of)
      if (of?.kind === 'member') return { ...of, aspect: form.aspect ?? of.aspect, code }
      if (!form.aspect && this.variables.has(form.of.text)) return of
    } else if (form.kind === 'size') {
      const size = this.tableAt(form.table)?.size
      if (size !== undefined) return constant(integer(size))
    } else if (form.kind === 'get' && this.outcomeOf(form.key)?.kind === 'member') {
      const found = this.entryAt(form)
      return found?.kind === 'missing' && form.fallback ? this.outcomeOf(form.fallback) : found
    } else if ((form.kind === 'otherwise' || form.kind === 'or') && this.isLookUp(form.operands[0])) {
      for (const operand of form.operands.slice(0, -1)) {
        const isKept = form.kind === 'or' ? this.truthOf(operand) : this.isPresent(this.outcomeOf(operand))
        if (isKept !== false) return isKept && this.outcomeOf(operand)
      }
      return this.outcomeOf(form.operands.at(-1) as Code)
    }
    // The evaluator does not know what the variables hold on this run.
    const usesVariable = wordsIn(code).some((word) => this.variables.has(word))
    return usesVariable ? constant(asWritten(code.text)) : { kind: 'code', source: this.routine.source, code }
  }

  private isLookUp(code: Code | undefined): boolean {
    return code !== undefined && (this.context.formOf(code).kind === 'get' || this.variables.has(code.text))
  }

  private tableAt(code: Code): Table | undefined {
    const holder = this.outcomeOf(code)
    return holder?.kind === 'code' ? this.context.tableAt(holder.source, holder.code) : undefined
  }

  private entryAt(form: { table: Code; key: Code }): Outcome | undefined {
    const [table, key] = [this.tableAt(form.table), this.outcomeOf(form.key)]
    return table && key?.kind === 'member' ? entryFor(table, this.member, key.aspect, this.context.labels) : undefined
  }

  private valueIn(outcome: Outcome | undefined): Value | undefined {
    if (outcome?.kind === 'member') return this.context.labels.valueOf(this.member, outcome.aspect)
    if (outcome?.kind === 'code') return this.context.labels.valueAt(outcome.source, outcome.code)
    return outcome?.kind === 'value' ? known(outcome.value()) : undefined
  }

  private isPresent(outcome: Outcome | undefined): boolean | undefined {
    if (outcome?.kind === 'missing' || (outcome?.kind === 'code' && NOTHING.test(outcome.code.text))) return false
    return outcome?.kind === 'member' || this.valueIn(outcome) ? true : undefined
  }

  private truthOf(code: Code): boolean | undefined {
    if ('holdsFor' in code) return code.holdsFor?.(this.member)
    const form = this.context.formOf(code)
    const decided = (verdicts: (boolean | undefined)[], by: boolean) =>
      verdicts.includes(by) ? by : verdicts.includes(undefined) ? undefined : !by
    switch (form.kind) {
      case 'or':
      case 'and':
        return decided(
          form.operands.map((operand) => this.truthOf(operand)),
          form.kind === 'or',
        )
      case 'not': {
        const truth = this.truthOf(form.operand)
        return truth === undefined ? undefined : !truth
      }
      case 'among':
        return decided(
          form.options.map((option) => this.compare(form.subject, '==', option)),
          true,
        )
      case 'compare':
        return this.compare(form.left, form.operator, form.right)
      case 'has': {
        const found = this.entryAt(form)
        if (form.into) this.set(wordsIn(form.into).at(-1) ?? '', found)
        return found && found.kind !== 'missing'
      }
    }
    this.inspect(code)
    const outcome = this.outcomeOf(code)
    const value = this.valueIn(outcome)
    return outcome?.kind === 'missing' ? false : value && 'value' in value ? Boolean(value.value) : undefined
  }

  private compare(left: Code, operator: string, right: Code): boolean | undefined {
    for (const side of [left, right]) this.inspect(side)
    const [a, b] = [this.outcomeOf(left), this.outcomeOf(right)]
    const [x, y] = [() => this.valueIn(a), () => this.valueIn(b)]
    if (!/^[!=]=/.test(operator)) {
      const [first, second] = [x(), y()]
      if (first?.kind !== 'integer' || second?.kind !== 'integer') return undefined
      return first.value === second.value
        ? operator.endsWith('=')
        : first.value < second.value === operator.startsWith('<')
    }
    let isEqual: boolean | undefined
    if (a?.kind === 'member' && b?.kind === 'code') isEqual = this.fits(b.code, a.aspect)
    else if (b?.kind === 'member' && a?.kind === 'code') isEqual = this.fits(a.code, b.aspect)
    else if (NOTHING.test(right.text)) isEqual = this.isPresent(a) === undefined ? undefined : !this.isPresent(a)
    else {
      // Go gives the zero value for a key that is missing.
      const [first, second] = [a?.kind === 'missing' && right.text === '""' ? y() : x(), y()]
      if (first && first.kind !== 'conditional' && first.kind === second?.kind)
        isEqual = plainText(first) === plainText(second)
    }
    return isEqual === undefined ? undefined : isEqual === operator.startsWith('=')
  }
}
