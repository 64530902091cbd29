import type { Node } from 'web-tree-sitter'
import type { Place } from '../../../model/index.js'
import { asWritten, boolean, known } from '../../../model/values.js'
import { partsOf } from '../../syntax/nodes.js'
import { Cell } from '../cell.js'
import { choose, run } from '../run.js'
import {
  type AbstractValue,
  idOf,
  isMade,
  isNothing,
  itemsOf,
  type List,
  madeIn,
  nothing,
  OTHERS,
  optionsOf,
  type Scalar,
  type Struct,
  scalar,
  textOf,
  unknown,
} from './abstract-values.js'
import { call } from './calls.js'
import { combine, joined, truthOf } from './operations.js'
import type { Form } from './parts.js'
import type { Tracer } from './tracer.js'

/** Expressions that nest deeper than this are generated, and would overflow the stack. */
const DEEPEST = 1500

/** What an expression refers to. The calls in it are followed on the way, once. */
export function evaluate(tracer: Tracer, at: Place): AbstractValue {
  tracer.steps++
  if (++tracer.depth > DEEPEST) tracer.unknown(at.node)
  const thing =
    tracer.depth > DEEPEST ? unknown(at) : (byForm(tracer, at, tracer.language.formOf(at, tracer)) ?? plain(tracer, at))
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
  if (thing.kind === 'scalar') return thing.from && { ...unknown(at), from: thing.from }
  if (thing.kind !== 'struct') return undefined
  const { language, framework } = tracer
  const found =
    (isMade(thing) ? framework.field?.(thing, name, at, tracer) : undefined) ??
    tracer.get(thing, name, at) ??
    language.fieldOf?.(thing, name, tracer) ??
    (thing.type && language.methodOf(thing, name, tracer))
  if (found || thing.type || thing.fields.has(OTHERS)) return found
  return isMade(thing) ? undefined : nothing(at)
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
      return element(tracer, tracer.evaluate(form.object), tracer.evaluate(form.key), at)
    case 'self':
    case 'super':
      return frame.self
    case 'nothing':
      return nothing(at, at.node.text)
    case 'function': {
      // A copy, since each turn of a loop declares its variables anew.
      const seen = tracer.loops > 0 ? { ...frame, variables: new Map(frame.variables), outer: frame } : frame
      return { kind: 'function', at, value: asWritten(language.codeOf(at)), frame: seen }
    }
    case 'same':
    case 'named':
      return tracer.evaluate(form.inner)
    case 'frozen':
      return Object.assign(tracer.evaluate(form.inner), { isFrozen: true })
    case 'address':
      return address(tracer, form.inner, at)
    case 'target': {
      const pointer = tracer.evaluate(form.inner)
      return pointer.kind === 'scalar' ? tracer.read(pointer.cell, at) : pointer
    }
    case 'not': {
      const truth = truthOf(tracer, tracer.evaluate(form.inner))
      return truth === undefined ? unknown(at, language.codeOf(at)) : scalar(at, boolean(!truth))
    }
    case 'call':
      return call(tracer, at, form)
    case 'list':
      return { ...listOf(tracer, form.items, at), isFrozen: form.isFrozen }
    case 'record':
      return recordOf(tracer, form.entries, tracer.struct(at, language.codeOf(at)))
    case 'operation':
      return operation(tracer, form, at)
    case 'choice':
      return branch(
        tracer,
        form.test,
        at,
        () => tracer.evaluate(form.yes),
        () => tracer.evaluate(form.no),
      )
    case 'template':
      return joined(
        tracer,
        form.pieces.map((piece) => (typeof piece === 'string' ? piece : tracer.evaluate(piece))),
        at,
      )
    case 'steps': {
      const list = tracer.list(at, language.codeOf(at))
      if (form.item) tracer.collectors.set(form.item.id, (value) => tracer.push(list, [{ value, guards: [] }]))
      // A comprehension's variables are its own.
      const inner = form.item ? { ...frame, variables: new Map(), outer: frame } : frame
      tracer.within(inner, () => run(form.steps, tracer))
      return form.result ? tracer.evaluate(form.result) : form.item && list
    }
    case 'own':
      return form.thing()
    default:
      for (const part of at.node.text.includes('(') ? partsOf(at.node) : []) tracer.evaluate(part)
      return undefined
  }
}

/** A function, a class, or something of a library. */
export function named(tracer: Tracer, at: Place): AbstractValue | undefined {
  const thing = tracer.language.lookUp(at, tracer)
  return (thing?.kind === 'scalar' && thing.library && tracer.framework.global?.(thing.library, at, tracer)) || thing
}

