// Reads a program in the order in which it would run, to find the command line that it builds. None of it is run.
// The tracer knows no language and no framework: `parts.ts` says what it asks of each. This file is the machine
// that `run` drives; `expressions.ts` and `calls.ts` work out what expressions refer to.
import type { Node } from 'web-tree-sitter'
import type { Place, Source } from '../../../model/index.js'
import { asWritten, integer, string } from '../../../model/values.js'
import { repeats } from '../guards.js'
import { type Machine, run, type Turn, type Verdict } from '../run.js'
import { type Assignment, type Code, type Loop, nodeOf, stepsIn } from '../steps.js'
import {
  type AbstractValue,
  type Call,
  type Callable,
  idOf,
  isMade,
  isNothing,
  itemsOf,
  madeIn,
  nothing,
  OTHERS,
  type Struct,
  scalar,
  textOf,
  unknown,
} from './abstract-values.js'
import { callMethod, callThing, construct, enter } from './calls.js'
import { evaluate, memberOf } from './expressions.js'
import { areEqual, combine, truthOf } from './operations.js'
import type { Framework, TracedLanguage } from './parts.js'
import { Variables } from './variables.js'

export class Tracer extends Variables implements Machine {
  /** The functions that are being followed now. */
  readonly open = new Set<string>()
  /** What the top level of a file made, by the expression that made it, for other files that import it. */
  readonly results = new Map<string, AbstractValue>()
  /** The latest instance of each class. */
  readonly instances = new Map<string, Struct>()
  /** Where the items of each comprehension go, by their expression. */
  readonly collectors = new Map<number, (item: AbstractValue) => void>()
  steps = 0
  depth = 0
  /** How many turns of loops have begun. Before the first, no function literal needs a copy of its variables. */
  loops = 0
  constructor(
    readonly language: TracedLanguage,
    framework: Framework,
    /** The file that the request names. */
    readonly home: Source,
  ) {
    super(framework, home)
  }

  at = (code: Code): Place => ({ source: this.frame.at.source, node: nodeOf(code) })
  evaluate = (code: Code): AbstractValue => evaluate(this, this.at(code))
  enter = (callable: Callable, call?: Call): AbstractValue | undefined => enter(this, callable, call)

  call = (callee: AbstractValue, call: Call): AbstractValue | undefined =>
    this.each(callee, (one) => callThing(this, one, call), call.at)
  callMethod = (self: AbstractValue, call: Call): AbstractValue | undefined => callMethod(this, self, call)

  construct = (type: Place, call: Call): Struct => construct(this, type, call)

  /** The latest instance of a class, or else one as any caller might make it. */
  instanceOf = (type: Place): Struct =>
    this.instances.get(idOf(type)) ?? this.atTopOf(type.source, () => construct(this, type, undefined))

  hasEntered = (at: Place): boolean => this.entered.has(idOf(at))

  /** Follows a function that nothing was seen to call. A method is given an instance of `type`. */
  enterUncalled(at: Place, type?: Place): void {
    const self = type && !this.hasEntered(at) ? this.instanceOf(type) : undefined
    const callable: Callable = {
      kind: 'function',
      at: { source: at.source, node: at.node },
      value: asWritten(''),
      self,
      owner: type,
    }
    if (!this.hasEntered(at)) this.atTopOf(at.source, () => this.enter(callable))
  }

  /** Whether a function literal names a variable that holds one of the framework's objects. */
  mentionsMade({ at, frame }: Callable): boolean {
    const holds = (node: Node) => {
      const variable = this.language.variableAt({ ...at, node }, this)
      return (
        variable &&
        this.cellOf({ ...variable, initial: undefined })
          ?.get([])
          .some(({ value }) => isMade(value))
      )
    }
    return frame !== undefined && this.within(frame, () => at.node.descendantsOfType('identifier').some(holds))
  }

  /** Follows the top level of a file, once. */
  runFile(source: Source): void {
    const at = { source, node: source.root }
    if (this.entered.has(idOf(at))) return
    this.entered.add(idOf(at))
    this.atTopOf(source, () => run(this.language.stepsOf(at), this))
  }

  /** What an expression at the top level of a file refers to. It is computed once. */
  initialiser(at: Place): AbstractValue {
    const thing = this.results.get(idOf(at))
    if (thing) return thing
    this.results.set(idOf(at), unknown(at))
    const made = this.atTopOf(at.source, () => this.evaluate(at.node))
    this.results.set(idOf(at), made)
    return made
  }

