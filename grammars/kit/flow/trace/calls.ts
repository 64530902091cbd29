import type { Place } from '../../../model/index.js'
import { asWritten, known } from '../../../model/values.js'
import { Cell } from '../cell.js'
import { beyond } from '../guards.js'
import { run } from '../run.js'
import {
  type AbstractValue,
  type Call,
  type Callable,
  type Frame,
  idOf,
  isMade,
  isNothing,
  itemsOf,
  libraryOf,
  madeIn,
  nothing,
  OTHERS,
  optionsOf,
  type Struct,
  unknown,
} from './abstract-values.js'
import type { Form } from './parts.js'
import type { Tracer } from './tracer.js'

/** Functions that call each other twice over multiply the work. */
const MOST_STEPS = 1_000_000
const DEEPEST = 24

const inputsOf = ({ args, named }: Call) => [...args, ...named.values()]

function argumentsOf(tracer: Tracer, at: Place, form: Form & { kind: 'call' }): Call {
  const callee = tracer.at(form.callee)
  const list = tracer.at(form.list ?? at.node)
  const call: Call = { name: form.callee.text, args: [], named: new Map(), isOpen: false, at, callee, list }
  for (const node of form.args) {
    const argument = tracer.language.formOf(tracer.at(node), tracer)
    const isSpread = argument?.kind === 'spread' || argument?.kind === 'spread-names'
    const thing = tracer.evaluate(isSpread ? argument.inner : node)
    if (argument?.kind === 'named') call.named.set(argument.name, thing)
    else if (argument?.kind === 'spread-names') {
      const isWhole = thing.kind === 'struct' && !thing.type && !thing.fields.has(OTHERS)
      for (const name of isWhole ? thing.fields.keys() : [])
        call.named.set(name, tracer.get(thing as Struct, name) ?? thing)
      call.isOpen ||= !isWhole
    } else if (isSpread) {
      const spread = tracer.language.itemsIn?.(thing, tracer) ?? thing
      const items = itemsOf(spread)
      // A list that is not fully known stays whole, as the last argument.
      call.args.push(...(items ?? [spread]))
      call.isOpen ||= !items
    } else call.args.push(thing)
  }
  return call
}

export function call(tracer: Tracer, at: Place, form: Form & { kind: 'call' }): AbstractValue | undefined {
  const { language, frame } = tracer
  const target = language.formOf(tracer.at(form.callee), tracer)
  const object = target?.kind === 'member' ? target.object : undefined
  const isSuper = (object ? language.formOf(tracer.at(object), tracer) : target)?.kind === 'super'
  const whole = object && !isSuper ? language.lookUp(tracer.at(form.callee), tracer) : undefined
  // `program.option(…)` is a method, where `program` is an object that a library exports.
  const isOfObject =
    object && libraryOf(whole)
      ? tracer.framework.global?.(libraryOf(whole).replace(/\.[^.]*$/, ''), tracer.at(object), tracer)
      : undefined
  const receiver = isSuper ? frame.self : object && (isOfObject ?? (whole ? undefined : tracer.evaluate(object)))
  const callee = receiver ?? whole ?? tracer.evaluate(form.callee)
  const made = argumentsOf(tracer, at, form)
  if (tracer.path.ended) return undefined
  if (!receiver) return tracer.each(callee, (one) => callThing(tracer, one, made), at)
  const name = target?.kind === 'member' ? target.name : 'constructor'
  return tracer.each(
    receiver,
    (self) => callMethod(tracer, self, { ...made, name }, isSuper ? frame.owner : undefined),
    at,
  )
}

export function callMethod(tracer: Tracer, self: AbstractValue, call: Call, above?: Place): AbstractValue | undefined {
  const { language, framework } = tracer
  const held = self.kind === 'struct' && !above ? tracer.get(self, call.name) : undefined
  const isCallable = held && optionsOf(held).some(({ kind }) => kind === 'function' || kind === 'method')
  const own = isCallable ? held : self.kind === 'struct' && language.methodOf(self, call.name, tracer, above)
  if (own) return tracer.each(own, (one) => callThing(tracer, one, call), call.at)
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
  const from = self.kind === 'scalar' ? self.from : self.kind === 'list' && madeIn(self).length > 0 ? 'any' : undefined
  return from && { ...unknown(call.at), from }
}

export function callThing(tracer: Tracer, callee: AbstractValue, written: Call): AbstractValue | undefined {
  const { args = [], named: names = [], isOpen = false } = ('given' in callee && callee.given) || {}
  const call = {
    ...written,
    args: [...args, ...written.args],
    named: new Map([...names, ...written.named]),
    isOpen: isOpen || written.isOpen,
  }
  if (callee.kind === 'method' && callee.self)
    return callMethod(tracer, callee.self, { ...call, name: callee.name ?? '' })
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
  const named = { ...call, name: libraryOf(callee) || call.name }
  const made = libraryOf(callee) ? tracer.framework.create(named.name, call.at, tracer) : undefined
  if (made) tracer.framework.method(made, { ...call, name: 'constructor' }, tracer)
  const result =
    made ??
    (libraryOf(callee) ? tracer.framework.call(named, tracer) : undefined) ??
    tracer.language.builtIn(named, undefined, tracer)
  if (!result) callUnknown(tracer, named)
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
    const { text } = thing.at.node
    const isTaken = receiver && ((receiver.kind === 'scalar' && receiver.from) || madeIn(receiver).length > 0)
    if (!isTaken && !framework.adds.test(text) && !tracer.mentionsMade(thing)) continue
    const item =
      receiver && isTaken
        ? { ...unknown(call.at), from: (receiver.kind === 'scalar' && receiver.from) || ('any' as const) }
        : unknown(call.at)
    tracer.path.under([{ test: { repeats: true }, holds: true }], () =>
      enter(tracer, thing, { ...call, args: [item], named: new Map(), isOpen: true }),
    )
  }
}

