// Reads a program in the order in which it would run, to find the command line that it builds. None of it is run.
// The tracer knows no language and no framework: `parts.ts` says what it asks of each. This file is the machine
// that `run` drives; `expressions.ts` and `calls.ts` evaluate expressions.

import type { Node } from 'web-tree-sitter'
import type { Place, Source } from '../../../model/index.js'
import { asWritten, integer, string } from '../../../model/values.js'
import { partsOf } from '../../syntax/nodes.js'
import { Cell } from '../cell.js'
import { repeats } from '../guards.js'
import { type Machine, run, type Turn, type Verdict } from '../run.js'
import { type Assignment, type Code, type Loop, nodeOf, stepsIn } from '../steps.js'
import {
  type AbstractValue,
  type Call,
  type Callable,
  type Frame,
  idOf,
  isLeftOut,
  isMade,
  isMap,
  itemsOf,
  madeIn,
  nothing,
  originOf,
  type Struct,
  scalar,
  takenFrom,
  textOf,
  unknown,
} from './abstract-values.js'
import { callMethod, callThing, construct, enter } from './calls.js'
import { evaluate, keyOf, memberOf } from './expressions.js'
import { areEqual, combine, truthOf } from './operations.js'
import { type Form, shapeAt } from './parts.js'
import { Variables } from './variables.js'

export class Tracer extends Variables implements Machine {
  /** The functions that are being followed now. */
  readonly open = new Set<string>()
  /** What the top level of a file made, by the expression that made it, for other files that import it. */
  readonly results = new Map<string, AbstractValue>()
  /** A function's results after the first, by the call that gave them. */
  readonly otherResults = new Map<string, Frame['others']>()
  /** The latest instance of each class. */
  readonly instances = new Map<string, Struct>()
  /** Where the items of each comprehension go, by their expression. */
  readonly collectors = new Map<number, (item: AbstractValue) => void>()
  steps = 0
  depth = 0
  /** How many turns of loops have begun. Before the first, no function literal needs a copy of its variables. */
  loops = 0

  at = (code: Code): Place => ({ source: this.frame.at.source, node: nodeOf(code) })
  evaluate = (code: Code): AbstractValue => evaluate(this, this.at(code))
  /** What a loop over a thing goes through. */
  iterated = (thing: AbstractValue): AbstractValue => this.language.itemsIn?.(thing, this) ?? thing

  call = (callee: AbstractValue, call: Call): AbstractValue | undefined =>
    this.each(callee, (one) => callThing(this, one, call), call.at)
  callMethod = (self: AbstractValue, call: Call): AbstractValue | undefined => callMethod(this, self, call)

  construct = (type: Place, call: Call): Struct => construct(this, type, call)

  formOf(code: Code): Form | undefined {
    const at = this.at(code)
    const own = this.language.forms[at.node.type]
    const [first = at.node, second = at.node, ...rest] = own ? partsOf(at.node) : []
    return own ? own(at, [first, second, ...rest], this) : shapeAt(at)
  }

  /** The latest instance of a class, or else one as any caller might make it. */
  instanceOf = (type: Place): Struct =>
    this.instances.get(idOf(type)) ?? this.atTopOf(type.source, () => construct(this, type, undefined))

  hasEntered = (at: Place): boolean => this.entered.has(idOf(at))

  /** Follows a function that nothing was seen to call. A method is given an instance of `owner`. */
  enterUncalled({ source, node }: Place, owner?: Place): void {
    const at = { source, node }
    // Making the instance may call the method.
    const self = owner && !this.hasEntered(at) ? this.instanceOf(owner) : undefined
    const callable: Callable = { kind: 'function', at, value: asWritten(''), self, owner }
    if (!this.hasEntered(at)) this.atTopOf(source, () => enter(this, callable, undefined))
  }

