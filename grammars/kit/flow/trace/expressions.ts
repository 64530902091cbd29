import type { Node } from 'web-tree-sitter'
import type { Item, Place } from '../../../model/index.js'
import { asWritten, known } from '../../../model/values.js'
import { partsOf } from '../../syntax/nodes.js'
import { Cell } from '../cell.js'
import { choose, run, type Verdict } from '../run.js'
import {
  type AbstractValue,
  idOf,
  isMade,
  isMap,
  isNothing,
  itemsOf,
  type List,
  nothing,
  optionsOf,
  originOf,
  type Scalar,
  type Struct,
  takenFrom,
  text,
  textOf,
  truth,
  unknown,
} from './abstract-values.js'
import { call } from './calls.js'
import { combine, joined, truthOf } from './operations.js'
import type { Form } from './parts.js'
import type { Tracer } from './tracer.js'

/** Expressions that nest deeper than this are generated, and would overflow the stack. */
const DEEPEST = 1500

/** What an expression refers to. The calls in it are followed on the way, once. */
export function evaluate(tracer: Tracer, at: Place, isWanted = true): AbstractValue {
  tracer.steps++
  if (++tracer.depth > DEEPEST) tracer.unknown(at.node)
  const found = tracer.depth > DEEPEST ? unknown(at) : byForm(tracer, at, tracer.formOf(at.node))
  const thing = found ?? (isWanted ? plain(tracer, at) : unknown(at))
  tracer.depth--
  if (thing.kind !== 'scalar' && tracer.frame.isTop) tracer.results.set(idOf(at), thing)
  return thing
}

/** A constant expression, in which variables with a known value may appear too. */
function plain(tracer: Tracer, at: Place): Scalar {
  const variable = ([name = '', ...fields]: string[]) => {
    const mention = at.node.descendantsOfType(at.source.language.uses?.names ?? []).find(({ text }) => text === name)
    const found = mention && tracer.language.variableAt(tracer.at(mention), tracer)
    let thing = found && mention && tracer.valueOf(found, tracer.at(mention))
    if (!thing || thing.kind === 'class' || (fields.length > 0 && thing.kind !== 'struct' && !known(thing.value)))
      return undefined
    for (const field of fields) thing = thing && memberOf(tracer, thing, field, at)
    return thing?.value ?? asWritten(name)
  }
  return tracer.language.scalarAt({ ...at, variable })
}

export function memberOf(tracer: Tracer, thing: AbstractValue, name: string, at: Place): AbstractValue | undefined {
  if (thing.kind === 'either') return tracer.each(thing, (option) => memberOf(tracer, option, name, at), at)
  if (thing.kind === 'scalar') return thing.from && takenFrom(thing.from, at)
  if (thing.kind !== 'struct') return undefined
  const { language, framework } = tracer
  const found =
    (isMade(thing) ? framework.field?.(thing, name, at, tracer) : undefined) ??
    tracer.get(thing, name, at) ??
    language.fieldOf?.(thing, name, tracer, at) ??
    (thing.type && language.methodOf(thing, name, tracer))
  if (!found && isMade(thing)) return { ...tracer.code(at), memberOf: { self: thing, name } }
  return found ?? (isMap(thing) ? nothing(at) : undefined)
}

function byForm(tracer: Tracer, at: Place, form: Form | undefined): AbstractValue | undefined {
  const { language, frame } = tracer
  switch (form?.kind) {
    case 'name': {
      const variable = language.variableAt(at, tracer)
      return (variable && tracer.valueOf(variable, at)) ?? named(tracer, at)
    }
    case 'member':
      return named(tracer, at) ?? memberOf(tracer, tracer.evaluate(form.object), form.name, at)
    case 'index':
      return form.key && element(tracer, tracer.evaluate(form.object), tracer.evaluate(form.key), at)
    case 'self':
    case 'super':
      return frame.self
    case 'value':
      return nothing(at, at.node.text)
    case 'function': {
      // A copy, since each turn of a loop declares its variables anew.
      const seen = tracer.loops > 0 ? { ...frame, variables: new Map(frame.variables), outer: frame } : frame
      return { kind: 'function', at, value: tracer.code(at).value, frame: seen }
    }
    case 'same':
      return tracer.evaluate(form.inner)
    case 'frozen':
      return Object.assign(tracer.evaluate(form.inner), { isFrozen: true })
    case 'address':
      return address(tracer, form.inner, at)
    case 'target': {
      const pointer = tracer.evaluate(form.inner)
      if (pointer.kind === 'scalar') return tracer.read(pointer.cell, at)
      return pointer.kind === 'struct' && pointer.type && !isMade(pointer) ? { ...pointer, isValue: true } : pointer
    }
    case 'not': {
      const holds = truthOf(tracer, tracer.evaluate(form.inner))
      return holds === undefined ? tracer.code(at) : truth(at, !holds)
    }
    case 'call':
      return call(tracer, at, form)
    case 'list':
      return { ...listOf(tracer, form.items, at), isFrozen: form.isFrozen }
    case 'map':
      return recordOf(tracer, form.items, tracer.struct(at))
    case 'operation':
      return operation(tracer, form, at)
    case 'template': {
      const pieces = form.pieces.map((piece) => (typeof piece === 'string' ? text(at, piece) : tracer.evaluate(piece)))
      return joined(tracer, pieces, at)
    }
    case 'steps': {
      const list = tracer.list(at)
      if (form.item) tracer.collectors.set(form.item.id, (value) => tracer.push(list, [{ value, guards: [] }]))
      // A comprehension's variables are its own.
      const inner = form.item ? { ...frame, variables: new Map(), outer: frame } : frame
      tracer.within(inner, () => run(form.steps, tracer))
      return form.result ? tracer.evaluate(form.result) : form.item && list
    }
    case 'own':
      return form.thing()
  }
  const { test, yes, no } = form?.kind === 'branch' ? form : {}
  if (test && yes && no) return branch(tracer, tracer.test(test), at, (holds) => tracer.evaluate(holds ? yes : no))
  for (const part of at.node.text.includes('(') ? partsOf(at.node) : []) evaluate(tracer, tracer.at(part), false)
  return undefined
}

