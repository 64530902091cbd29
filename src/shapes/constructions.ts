import { superclassOf } from './names.js'
import { composed, gapAt, type Part } from './operand.js'
import type { Use } from './subject.js'
import { contains, enclosing, shapesOf, type Term } from './terms.js'
import { knownCall, lastName, mentionsOf, methodOn, referenceAt, writtenPath } from './words.js'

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