  /** Whether a function literal names a variable that holds one of the framework's objects. */
  mentionsMade({ at, frame }: Callable): boolean {
    const holds = (node: Node) => {
      const variable = this.language.variableAt({ ...at, node }, this)
      const cell = variable && this.cellOf({ ...variable, initial: undefined })
      return cell?.get([]).some(({ value }) => isMade(value))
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

  /** Gives a thing to a name, a field, an element or a pattern. Without one, the target is deleted. */
  bind(target: Node, given: AbstractValue | undefined, declares: boolean): void {
    const at = this.at(target)
    const thing = given ?? unknown(at)
    const form = this.formOf(target)
    if (form?.kind === 'name') {
      const variable = this.language.variableAt(at, this)
      if (variable) this.write(variable, thing, at, declares)
    } else if (form?.kind === 'same') this.bind(form.inner, thing, declares)
    else if (form?.kind === 'list' || form?.kind === 'map') {
      const items = form.items.some(({ spread }) => spread) ? undefined : itemsOf(thing)
      for (const [index, item] of form.items.entries()) {
        const [place, key] = [this.at(item.value), keyOf(this, item)]
        const element = () => (items ? (items[index] ?? nothing(at)) : takenFrom(originOf(thing), place))
        const part = form.kind === 'list' ? element() : (key && memberOf(this, thing, key, place)) || unknown(place)
        this.bind(item.value, item.otherwise && isLeftOut(part) ? this.evaluate(item.otherwise) : part, declares)
      }
    } else if (form?.kind === 'target') {
      const pointer = this.evaluate(form.inner)
      if (pointer.kind === 'scalar') pointer.cell?.set(thing, this.path.guards)
      else this.forget(pointer, at)
    } else if (form?.kind === 'member' || form?.kind === 'index') {
      const name = form.kind === 'member' ? form.name : form.key && textOf(this.evaluate(form.key))
      this.each(this.evaluate(form.object), (holder) => {
        if (!given) this.erase(holder, name, at)
        else if (holder.kind === 'struct' && name !== undefined)
          this.set(holder, name, this.name(thing, form.kind === 'member' ? [name] : []), at)
        else this.forget(holder, at)
        this.changeFrom(holder, form.kind === 'member' ? form.name : '[]', at)
      })
    }
  }

  perform(code: Code): void {
    const collect = this.collectors.get(nodeOf(code).id)
    const thing = evaluate(this, this.at(code), collect !== undefined)
    collect?.(thing)
  }

  assign({ targets, values, operator, declares = false }: Assignment): void {
    const things = values.map(this.evaluate)
    const others = values[0] && this.otherResults.get(idOf(this.at(values[0])))
    for (const [index, at] of targets.map(this.at).entries()) {
      const given = things[index] ?? this.read(others?.[index - 1], at)
      const zero = () => (declares ? (this.language.variableAt(at, this)?.zero?.() ?? nothing(at)) : undefined)
      const thing = operator ? this.updated(at, operator, given) : given
      this.bind(at.node, thing ?? (values.length > 0 || operator ? unknown(at) : zero()), declares)
    }
  }

  /** The result of `+=`, `++` and the like. */
  private updated(at: Place, operator: string, operand: AbstractValue = scalar(at, integer(1))) {
    const before = this.evaluate(at.node)
    const extendsList = before.kind === 'list' && operator === '+'
    return extendsList ? this.push(before, this.itemsIn(operand)) : combine(this, before, operator, operand, at)
  }

  give(code: Code | undefined, others: Code[] = []): void {
    const { frame } = this
    frame.results.set(code ? this.evaluate(code) : nothing(frame.at), this.path.guards)
    // `return f()` passes on all of the call's results.
    const passed = code && this.otherResults.get(idOf(this.at(code)))?.map((cell) => this.read(cell, frame.at))
    for (const [index, thing] of (others.length > 0 ? others.map(this.evaluate) : (passed ?? [])).entries()) {
      frame.others[index] ??= new Cell()
      if (thing && madeIn(thing).length > 0) frame.others[index].set(thing, this.path.guards)
    }
  }

  test(code: Code): Verdict {
    const stated = this.language.testAt?.(this.at(code), this)
    if (typeof stated === 'boolean') return stated
    return truthOf(this, this.evaluate(code)) ?? { text: this.shown(code), ...stated }
  }

  /** A test as a condition shows it. */
  shown(code: Code): string {
    const form = code.text.startsWith('(') ? this.formOf(code) : undefined
    return form?.kind === 'same' ? this.shown(form.inner) : this.language.codeOf(this.at(code))
  }

  switchOn(code: Code): (label: Code) => Verdict {
    const subject = this.evaluate(code)
    return (label) => areEqual(subject, this.evaluate(label)) ?? { text: `${this.shown(code)} == ${this.shown(label)}` }
  }

  turnsOf(loop: Loop): Turn[] {
    const { over, key, element } = loop
    const whole = this.iterated(this.evaluate(over as Code))
    const thing = this.path.mayUnroll(whole.kind === 'list' ? whole.items.length : 1) ? whole : unknown(whole.at)
    const fields = isMap(thing) ? this.fieldsOf(thing) : undefined
    const items = fields?.map(([, value]) => ({ value, guards: [] })) ?? this.itemsIn(thing)
    const place = (index: number) => (loop.hasTextKeys ? string(String(index)) : integer(index))
    const firstGuarded = items.findIndex(({ guards }) => guards.length > 0)
    return items.map(({ value, guards }, index): Turn => {
      const isPlaced = firstGuarded < 0 || index < firstGuarded
      const position = fields ? string(fields[index]?.[0] ?? '') : isPlaced ? place(index) : undefined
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
        const variable = this.formOf(at.node)?.kind === 'name' && this.language.variableAt(at, this)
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
    const fault = node.hasError ? 'parsed' : 'followed'
    this.missAnywhere({ source, node }, `A statement that may add flags or commands can't be ${fault}`)
  }
}