  /** Gives a thing to a name, a field, an element or a pattern. */
  bind(target: Node, thing: AbstractValue, declares: boolean): void {
    const at = this.at(target)
    const form = this.language.formOf(at, this)
    if (form?.kind === 'name') {
      const variable = this.language.variableAt(at, this)
      if (variable) this.write(variable, thing, at, declares)
    } else if (form?.kind === 'same') this.bind(form.inner, thing, declares)
    else if (form?.kind === 'default')
      this.bind(form.inner, isNothing(thing) ? this.evaluate(form.fallback) : thing, declares)
    else if (form?.kind === 'list') {
      const isPlain = form.items.every((item) => this.language.formOf(this.at(item), this)?.kind !== 'spread')
      const items = isPlain ? itemsOf(thing) : undefined
      for (const [index, item] of form.items.entries())
        this.bind(
          item,
          items ? (items[index] ?? nothing(at)) : { ...this.itemsIn(thing).at(-1)?.value, ...unknown(this.at(item)) },
          declares,
        )
    } else if (form?.kind === 'record') {
      for (const { key, value } of form.entries)
        this.bind(
          value,
          (typeof key === 'string' && memberOf(this, thing, key, this.at(value))) || unknown(this.at(value)),
          declares,
        )
    } else if (form?.kind === 'spread') this.bind(form.inner, unknown(at), declares)
    else if (form?.kind === 'target') {
      const pointer = this.evaluate(form.inner)
      if (pointer.kind === 'scalar') pointer.cell?.set(thing, this.path.guards)
      else this.forget(pointer, at)
    } else if (form?.kind === 'member' || form?.kind === 'index') {
      const name = form.kind === 'member' ? form.name : textOf(this.evaluate(form.key))
      this.each(this.evaluate(form.object), (holder) => {
        if (holder.kind === 'struct' && name !== undefined)
          this.set(holder, name, this.name(thing, form.kind === 'member' ? [name] : []), at)
        else this.forget(holder, at)
        this.changeFrom(holder, form.kind === 'member' ? form.name : '[]', at)
        return undefined
      })
    }
  }

  perform(code: Code): void {
    const thing = this.evaluate(code)
    this.collectors.get(nodeOf(code).id)?.(thing)
  }

  assign({ targets, values, operator, declares = false }: Assignment): void {
    const things = values.map(this.evaluate)
    for (const [index, code] of targets.entries()) {
      const at = this.at(code)
      const given = values.length === targets.length || index === 0 ? things[index] : undefined
      let thing =
        given ??
        (values.length === 0 && declares ? (this.language.variableAt(at, this)?.zero?.() ?? nothing(at)) : unknown(at))
      if (operator) {
        const before = this.evaluate(code)
        const operand = given ?? scalar(at, integer(1))
        if (before.kind === 'list' && operator === '+') this.push(before, this.itemsIn(operand))
        thing =
          before.kind === 'list' && operator === '+'
            ? before
            : (combine(this, operator, before, operand, at) ?? unknown(at))
      }
      this.bind(at.node, thing, declares)
    }
  }

  give(code: Code | undefined): void {
    this.frame.results.set(code ? this.evaluate(code) : nothing(this.frame.at), this.path.guards)
  }

  test(code: Code): Verdict {
    const stated = this.language.testAt?.(this.at(code), this)
    return typeof stated === 'boolean'
      ? stated
      : (truthOf(this, this.evaluate(code)) ?? { text: this.shown(code), ...stated })
  }

  shown(code: Code): string {
    const form = this.language.formOf(this.at(code), this)
    return form?.kind === 'same' && code.text.startsWith('(')
      ? this.shown(form.inner)
      : this.language.codeOf(this.at(code))
  }

  switchOn(code: Code): (label: Code) => Verdict {
    const subject = this.evaluate(code)
    return (label) => areEqual(subject, this.evaluate(label)) ?? { text: `${this.shown(code)} == ${this.shown(label)}` }
  }

  turnsOf(loop: Loop): Turn[] {
    const { over, key, element } = loop
    const written = this.evaluate(over as Code)
    const whole = this.language.itemsIn?.(written, this) ?? written
    const thing = this.path.mayUnroll(whole.kind === 'list' ? whole.items.length : 1) ? whole : unknown(whole.at)
    const isMap = thing.kind === 'struct' && !thing.type && !isMade(thing) && !thing.fields.has(OTHERS)
    const names = isMap ? [...thing.fields.keys()] : undefined
    const items = isMap
      ? names?.map((name) => ({ value: this.get(thing, name) ?? unknown(thing.at), guards: [] }))
      : this.itemsIn(thing)
    const firstGuarded = (items ?? []).findIndex(({ guards }) => guards.length > 0)
    return (items ?? []).map(({ value, guards }, index): Turn => {
      const isPlaced = firstGuarded < 0 || index < firstGuarded
      const position = names ? string(names[index] ?? '') : isPlaced ? integer(index) : undefined
      const bind = () => {
        this.loops++
        if (repeats(guards)) this.beforeRepeat(loop)
        if (key) this.bind(nodeOf(key), position ? scalar(thing.at, position) : unknown(this.at(key)), true)
        if (element) this.bind(nodeOf(element), value, true)
      }
      return [guards, bind]
    })
  }

  /** Each turn may start with what the turn before left in a variable. */
  beforeRepeat(loop: Loop): void {
    for (const step of stepsIn([loop])) {
      for (const at of step.kind === 'assign' && !step.declares ? step.targets.map(this.at) : []) {
        const variable = this.language.formOf(at, this)?.kind === 'name' && this.language.variableAt(at, this)
        const cell = variable ? this.cellOf(variable) : undefined
        const held = this.read(cell, at)
        if (held?.kind === 'list') this.push(held, this.itemsIn(unknown(at)))
        else if (held && madeIn(held).length === 0) cell?.set(unknown(at), this.path.guards)
      }
    }
  }

  unknown(code: Code | undefined): void {
    const { source, node } = this.at(code ?? this.frame.at.node)
    const jumps = node.type === 'goto_statement' && this.framework.adds.test(this.frame.at.node.text)
    if (!jumps && !this.framework.adds.test(node.text)) return
    const reason = `A statement that may add flags or commands can't be ${node.hasError ? 'parsed' : 'followed'}`
    for (const gaps of [this.strays.flags, this.strays.commands]) gaps.push({ reason, source, node })
  }
}