/** Makes an instance. Without `call`, the constructor is read as any caller might call it. */
export function construct(tracer: Tracer, type: Place, call: Call | undefined): Struct {
  const { language, framework } = tracer
  const { maker = '', base, fields = [] } = language.classAt?.(type) ?? {}
  const at = call?.at ?? type
  const made = base ? framework.create(base, at, tracer) : undefined
  const self = Object.assign(made ?? tracer.struct(at, call ? language.codeOf(at) : ''), { type })
  tracer.name(self, language.pathOf(type))
  tracer.instances.set(idOf(type), self)
  for (const [name, value] of fields) {
    const frame = { at: value, variables: new Map(), self, owner: type, results: new Cell<AbstractValue>() }
    tracer.store(
      self,
      name,
      tracer.within(frame, () => tracer.evaluate(value.node)),
    )
  }
  const own = language.methodOf(self, maker, tracer)
  if (own?.kind === 'function') enter(tracer, own, call)
  else if (made && call) framework.method(made, { ...call, name: 'constructor' }, tracer)
  else if (call)
    for (const thing of inputsOf(call))
      tracer.giveAway(
        thing,
        at,
        `"${call.callee.node.text}" is given a command or flag, and has no constructor that can be read`,
      )
  return self
}

/** Follows a function. Without `call`, it is read as any caller might call it. */
export function enter(tracer: Tracer, callable: Callable, call: Call | undefined): AbstractValue | undefined {
  const { language, path } = tracer
  const { at } = callable
  const id = idOf(at)
  if (tracer.open.has(id) || tracer.open.size >= DEEPEST || tracer.steps > MOST_STEPS) {
    const reason = 'The program makes too many calls to follow'
    if (tracer.open.has(id))
      for (const thing of call ? inputsOf(call) : [])
        tracer.giveAway(thing, call?.at ?? at, 'A command is passed to a function that calls itself')
    else
      for (const gaps of [tracer.strays.flags, tracer.strays.commands])
        if (!gaps.some((gap) => gap.reason === reason)) gaps.push({ reason, ...at })
    return undefined
  }
  tracer.open.add(id)
  tracer.entered.add(id)
  const { self = callable.frame?.self, owner = callable.frame?.owner } = callable
  const frame: Frame = { at, variables: new Map(), outer: callable.frame, self, owner, results: new Cell() }
  const body = () => {
    bindParameters(tracer, callable, call)
    run(language.stepsOf(at), tracer)
    if (!path.ended) tracer.give(undefined)
  }
  const guards = beyond(language.guardsOf?.(at.source) ?? [], path.guards)
  tracer.within(frame, () => path.under(guards, () => path.catching('return', body)))
  tracer.open.delete(id)
  const result = tracer.read(frame.results, call?.at ?? at)
  for (const option of result ? optionsOf(result) : []) tracer.name(option, language.pathOf(at))
  if (!result || !call || isMade(result)) return result
  // Code over the function's own variables means nothing to the caller, who sees the call.
  const isPlain = optionsOf(result).every((one) => one.kind === 'scalar' && !one.from && !one.library)
  if (
    isPlain &&
    (result.kind === 'either' ||
      !(
        known(result.value) ||
        ('prose' in result && language.returnsProse) ||
        result.kind !== 'scalar' ||
        result.isNothing
      ))
  )
    return undefined
  return known(result.value) ? result : { ...result, value: asWritten(language.codeOf(call.at)) }
}

function bindParameters(tracer: Tracer, { at, self }: Callable, call: Call | undefined): void {
  const { language, framework } = tracer
  const [args, named] = [[...(call?.args ?? [])], new Map(call?.named)]
  const isOpen = !call || call.isOpen
  // The list that stands for an unknown spread is not itself an argument.
  const spread = call?.isOpen && call.args.at(-1)?.kind === 'list' ? args.pop() : undefined
  for (const parameter of language.parametersOf(at)) {
    const { pattern, fallback, takes, node } = parameter
    const place = tracer.at(pattern ?? node)
    let thing: AbstractValue | undefined
    if (takes === 'rest') {
      thing = tracer.list(place, place.node.text, args.splice(0))
      if (isOpen) thing.items.push(...tracer.itemsIn(spread ?? unknown(place)))
    } else if (takes === 'names') {
      thing = tracer.struct(place, place.node.text)
      for (const [name, value] of named) tracer.store(thing, name, value)
      if (isOpen) thing.fields.set(OTHERS, new Cell())
    } else {
      thing = (takes === 'self' ? self : undefined) ?? named.get(place.node.text) ?? args.shift()
      named.delete(place.node.text)
      const isLeftOut = thing
        ? isNothing(thing) && thing.value.kind === 'expression' && /^(?:undefined)?$/.test(thing.value.text)
        : !isOpen
      if (isLeftOut) thing = fallback ? tracer.evaluate(fallback) : nothing(place)
      if (!call) thing ??= framework.borrow(parameter, at, tracer)
      thing = language.argumentFor?.(tracer.at(node), thing, tracer) ?? thing
    }
    if (pattern) tracer.bind(pattern, thing ?? unknown(place), true)
    if (parameter.isField && thing && self?.kind === 'struct') tracer.store(self, place.node.text, thing)
  }
}
