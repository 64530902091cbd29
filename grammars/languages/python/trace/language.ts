import { RETURN } from '../../../kit/flow/lower.js'
import {
  type AbstractValue,
  type Call,
  type Callable,
  idOf,
  isMade,
  isMap,
  itemsOf,
  libraryOf,
  nothing,
  proseIn,
  type Struct,
  scalar,
  textOf,
  unknown,
} from '../../../kit/flow/trace/abstract-values.js'
import { entriesOf, joinedBy, listCall } from '../../../kit/flow/trace/collections.js'
import { element } from '../../../kit/flow/trace/expressions.js'
import { type Parameter, slotsOf, type TracedLanguage, type Variable } from '../../../kit/flow/trace/parts.js'
import type { Tracer } from '../../../kit/flow/trace/tracer.js'
import { changesTo } from '../../../kit/names/changes.js'
import { fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import type { Place, Source } from '../../../model/index.js'
import { asWritten, integer, known } from '../../../model/values.js'
import { attributeOf, lineageOf } from '../classes.js'
import { unchanged } from '../collections.js'
import { boundOf, meaningAt, siteIn } from '../names.js'
import { type Bound, type Scope, scopeAt, scopesOf } from '../scopes.js'
import { stepsOf } from '../steps.js'
import { decoratorsOf, isString, written } from '../syntax.js'
import { DEDENTS, TRANSLATES, withSlots } from '../texts.js'
import { reassignmentOf } from '../values.js'
import { FORMS } from './forms.js'

const byNode = (source: Source) => new Map(scopesOf(source).map((scope) => [scope.node.id, scope]))
export const scopeOf = ({ source, node }: Place): Scope | undefined => source.memo(byNode).get(node.id)
const functionAt = (callee: Place) => boundOf(meaningAt(callee))?.inner
const isDecorated = ({ node }: Bound, name: RegExp) => decoratorsOf(node).some(({ text }) => name.test(text))

/** A function or a class. `self` is what a method is taken from. */
function callableOf(bound: Bound | undefined, at: Place, self?: AbstractValue): Callable | undefined {
  if (!bound?.inner || isDecorated(bound, /property$/)) return undefined
  const { inner, scope } = bound
  const owner = scope.kind === 'class' ? siteIn(scope, scope.node) : undefined
  const kind = inner.kind === 'class' ? 'class' : 'function'
  const value = asWritten(written(at))
  const type = self?.kind === 'struct' ? self.type : owner
  const first = isDecorated(bound, /^classmethod$/) && type ? { kind: 'class' as const, at: type, value } : self
  const isStatic = isDecorated(bound, /^staticmethod$/)
  return { kind, at: siteIn(inner, inner.node), value, owner, self: isStatic ? undefined : first }
}

/** A property is a call of its function. A cached one is called once. */
function propertyOf(self: Struct, bound: Bound, inner: Scope, at: Place, tracer: Tracer): AbstractValue | undefined {
  const getter: Callable = { kind: 'function', at: siteIn(inner, inner.node), value: self.value, self }
  if (!tracer.framework.isWorthFollowing(getter, at.source)) return undefined
  const thing = tracer.call(getter, { name: bound.name, args: [], named: new Map(), isOpen: false, at, callee: at })
  if (thing && isDecorated(bound, /cached_property$/)) tracer.store(self, bound.name, thing)
  return thing
}

function attributeIn(type: Place | undefined, name: string, above?: Place): Bound | undefined {
  const scope = type && scopeOf(type)
  const lineage = scope ? lineageOf(scope) : []
  const start = above ? lineage.findIndex((one) => one.scope?.node.id === above.node.id) + 1 : 0
  return attributeOf(lineage.slice(start), name)
}

/** Unlike `shapes`, this keeps `self`, which `Base.method(self)` passes like any other argument. */
function parametersOf(callable: Place): Parameter[] {
  const [whole] = partsOf(fieldOf(callable.node, 'parameters'))
  const [target] = whole?.descendantsOfType('identifier') ?? []
  const slots = slotsOf(callable)
  const all = whole && target && slots[0]?.whole.id !== whole.id ? [{ whole, target }, ...slots] : slots
  return all.map((slot, index) => ({ ...slot, isSelf: index === 0 && scopeOf(callable)?.outer?.kind === 'class' }))
}

type Declared = { scope: Scope; name: string; bound?: Bound } | undefined

/** The scope that holds the variable that a name means, and the name that it has there. */
function declarationOf(at: Place, own: Scope, name: string): Declared {
  if (at.node.type === 'identifier') {
    let scope: Scope | undefined = own
    while (scope && (!scope.names.has(name) || (scope.kind === 'class' && scope !== own))) scope = scope.outer
    const bounds = scope?.names.get(name) ?? []
    if (scope?.kind === 'class' || bounds.some(({ inner }) => inner)) return undefined
    if (scope && bounds.every(({ kind }) => kind !== 'import')) return { scope, name, bound: bounds[0] }
    // The variable of a comprehension or a lambda, or one after `:=`, is in no scope's names.
    if (!scope && meaningAt(at)?.library !== undefined) return { scope: own, name }
  }
  const meaning = meaningAt(at)
  const [bound] = meaning && meaning.library === undefined && meaning.rest.length === 0 ? meaning.bounds : []
  return bound?.scope.kind === 'module' && !bound.inner ? { scope: bound.scope, name: bound.name, bound } : undefined
}

/** `concerns` selects the files whose top level is worth following. */
export function tracedPython(concerns: (source: Source) => boolean): TracedLanguage {
  const variables = new Map<string, Variable | undefined>()

  function variableAt(at: Place, tracer: Tracer): Variable | undefined {
    // A parameter's own name is outside its function's body.
    const callee = scopeOf(tracer.frame.at)
    const isParameter =
      callee?.source === at.source && callee.names.get(at.node.text)?.[0]?.nameAt === at.node.startIndex
    const [own, name] = [isParameter ? callee : scopeAt(at), at.node.text]
    const key = `${idOf(own)} ${name}`
    if (!variables.has(key)) variables.set(key, variableOf(declarationOf(at, own, name), at, tracer))
    return variables.get(key)
  }

  function variableOf(found: Declared, at: Place, tracer: Tracer): Variable | undefined {
    if (!found) return undefined
    const { scope, name, bound } = found
    const { source, node, kind, path } = scope
    const means = (use: Place) => {
      const user = scopeAt(use)
      const isInside = node.startIndex <= use.node.startIndex && use.node.endIndex <= node.endIndex
      return isInside && (user === scope || !user.names.has(name))
    }
    const initial = () => {
      if (source !== at.source && concerns(source)) tracer.runFile(source)
      const only = scope.names.get(name)?.length === 1 && !tracer.hasEntered({ source, node: source.root })
      if (!only || !bound?.value || !/^(?:list|tuple|dictionary)$/.test(bound.value.type)) return undefined
      const found = reassignmentOf(bound) ? undefined : unchanged({ source, node: bound.value })
      return found && tracer.initialiser(found)
    }
    return {
      id: `${source.path} ${node.id} ${name}`,
      path: [...path, name],
      scope: kind === 'function' ? node : undefined,
      showsName: true,
      initial: kind === 'module' && bound ? initial : undefined,
      // Only a function inside its scope can assign to it unseen.
      changes: (literal, isFrozen) =>
        literal || scope.inners.length > 0 ? changesTo({ name, source, literal, isFrozen, means, functionAt }) : [],
    }
  }

  function lookUp(at: Place, tracer: Tracer): AbstractValue | undefined {
    let root = at.node
    while (root.type === 'attribute') root = root.firstChild ?? at.source.root
    const holder = root !== at.node && root.type === 'identifier' && variableAt({ ...at, node: root }, tracer)
    const held = holder ? tracer.read(tracer.cellOf(holder), at) : undefined
    // What a traced variable holds is known better than what its initialiser says.
    if (held && !libraryOf(held)) return undefined
    const meaning = meaningAt(at)
    if (meaning?.library !== undefined) return { ...scalar(at, at.source.evaluate(at.node)), library: meaning.library }
    const callable = callableOf(boundOf(meaning), at)
    if (callable) return { ...callable, frame: boundOf(meaning)?.scope.kind === 'function' ? tracer.frame : undefined }
    const variable = meaning && root !== at.node && variableAt(at, tracer)
    return variable ? tracer.valueOf(variable, at) : undefined
  }

  return {
    stepsOf: ({ node }) =>
      stepsOf(node.type === 'module' ? node : fieldOf(node, 'body'), node.type === 'lambda' ? RETURN : undefined),
    forms: FORMS,
    codeOf: written,
    countsFromEnd: true,
    scalarAt(at) {
      const value = known(at.source.evaluate(at.node, at))
      const thing = scalar({ source: at.source, node: at.node }, value ?? asWritten(written(at)))
      return !value && isString(at.node) ? { ...thing, prose: withSlots(at) } : thing
    },
    truthOf(thing) {
      if (isMap(thing) && thing.fields.size === 0) return false
      const items = itemsOf(thing)
      return items ? items.length > 0 : thing.kind === 'function' || thing.kind === 'class' || undefined
    },
    // The file that a request names is the program; one that it imports is not.
    testAt: ({ node, source }, tracer) =>
      /^__name__\s*==\s*["']__main__["']$/.test(node.text) ? source === tracer.home : undefined,
    variableAt,
    lookUp,
    parametersOf,
    pathOf: (at) => scopeOf(at)?.path ?? [],
    methodOf: (self: Struct, name, _, above) => callableOf(attributeIn(self.type, name, above), self.at, self),
    fieldOf(self, name, tracer, at) {
      const bound = attributeIn(self.type, name)
      if (bound?.inner && isDecorated(bound, /property$/)) return propertyOf(self, bound, bound.inner, at, tracer)
      const isAssigned = bound && new RegExp(String.raw`\.${name}\s*[-+|]?=(?!=)`).test(bound.scope.source.text)
      const found = bound?.value && !isAssigned ? unchanged(siteIn(bound.scope, bound.value)) : undefined
      return found && tracer.initialiser(found)
    },
    classAt(at) {
      const scope = scopeOf(at)
      const names = (scope ? lineageOf(scope) : []).flatMap(({ name }) => name ?? [])
      return { maker: '__init__', base: names.find((name) => /Parser$/.test(name)) ?? names[0], fields: [] }
    },
    builtIn,
    itemsIn: (thing, tracer) => entriesOf(thing, 'keys', thing.at, tracer),
  }
}

/** A text for readers: `_("Jam")` reads as it does untranslated. */
function textCall({ name, args: [first], callee, at }: Call): AbstractValue | undefined {
  if (!first || !(TRANSLATES.test(callee.node.text) || DEDENTS.test(name))) return undefined
  return { ...unknown(at, written(at)), prose: proseIn(first) }
}

function builtIn(call: Call, receiver: AbstractValue | undefined, tracer: Tracer): AbstractValue | undefined {
  const { name, args, named, at, isOpen } = call
  const [first, second] = args
  const list = (things: AbstractValue[]) => tracer.list(at, things)
  const items = args.map((one) => itemsOf(tracer.iterated(one)))
  if (receiver?.kind === 'list')
    return name === 'append' || name === 'extend' ? listCall(name, receiver, call, tracer) : undefined
  if (receiver?.kind === 'struct' && !receiver.type && !isMade(receiver)) return mapCall(receiver, call, tracer)
  if (name === 'join' && receiver) return joinedBy(textOf(receiver), first, at)
  if (name === 'functools.partial' && (first?.kind === 'method' || first?.kind === 'function') && !first.given)
    return { ...first, given: { args: args.slice(1), named, isOpen } }
  if (receiver || isOpen) return textCall(call)
  if (name === 'dict' && !first) return mapCall(tracer.struct(at), { ...call, name: 'update' }, tracer)
  if (named.size > 0) return undefined
  if (name === 'getattr' && isMade(first) && second) return element(tracer, first, second, at)
  if (/^(?:list|tuple)$/.test(name) && items[0]) return list(items[0])
  if (name === 'enumerate' && items[0] && !second)
    return list(items[0].map((item, index) => list([scalar(at, integer(index)), item])))
  if (name === 'zip' && items.length > 0 && items.every((one) => one?.length === items[0]?.length))
    return items[0] && list(items[0].map((_, index) => list(items.flatMap((one) => one?.[index] ?? []))))
  const bounds = args.map(({ value }) => (value.kind === 'integer' ? Number(value.value) : Number.NaN))
  const [to = Number.NaN, from = 0] = bounds.toReversed()
  if (name === 'range' && args.length < 3 && to - from <= 256)
    return list(Array.from({ length: to - from }, (_, index) => scalar(at, integer(from + index))))
  return textCall(call)
}

function mapCall(map: Struct, { name, args: [first, second], named, at }: Call, tracer: Tracer) {
  if (/^(?:keys|values|items)$/.test(name)) return entriesOf(map, name, at, tracer)
  if (name === 'update' && (!first || isMap(first))) {
    for (const field of [...(first ? tracer.fieldsOf(first) : []), ...named]) tracer.set(map, ...field, at)
    return map
  }
  const key = textOf(first)
  const held = key === undefined ? undefined : tracer.get(map, key)
  if (key === undefined || !/^(?:get|pop|setdefault)$/.test(name) || (!held && !isMap(map)) || held?.kind === 'either')
    return undefined
  if (name === 'setdefault' && !held) tracer.set(map, key, second ?? nothing(at), at)
  if (name === 'pop' && held) tracer.erase(map, key, at)
  return held ?? second ?? nothing(at, 'None')
}