/** A function, a class, or something of a library. */
export function named(tracer: Tracer, at: Place): AbstractValue | undefined {
  const thing = tracer.language.lookUp(at, tracer)
  return (thing?.kind === 'scalar' && thing.library && tracer.framework.global?.(thing.library, at, tracer)) || thing
}

export function element(tracer: Tracer, holder: AbstractValue, key: AbstractValue, at: Place) {
  const name = textOf(key)
  const index = key.value.kind === 'integer' ? Number(key.value.value) : undefined
  const found =
    index !== undefined && (index >= 0 || tracer.language.countsFromEnd) ? itemsOf(holder)?.at(index) : undefined
  if (found || name !== undefined) return found ?? memberOf(tracer, holder, name ?? '', at)
  return originOf(holder) && takenFrom(originOf(holder), at)
}

function address(tracer: Tracer, inner: Node, at: Place): AbstractValue {
  const thing = tracer.evaluate(inner)
  // The pointer shares the struct's fields.
  if (thing.kind === 'struct') return thing.isValue ? { ...thing, isValue: false } : thing
  const form = tracer.formOf(inner)
  const variable = form?.kind === 'name' ? tracer.language.variableAt(tracer.at(inner), tracer) : undefined
  const holder = form?.kind === 'member' && !form.object.text.includes('(') ? tracer.evaluate(form.object) : undefined
  const field = holder?.kind === 'struct' && form?.kind === 'member' ? holder.fields.get(form.name) : undefined
  return { ...unknown(at), cell: variable ? tracer.cellOf(variable) : field }
}

function listOf(tracer: Tracer, items: Item<Node>[], at: Place): List {
  const list = tracer.list(at)
  for (const { value: node, spread } of items) {
    const value = tracer.evaluate(node)
    list.items.push(...(spread ? tracer.itemsIn(tracer.iterated(value)) : [{ value, guards: [] }]))
  }
  return list
}

export type Entry = Omit<Item<Node>, 'whole'>

export const keyOf = (tracer: Tracer, { name, key }: Entry): string | undefined =>
  name ?? (key?.type === 'number' ? String(Number(key.text)) : key && textOf(tracer.evaluate(key)))

export function recordOf(tracer: Tracer, entries: Entry[], record: Struct, read?: (entry: Entry) => AbstractValue) {
  for (const entry of entries) {
    const [name, thing] = [keyOf(tracer, entry), read ? read(entry) : tracer.evaluate(entry.value)]
    if (name !== undefined) tracer.set(record, name, thing, tracer.at(entry.value))
    else if (entry.spread && isMap(thing)) for (const field of tracer.fieldsOf(thing)) tracer.store(record, ...field)
    else {
      tracer.forget(record, record.at)
      // Under a key of its own, a command in a map is still known to be held by it.
      tracer.store(record, `\0${entry.value.id}`, thing)
    }
  }
  return record
}

/** One of two things. Where the test is open, two plain values stay as the code that chooses between them. */
function branch(tracer: Tracer, verdict: Verdict, at: Place, given: (holds: boolean) => AbstractValue) {
  const results = new Cell<AbstractValue>()
  const keep = (holds: boolean) => () => results.set(given(holds), tracer.path.guards)
  choose(tracer.path, verdict, keep(true), keep(false))
  const thing = tracer.read(results, at)
  if (thing?.kind !== 'either') return thing
  const code = tracer.code(at)
  return optionsOf(thing).some(({ kind }) => kind !== 'scalar') ? { ...thing, value: code.value } : code
}

function operation(tracer: Tracer, { operator, left, right }: Form & { kind: 'operation' }, at: Place) {
  const first = tracer.evaluate(left)
  if (operator === '??') {
    const isOpen = optionsOf(first).some((one) => one.kind === 'scalar' && !known(one.value))
    const isPresent = !isNothing(first) && (!isOpen || { text: tracer.shown(left) })
    return branch(tracer, isPresent, at, (holds) => (holds ? first : tracer.evaluate(right)))
  }
  if (operator === '&&' || operator === '||') {
    const decider = operator === '||'
    let isDecided = false
    const thing = branch(tracer, truthOf(tracer, first) ?? { text: tracer.shown(left) }, at, (holds) => {
      const operand = holds === decider ? first : tracer.evaluate(right)
      isDecided ||= truthOf(tracer, operand) === decider
      return operand
    })
    // `unknown && false` is false as a test, whatever its value.
    return thing?.kind === 'scalar' && isDecided ? { ...thing, truth: decider } : thing
  }
  const second = tracer.evaluate(right)
  // Comparing an unknown with a constant is common, and the evaluator could add nothing to it.
  const isOpen = /^[!=]=/.test(operator) && !known(first.value) !== !known(second.value)
  const whole = isOpen ? tracer.code(at) : plain(tracer, at)
  return known(whole.value) ? whole : (combine(tracer, first, operator, second, at) ?? whole)
}
