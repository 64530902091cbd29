// The ways to make an instance of a type without calling it by its name: `super(…)`, `Self { … }`, `new(…)`.
import type { Source } from '../../grammars/model/index.js'
import { meaningOf, superclassOf } from './names.js'
import { composed, gapAt, type Part } from './operand.js'
import { calledBy, parameterFor } from './signatures.js'
import type { Use } from './subject.js'
import { contains, enclosing, shapesOf, Term } from './terms.js'
import { ownerOf } from './variables.js'
import {
  knownCall,
  lastName,
  mentionsOf,
  methodName,
  methodOn,
  plainPath,
  receiverOf,
  referenceAt,
  writtenPath,
} from './words.js'

/** `Gauge.new(…)` and `Gauge::new(…)` make a `Gauge`. */
export const isMaking = (method: string | undefined): boolean => method === 'new' || method === 'init'

export function makerOn(type: Term): Term | undefined {
  const call = methodOn(type)
  return call && isMaking(writtenPath(call).at(-1)) ? call : undefined
}

/** A call that is given other arguments than those that are written in its brackets. */
const withArguments = (term: Term, parts: Part[], rest: Term[] = []): Use => {
  const holes = rest.map((spread) => ({ ...gapAt(spread, "can't be followed"), after: 0, gives: 'any' as const }))
  return { term, operand: composed('call', term, parts, holes) }
}

/** The calls of the constructor of `base`, in a class that extends it. */
export function superCallsIn(type: Term, base: Term): Use[] {
  const mentions = ['super', 'parent', 'base'].flatMap((word) => mentionsOf(type.source, word, type))
  return mentions.flatMap((mention) => {
    const near = [...mention.ancestors()].slice(0, 4)
    const term = near.find((outer) => outer.as('call') && contains(superclassOf(outer) ?? mention, base))
    if (term) return { term }
    // Ruby's `super` alone passes on the arguments of its method.
    const isBare = shapesOf(type.source).bareCall && mention.role?.as !== 'callee' && superclassOf(mention) === base
    if (!isBare) return []
    const { parameters = [] } = enclosing(mention, 'function')?.as('function') ?? {}
    const parts = parameters.map(({ whole, target }) => {
      const name = whole.text.startsWith(`${target.text}:`) ? target.text : undefined
      return { whole, name, value: { term: target } }
    })
    return withArguments(
      mention,
      parts,
      parameters.flatMap(({ whole, rest }) => (rest ? whole : [])),
    )
  })
}

/** Ruby's `raise Fault, "text"`, for the mention of `Fault`. */
export function madeFrom({ role }: Term): Use | undefined {
  const [first, ...items] = role && knownCall(role.holder, 'makes') ? (role.holder.as('call')?.items ?? []) : []
  if (!role || first !== role.item || items.length === 0) return undefined
  const parts = items.map(({ whole, name, value }) => ({ whole, name, value: { term: value } }))
  return withArguments(
    role.holder,
    parts,
    items.flatMap(({ whole, spread }) => (spread ? whole : [])),
  )
}

/** `Self { … }`, `cls(…)`, `Self::new(…)`, `new static(…)`, and Ruby's `new(…)`. */
const OWN_TYPE =
  /\b(?:(?:Self|cls)(?=\s*[({])|[Ss]elf(?=(?:::|\.)(?:new|init)\b)|(?<=\bnew )(?:self|static|this)\b|(?<![.:])new(?=[ (]))/g

/** Where a type makes an instance of itself, outside its constructors, whose callers are the uses. */
export function ownConstructionsIn(type: Term): Term[] {
  return [...type.text.matchAll(OWN_TYPE)].flatMap(({ 0: word, index }) => {
    const startIndex = type.startIndex + index
    const mention = referenceAt(type.source, { startIndex, endIndex: startIndex + word.length })
    if (!mention || enclosing(mention, 'class') !== type) return []
    const method = enclosing(mention, 'function')?.as('function')
    if (method?.constructs || isMaking(lastName(method?.name))) return []
    return (mention.role?.as === 'callee' ? mention.role.holder : makerOn(mention)) ?? []
  })
}

/** C#'s `new(…)` and Swift's `.init(…)`, each with the type that is expected in its place, where that is written. */
export function untypedConstructionsIn(source: Source): { call: Term; path: string[] }[] {
  const { untyped } = shapesOf(source)
  return [...(untyped ? source.text.matchAll(untyped) : [])].flatMap(({ index }) => {
    const call = enclosing(Term.at(source, { startIndex: index, endIndex: index + 1 }), 'call')
    if (call?.startIndex !== index) return []
    const path = call.as('call')?.callee ? writtenPath(call) : /^[\w.]+/.exec(expectedType(call) ?? '')?.[0].split('.')
    return path ? { call, path: path.join() === 'Self' ? [ownerOf(call) ?? ''] : path } : []
  })
}

function declaredType(name: Term | undefined): string | undefined {
  const path = name && plainPath(name)
  const meaning = path && meaningOf(path, name)
  return meaning?.rest.length === 0 ? meaning.variable?.slot?.type : undefined
}

/** That of the variable that a value is assigned to, the list that it is added to, or the parameter that takes it. */
function expectedType({ role }: Term): string | undefined {
  if (role?.slot) return declaredType(role.slot.target)
  const call = role?.holder.as('call')
  if (!call || !role?.item) return undefined
  const list = /^(?:Add|append)$/.test(methodName(call)) ? declaredType(receiverOf(call)) : undefined
  const element = /[<[,]\s*([\w.]+)[>\]]\??$/.exec(list ?? '')?.[1]
  const callable = calledBy(role.holder)
  return element ?? (callable && parameterFor(role.item, role.holder, callable)?.type)
}
