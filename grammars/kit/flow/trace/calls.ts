import type { Node } from 'web-tree-sitter'
import type { Item, Place } from '../../../model/index.js'
import { known } from '../../../model/values.js'
import { Cell } from '../cell.js'
import { beyond, repeatedly } from '../guards.js'
import { run } from '../run.js'
import {
  type AbstractValue,
  type Call,
  type Callable,
  idOf,
  isLeftOut,
  isMade,
  isMap,
  isNothing,
  itemsOf,
  libraryOf,
  madeIn,
  nothing,
  OTHERS,
  optionsOf,
  originOf,
  type Struct,
  takenFrom,
  unknown,
} from './abstract-values.js'
import type { Form } from './parts.js'
import type { Tracer } from './tracer.js'
import { newFrame } from './variables.js'

/** Functions that call each other twice over multiply the work. */
const MOST_STEPS = 1_000_000
const DEEPEST = 24

const inputsOf = ({ args, named }: Call) => [...args, ...named.values()]

function giveAway(tracer: Tracer, call: Call | undefined, reason: string): void {
  if (call) for (const thing of inputsOf(call)) tracer.giveAway(thing, call.at, reason)
}

function argumentsOf(tracer: Tracer, at: Place, callee: Place, items: Item<Node>[]): Call {
  const call: Call = { name: callee.node.text, args: [], named: new Map(), isOpen: false, at, callee }
  for (const { value, name, spread } of items) {
    const thing = tracer.evaluate(value)
    if (name) call.named.set(name, thing)
    else if (spread === 'map') {
      for (const field of isMap(thing) ? tracer.fieldsOf(thing) : []) call.named.set(...field)
      call.isOpen ||= !isMap(thing)
    } else if (spread) {
      const list = tracer.iterated(thing)
      // A list that is not fully known stays whole, as the last argument.
      call.args.push(...(itemsOf(list) ?? [list]))
      call.isOpen ||= !itemsOf(list)
    } else call.args.push(thing)
  }
  return call
}

export function call(tracer: Tracer, at: Place, form: Form & { kind: 'call' }): AbstractValue | undefined {
  if (!form.callee) return undefined
  const { language, framework, frame } = tracer
  const [written, target] = [tracer.at(form.callee), tracer.formOf(form.callee)]
  const { object, name = 'constructor' } = target?.kind === 'member' ? target : {}
  const isSuper = (object ? tracer.formOf(object) : target)?.kind === 'super'
  // `os.path.join` is one name, and not a method of `os.path`.
  const whole = object && !isSuper ? language.lookUp(written, tracer) : undefined
  // `program.option(…)` is a method, where `program` is an object that a library exports.
  const exported =
    object &&
    libraryOf(whole) &&
    framework.global?.(libraryOf(whole).replace(/\.[^.]*$/, ''), tracer.at(object), tracer)
  const receiver = isSuper ? frame.self : exported || (whole ? undefined : object && tracer.evaluate(object))
  const callee = receiver ?? whole ?? tracer.evaluate(form.callee)
  const made = argumentsOf(tracer, at, written, form.items)
  if (tracer.path.ended) return undefined
  if (!receiver) return tracer.call(callee, made)
  const above = isSuper ? frame.owner : undefined
  return tracer.each(receiver, (self) => callMethod(tracer, self, { ...made, name }, above), at)
}

export function callMethod(tracer: Tracer, self: AbstractValue, call: Call, above?: Place): AbstractValue | undefined {
  const { language, framework } = tracer
  const held = self.kind === 'struct' && !above ? tracer.get(self, call.name) : undefined
  const isCallable = held && optionsOf(held).some(({ kind }) => kind === 'function' || kind === 'method')
  const own = isCallable ? held : self.kind === 'struct' && language.methodOf(self, call.name, tracer, above)
  if (own) return tracer.call(own, call)
  if (isMade(self)) {
    const isMaker = self.type && call.name === language.classAt?.(self.type).maker
    return framework.method(self, isMaker ? { ...call, name: 'constructor' } : call, tracer)
  }
  const result =
    language.builtIn(call, self, tracer) ?? (self.kind === 'list' ? undefined : framework.stray(call, self, tracer))
  if (result) return result
  tracer.changeFrom(self, `${call.name}()`, call.at)
  if (!call.at.source.language.uses?.readingMethods.test(call.name)) tracer.forget(self, call.at)
  callUnknown(tracer, call, self)
  const from = self.kind === 'struct' ? undefined : originOf(self)
  return from && takenFrom(from, call.at)
}

