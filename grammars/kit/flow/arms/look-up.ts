// Follows a function for one member of an enum, to find the expression that it returns. Tests on the member are
// decided, so most of the function is skipped. If the rest can return two different things, there is no result.

import type { Member, Source, Value } from '../../../model/index.js'
import { asWritten, boolean, integer, known } from '../../../model/values.js'
import type { Holding } from '../../names/changes-in-text.js'
import { Path } from '../path.js'
import { type Machine, run, type Verdict } from '../run.js'
import type { Assignment, Code, Step, Switch } from '../steps.js'
import { allHold, anyHolds, compareValues, negated, type Truth } from '../truth.js'
import type { Context } from './context.js'
import type { Aspect } from './forms.js'
import { NOTHING } from './labels.js'
import { Locals } from './locals.js'
import type { Entry, Routine, Table } from './rules.js'

/** What an expression evaluates to. `undefined` stands for something unknown. */
export type Outcome =
  | { kind: 'member'; aspect: Aspect; code: Code }
  | { kind: 'code'; source: Source; code: Code; table?: Table }
  | { kind: 'value'; value(): Value }
  /** A key that a table lacks. */
  | { kind: 'missing' }

/** Inside an expression, these may leave the function or set any variable. */
const UNFOLLOWED = ['return', 'goto', 'break', 'continue', 'yield', 'eval', 'exec', 'extract']
const RECEIVER = /^(?:\$?this|self)$/
const constant = (value: Value): Outcome => ({ kind: 'value', value: () => value })

/** The entry of a table for a member. */
export function entryFor(table: Table, member: Member, aspect: Aspect, context: Context): Outcome | undefined {
  for (const position of context.entriesFor(table)(aspect)(member).reverse()) {
    const { key, value, compute, guard, source = table.source } = table.entries[position] as Entry
    const isBuilt = guard ? guard.holdsFor?.(member) : true
    const fits = isBuilt !== false && key && context.labels.fits(source, key, member, aspect) && isBuilt
    if (fits === false) continue
    if (fits && compute) return { kind: 'value', value: compute }
    return fits && value ? { kind: 'code', source, code: value, table } : undefined
  }
  return { kind: 'missing' }
}

/** The outcome, where all are the same. */
function common(outcomes: (Outcome | undefined)[]): Outcome | undefined {
  const [first] = outcomes
  const isSame = (other?: Outcome) =>
    other === first || (other?.kind === 'code' && first?.kind === 'code' && other.code.text === first.code.text)
  return outcomes.every(isSame) ? first : undefined
}

export class LookUp implements Machine {
  readonly path = new Path()
  private readonly locals: Locals<Outcome>
  private readonly results: (Outcome | undefined)[] = []

  constructor(
    private readonly routine: Routine,
    private readonly member: Member,
    private readonly context: Context,
  ) {
    this.locals = new Locals(this.path, context.nested, (name) => this.holdingOf(name))
  }

  resultOf(steps: Step[]): Outcome | undefined {
    run(steps, this)
    return this.path.ended ? common(this.results) : undefined
  }