function element(tracer: Tracer, holder: AbstractValue, key: AbstractValue, at: Place): AbstractValue | undefined {
  const name = textOf(key)
  const found = key.value.kind === 'integer' ? itemsOf(holder)?.at(Number(key.value.value)) : undefined
  if (found || name !== undefined) return found ?? memberOf(tracer, holder, name ?? '', at)
  const from = holder.kind === 'scalar' ? holder.from : madeIn(holder).length > 0 ? 'any' : undefined
  return from && { ...unknown(at), from }
}

function address(tracer: Tracer, inner: Node, at: Place): AbstractValue {
  const thing = tracer.evaluate(inner)
  if (thing.kind === 'struct') return thing
  const form = tracer.language.formOf(tracer.at(inner), tracer)
  const variable = form?.kind === 'name' ? tracer.language.variableAt(tracer.at(inner), tracer) : undefined
  const holder = form?.kind === 'member' && !form.object.text.includes('(') ? tracer.evaluate(form.object) : undefined
  const field = holder?.kind === 'struct' && form?.kind === 'member' ? holder.fields.get(form.name) : undefined
  return { ...unknown(at), cell: variable ? tracer.cellOf(variable) : field }
}

function listOf(tracer: Tracer, nodes: Node[], at: Place): List {
  const list = tracer.list(at, tracer.language.codeOf(at))
  for (const node of nodes) {
    const form = tracer.language.formOf(tracer.at(node), tracer)
    const thing = tracer.evaluate(form?.kind === 'spread' ? form.inner : node)
    if (form?.kind !== 'spread') list.items.push({ value: thing, guards: [] })
    else list.items.push(...tracer.itemsIn(tracer.language.itemsIn?.(thing, tracer) ?? thing))
  }
  return list
}

export function recordOf(
  tracer: Tracer,
  entries: (Form & { kind: 'record' })['entries'],
  record: Struct,
  thingOf: (value: Node) => AbstractValue = tracer.evaluate,
): Struct {
  for (const { key, value } of entries) {
    const name = typeof key === 'object' ? textOf(tracer.evaluate(key)) : key
    const thing = thingOf(value)
    const isWhole = !key && thing.kind === 'struct' && !thing.type && !thing.fields.has(OTHERS)
    if (name !== undefined) tracer.set(record, name, thing, tracer.at(value))
    else if (isWhole)
      for (const field of thing.fields.keys()) tracer.store(record, field, tracer.get(thing, field) ?? thing)
    else {
      tracer.forget(record, record.at)
      // Under a key of its own, a command in a map is still known to be held by it.
      tracer.store(record, `\0${value.id}`, thing)
    }
  }
  return record
}

/** One of two things. Where the test is open, two plain values stay as the code that chooses between them. */
function branch(
  tracer: Tracer,
  test: Node | AbstractValue,
  at: Place,
  yes: () => AbstractValue,
  no: () => AbstractValue,
): AbstractValue | undefined {
  const verdict = 'kind' in test ? (truthOf(tracer, test) ?? { text: tracer.shown(test.at.node) }) : tracer.test(test)
  const results = new Cell<AbstractValue>()
  const keep = (work: () => AbstractValue) => () => results.set(work(), tracer.path.guards)
  choose(tracer.path, verdict, keep(yes), keep(no))
  const thing = tracer.read(results, at)
  if (thing?.kind !== 'either') return thing
  const code = unknown(at, tracer.language.codeOf(at))
  return optionsOf(thing).some(({ kind }) => kind !== 'scalar') ? { ...thing, value: code.value } : code
}

function operation(tracer: Tracer, { operator, left, right }: Form & { kind: 'operation' }, at: Place) {
  const first = tracer.evaluate(left)
  const [kept, second] = [() => first, () => tracer.evaluate(right)]
  const test = { ...first, at: tracer.at(left) }
  if (operator === '??') {
    const isOpen = optionsOf(first).some((one) => one.kind === 'scalar' && !known(one.value))
    if (isNothing(first) || !isOpen) return isOpen ? second() : first
    return branch(tracer, unknown(test.at), at, kept, second)
  }
  if (operator === '&&' || operator === '||') {
    let other: AbstractValue | undefined
    const evaluated = () => {
      other = second()
      return other
    }
    const thing =
      operator === '&&' ? branch(tracer, test, at, evaluated, kept) : branch(tracer, test, at, kept, evaluated)
    // `unknown && false` is false as a test, whatever its value.
    const isDecided = other && truthOf(tracer, other) === (operator === '||')
    return thing?.kind === 'scalar' && isDecided ? { ...thing, truth: operator === '||' } : thing
  }
  const other = second()
  const whole = plain(tracer, at)
  return known(whole.value) ? whole : (combine(tracer, operator, first, other, at) ?? whole)
}