export function callThing(tracer: Tracer, callee: AbstractValue, written: Call): AbstractValue | undefined {
  const { args = [], named = [], isOpen = false } = ('given' in callee && callee.given) || {}
  const call = { ...written, args: [...args, ...written.args], named: new Map([...named, ...written.named]) }
  call.isOpen ||= isOpen
  const { self, name = '' } = callee.kind === 'method' ? callee : (callee.kind === 'scalar' && callee.memberOf) || {}
  if (self) return callMethod(tracer, self, { ...call, name })
  if (callee.kind === 'function' || callee.kind === 'class') {
    const isWorthIt =
      callee.frame ||
      [callee.self, ...inputsOf(call)].some((thing) => madeIn(thing).length > 0) ||
      tracer.framework.isWorthFollowing(callee, call.at.source)
    if (isWorthIt) return callee.kind === 'class' ? construct(tracer, callee.at, call) : enter(tracer, callee, call)
    const result = tracer.language.builtIn(call, undefined, tracer)
    for (const thing of result ? [] : [callee.self, ...inputsOf(call)]) tracer.forget(thing, call.at)
    return result
  }
  // `program[method](…)`
  if (callee.kind === 'scalar' && typeof callee.from === 'object')
    tracer.giveAway(callee.from, call.at, `It is not known which method "${call.name}" is`)
  const library = libraryOf(callee)
  call.name = library || call.name
  const made = library ? tracer.framework.create(library, call.at, tracer) : undefined
  if (made) tracer.framework.method(made, { ...call, name: 'constructor' }, tracer)
  const result =
    made || (library && tracer.framework.call(call, tracer)) || tracer.language.builtIn(call, undefined, tracer)
  if (!result) callUnknown(tracer, call)
  return result
}

/** Code that can't be read may change what it is given, and call a function that it is given any number of times. */
function callUnknown(tracer: Tracer, call: Call, receiver?: AbstractValue): void {
  const { framework } = tracer
  const written = call.callee.node.text
  const onlyReads = call.at.source.language.uses?.readingFunctions.test(written.replace(/\s/g, ''))
  const isTrusted = framework.reads.test(receiver ? written : call.name)
  for (const thing of inputsOf(call)) {
    if (!isTrusted) tracer.giveAway(thing, call.at, `"${written}" is given a command or flag, and can't be read`)
    if (!onlyReads || (thing.kind === 'scalar' && thing.cell)) tracer.forget(thing, call.at)
    if (thing.kind !== 'function') continue
    const from = receiver && originOf(receiver)
    if (!from && !framework.adds.test(thing.at.node.text) && !tracer.mentionsMade(thing)) continue
    const args = [takenFrom(from, call.at)]
    tracer.path.under(repeatedly(), () => enter(tracer, thing, { ...call, args, named: new Map(), isOpen: true }))
  }
}

/** Makes an instance. Without `call`, the constructor is read as any caller might call it. */
export function construct(tracer: Tracer, type: Place, call: Call | undefined): Struct {
  const { language, framework } = tracer
  const { maker = '', base, fields = [] } = language.classAt?.(type) ?? {}
  const at = call?.at ?? type
  const made = base ? framework.create(base, at, tracer) : undefined
  const self = Object.assign(made ?? tracer.struct(at, call ? undefined : ''), { type })
  tracer.name(self, language.pathOf(type))
  tracer.instances.set(idOf(type), self)
  for (const [name, value] of fields) {
    const thing = tracer.within(newFrame(value, { self, owner: type }), () => tracer.evaluate(value.node))
    tracer.store(self, name, thing)
  }
  const own = language.methodOf(self, maker, tracer)
  if (own?.kind === 'function') enter(tracer, own, call)
  else if (made && call) framework.method(made, { ...call, name: 'constructor' }, tracer)
  else giveAway(tracer, call, `"${call?.name}" is given a command or flag, and has no constructor that can be read`)
  return self
}