  /** A statement such as a log line is harmless, but `text.push_str("s")` and `table[key] = 1` are not. */
  perform(code: Code): void {
    const [, name = ''] = /^(?:del(?:ete)?\s+)?(\$?\w+)\s*(?:[.[]|->|<<)/.exec(code.text) ?? []
    if (this.isTracked(name)) this.locals.set(name, undefined)
    this.inspect(code)
  }

  assign({ targets, values, operator, declares }: Assignment): void {
    const isHiding = (target: Code) => this.locals.declare(target) || this.routine.subjects.includes(target.text)
    if (declares && targets.some(isHiding)) this.unknown()
    for (const value of values) this.inspect(value)
    const outcomes = values.map((value) => (operator ? undefined : this.outcomeOf(value)))
    // Go's `text, ok := table[key]`
    const isChecked =
      targets.length === 2 && values.length === 1 && this.context.formOf(values[0] as Code).kind === 'get'
    if (isChecked) outcomes.push(outcomes[0] && constant(boolean(outcomes[0].kind !== 'missing')))
    for (const [index, target] of targets.entries()) {
      const isName = /^\$?[\p{L}\d_]+$/u.test(target.text) && outcomes.length === targets.length
      const words = this.context.wordsIn(target)
      const [holder] = words
      if (isName) this.locals.set(target.text, outcomes[index])
      else if (holder && RECEIVER.test(holder)) this.locals.set(target.text, undefined)
      else for (const word of /^[([{]/.test(target.text) ? words : [holder ?? '']) this.locals.set(word, undefined)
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
    if (this.context.bare(subject).text === 'true') return (label) => this.test(label)
    this.inspect(subject)
    const outcome = this.outcomeOf(subject)
    return (label) => {
      const verdict = outcome?.kind === 'member' ? this.fits(label, outcome.aspect) : {}
      if (verdict === undefined) this.unknown()
      return verdict ?? true
    }
  }

  casesToTry(step: Switch): number[] | undefined {
    const { subject, words, byAspect } = this.context.indexOf(step)
    const outcome = subject && this.outcomeOf(subject)
    const isPlain = outcome?.kind === 'member' && !this.locals.names().some((name) => words().has(name))
    return isPlain ? byAspect(outcome.aspect)(this.member) : undefined
  }

  turnsOf = (): undefined => undefined
  beforeRepeat = (): void => this.unknown()

  unknown(): void {
    this.results.push(undefined)
    this.path.ended = true
  }

  private isTracked(name: string): boolean {
    return (this.locals.has(name) || this.routine.subjects.includes(name)) && !RECEIVER.test(name)
  }

  private holdingOf(name: string): Holding {
    const held = this.locals.get(name) ?? []
    const isTable = (one?: Outcome) => one?.kind === 'code' && this.context.tableAt(one.source, one.code)
    if (held.every((one) => one?.kind === 'member')) return 'member'
    return held.some(isTable) ? 'table' : this.context.rules.hasReferences ? 'reference' : 'value'
  }

  /** Notes what an expression does besides giving a value: `x++`, `read(&x)`, `x ?: return`. */
  private inspect(code: Code): void {
    const { text } = this.context.bare(code)
    for (const word of this.context.wordsIn(code)) {
      if (UNFOLLOWED.includes(word)) this.unknown()
      else if (this.isTracked(word) && (word !== text || this.locals.has(word)))
        this.locals.forgetIfChanged(word, this.routine.isBorrowed ? text.replace(/&(?!mut )/g, '') : text)
    }
  }

  private fits(label: Code, aspect: Aspect): Truth {
    // A pattern may bind a name that a variable has too.
    if (this.locals.names().some((name) => this.context.wordsOf(label).includes(name))) return undefined
    return this.context.labels.fits(this.routine.source, label, this.member, aspect)
  }

  private outcomeOf(written: Code): Outcome | undefined {
    const { code, text } = this.context.bare(written)
    const held = this.locals.get(text)
    if (held) return common(held)
    if (this.routine.subjects.includes(text)) return { kind: 'member', aspect: 'self', code }
    const form = this.context.formOf(code)
    if (form.kind === 'choice') {
      const truth = this.truthOf(form.test)
      if (truth !== undefined) return this.outcomeOf(truth ? form.yes : form.no)
    } else if (form.kind === 'aspect') {
      const of = this.outcomeOf(form.of)
      if (of?.kind === 'member') return { ...of, aspect: form.aspect ?? of.aspect, code }
      if (!form.aspect && this.locals.has(form.of.text)) return of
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
    const usesVariable = this.locals.names().some((name) => this.context.wordsIn(code).includes(name))
    return usesVariable ? constant(asWritten(text)) : { kind: 'code', source: this.routine.source, code }
  }

  private isLookUp(code: Code | undefined): boolean {
    return code !== undefined && (this.context.formOf(code).kind === 'get' || this.locals.has(code.text))
  }

  private tableAt(code: Code): Table | undefined {
    const holder = this.outcomeOf(code)
    return holder?.kind === 'code' ? this.context.tableAt(holder.source, holder.code) : undefined
  }

  private entryAt(form: { table: Code; key: Code }): Outcome | undefined {
    const [table, key] = [this.tableAt(form.table), this.outcomeOf(form.key)]
    return table && key?.kind === 'member' ? entryFor(table, this.member, key.aspect, this.context) : undefined
  }

  private isItem(code: Code, { entries, source }: Table): Truth {
    const item = this.outcomeOf(code)
    if (item?.kind !== 'member') return undefined
    const fits = ({ value, compute }: Entry) => {
      const label = compute ? known(compute()) : value
      return label && this.context.labels.fits(source, label, this.member, item.aspect)
    }
    return anyHolds(entries.map(fits))
  }

  private valueIn(outcome: Outcome | undefined): Value | undefined {
    if (outcome?.kind === 'member') return this.context.labels.valueOf(this.member, outcome.aspect)
    if (outcome?.kind === 'code') return this.context.labels.valueAt(outcome.source, outcome.code)
    return outcome?.kind === 'value' ? known(outcome.value()) : undefined
  }

  private isPresent(outcome: Outcome | undefined): Truth {
    if (outcome?.kind === 'missing' || (outcome?.kind === 'code' && NOTHING.test(outcome.code.text))) return false
    return outcome?.kind === 'member' || this.valueIn(outcome) ? true : undefined
  }

  private truthOf(code: Code): Truth {
    if ('holdsFor' in code) return code.holdsFor?.(this.member)
    const form = this.context.formOf(code)
    switch (form.kind) {
      case 'or':
      case 'and':
        return (form.kind === 'or' ? anyHolds : allHold)(form.operands.map((operand) => this.truthOf(operand)))
      case 'not':
        return negated(this.truthOf(form.operand))
      case 'among':
        return anyHolds(form.options.map((option) => this.compare(form.subject, '==', option)))
      case 'compare':
        return this.compare(form.left, form.operator, form.right)
      case 'has': {
        const table = this.tableAt(form.table)
        if (table && (form.by ? form.by === 'item' : table.isList)) return this.isItem(form.key, table)
        const found = this.entryAt(form)
        if (form.into) this.locals.set(this.context.wordsIn(form.into).at(-1) ?? '', found)
        return found && found.kind !== 'missing'
      }
    }
    this.inspect(code)
    const outcome = this.outcomeOf(code)
    const value = this.valueIn(outcome)
    if (value?.kind === 'string') return !(this.context.rules.falseTexts ?? ['']).includes(value.value)
    return outcome?.kind === 'missing' ? false : value && 'value' in value ? Boolean(value.value) : undefined
  }

  private compare(left: Code, operator: string, right: Code): Truth {
    for (const side of [left, right]) this.inspect(side)
    const [a, b] = [this.outcomeOf(left), this.outcomeOf(right)]
    if (/^[!=]=/.test(operator)) {
      const isNegated = operator.startsWith('!')
      if (a?.kind === 'member' && b?.kind === 'code') return negated(this.fits(b.code, a.aspect), isNegated)
      if (b?.kind === 'member' && a?.kind === 'code') return negated(this.fits(a.code, b.aspect), isNegated)
      if (NOTHING.test(right.text)) return negated(this.isPresent(a), !isNegated)
      // Go gives the zero value for a key that is missing.
      if (a?.kind === 'missing' && right.text === '""') return !isNegated
    }
    // C may take an enum for unsigned, and then `-1` for the largest value.
    if (right.text.startsWith('-') && a?.kind === 'member' && a.aspect === 'self') return undefined
    return compareValues(this.valueIn(a), operator, this.valueIn(b))
  }
}