/** Follows a function. Without `call`, it is read as any caller might call it. */
export function enter(tracer: Tracer, callable: Callable, call: Call | undefined): AbstractValue | undefined {
  const { language, path } = tracer
  const { at } = callable
  const id = idOf(at)
  if (tracer.open.has(id) || tracer.open.size >= DEEPEST || tracer.steps > MOST_STEPS) {
    if (tracer.open.has(id)) giveAway(tracer, call, 'A command is passed to a function that calls itself')
    else tracer.missAnywhere(at, 'The program makes too many calls to follow')
    return undefined
  }
  tracer.open.add(id)
  tracer.entered.add(id)
  const { self = callable.frame?.self, owner = callable.frame?.owner } = callable
  const frame = newFrame(at, { outer: callable.frame, self, owner })
  const body = () => {
    bindParameters(tracer, callable, call)
    run(language.stepsOf(at), tracer)
    if (!path.ended) tracer.give(undefined)
  }
  const guards = beyond(language.guardsOf?.(at.source) ?? [], path.guards)
  tracer.within(frame, () => path.under(guards, () => path.catching('return', body)))
  tracer.open.delete(id)
  if (call) tracer.otherResults.set(idOf(call.at), frame.others)
  const result = tracer.read(frame.results, call?.at ?? at)
  for (const option of result ? optionsOf(result) : []) tracer.name(option, language.pathOf(at))
  if (!result || !call || isMade(result)) return result
  // Code over the function's own variables means nothing to the caller, who sees the call.
  const isPlain = optionsOf(result).every((one) => one.kind === 'scalar' && !one.from && !one.library)
  const isText = 'prose' in result && language.returnsProse
  if (isPlain && (result.kind === 'either' || !(known(result.value) || isText || isNothing(result)))) return undefined
  return known(result.value) ? result : { ...result, value: tracer.code(call.at).value }
}

function bindParameters(tracer: Tracer, { at, self }: Callable, call: Call | undefined): void {
  const { language, framework } = tracer
  const [args, named] = [[...(call?.args ?? [])], new Map(call?.named)]
  const isOpen = !call || call.isOpen
  // The list that stands for an unknown spread is not itself an argument.
  const spread = call?.isOpen && call.args.at(-1)?.kind === 'list' ? args.pop() : undefined
  for (const parameter of language.parametersOf(at)) {
    const { whole, target, value: fallback, rest, isSelf } = parameter
    const [place, name] = [tracer.at(target), target.text]
    let thing: AbstractValue | undefined
    if (rest === 'list') {
      thing = tracer.list(place, args.splice(0))
      if (isOpen) thing.items.push(...tracer.itemsIn(spread ?? unknown(place)))
    } else if (rest) {
      thing = tracer.struct(place)
      for (const field of named) tracer.store(thing, ...field)
      if (isOpen) thing.fields.set(OTHERS, new Cell())
    } else {
      thing = (isSelf ? self : undefined) ?? named.get(name) ?? args.shift()
      named.delete(name)
      if (thing ? isLeftOut(thing) : !isOpen) thing = fallback ? tracer.evaluate(fallback) : nothing(place)
      if (!call) thing ??= framework.borrow(parameter, at, tracer)
      thing = language.argumentFor?.(tracer.at(whole), thing, tracer) ?? thing
    }
    tracer.bind(target, thing ?? unknown(place), true)
    if (parameter.isField && thing && self?.kind === 'struct') tracer.store(self, name, thing)
  }
}
