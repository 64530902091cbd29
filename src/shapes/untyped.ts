// C#'s `new(…)` and Swift's `.init(…)` take the type that is expected in their place. Types are not inferred, so that
// is known only where a declaration in the project gives it.
import type { Item, Source } from '../../grammars/model/index.js'
import { callablesOf, meaningOf, spellingsOf } from './names.js'
import { accepts, calledBy, expectedTypes, functionsOf, parameterFor } from './signatures.js'
import { contains, enclosing, shapesOf, Term } from './terms.js'
import { ownerOf } from './variables.js'
import { lastName, methodName, plainPath, receiverOf, writtenPath } from './words.js'

export interface Untyped {
  call: Term
  /** The type's name, where it is known. */
  path?: string[]
}

/** Before a construction whose type is written nearby: `Rule rule = `, `{ get; } = `, `=> `, `return `, `throw `. */
const TYPED_NEARBY = /(?:[\w>\]?] \w+\s*=|\}\s*=|=>|\breturn|\bthrow)\s*$/

/** For a mention of a type: the member that it is the type of, or the function that it is a parameter's type in. */
export function takersAt(mention: Term): string[] {
  const holder = enclosing(mention, 'slots', 'function')
  const shape = holder?.as('slots', 'function')
  if (!holder || !shape) return []
  if (shape.kind === 'slots')
    return enclosing(holder, 'function') ? [] : shape.slots.flatMap(({ target }) => lastName(target) ?? [])
  const name = shape.constructs ? ownerOf(holder) : lastName(shape.name)
  return name && shape.parameters.some(({ whole }) => contains(whole, mention)) ? [name] : []
}

/** Whether a file may make a type that it never names, for one of `takers`. This spares most files the parser. */
export const mayConstructUnnamed = (source: Source, takers: Set<string>): boolean =>
  source.memo(hasUntypedArgument) && [...takers].some((name) => source.text.includes(name))

function hasUntypedArgument(source: Source): boolean {
  const { text } = source
  const { untyped } = shapesOf(source)
  return [...(untyped ? text.matchAll(untyped) : [])].some(({ 0: head, index }) => {
    const isEmpty = /^\)(?!\s*\{)/.test(text.slice(index + head.length, index + head.length + 80))
    return !isEmpty && !TYPED_NEARBY.test(text.slice(Math.max(0, index - 80), index))
  })
}

/** `size: 1`, and not the `Size = 1` of an initialiser. */
const isLabel = ({ whole }: Item<Term>) => /^\w+\s*:/.test(whole.text)

export function untypedConstructionsIn(source: Source): Untyped[] {
  const { untyped } = shapesOf(source)
  return [...(untyped ? source.text.matchAll(untyped) : [])].flatMap(({ index }): Untyped[] => {
    const call = enclosing(Term.at(source, { startIndex: index, endIndex: index + 1 }), 'call')
    if (call?.startIndex !== index) return []
    const path = call.as('call')?.callee ? writtenPath(call) : /^[\w.]+/.exec(expectedType(call) ?? '')?.[0].split('.')
    if (path) source.memo(expectedTypes).set(call, path)
    return [{ call, path: path?.join() === 'Self' ? [ownerOf(call) ?? ''] : path }]
  })
}

/** Of a variable, or of a member of one whose own type is declared. */
function declaredType(path: string[] | undefined, place: Term): string | undefined {
  const meanings = (path ? spellingsOf(path, place) : []).map((spelling) => meaningOf(spelling, place))
  return meanings.find((meaning) => meaning?.rest.length === 0)?.variable?.slot?.type
}

/** That of the variable that a value is assigned to, the list that it is added to, or the parameter that takes it. */
function expectedType(value: Term): string | undefined {
  const { holder, as, slot, item } = value.role ?? {}
  if (!holder) return value.node.parent?.type.startsWith('throw_') ? 'Exception' : undefined
  if (slot) return slot.type ?? declaredType(plainPath(slot.target), slot.target)
  if (/^(?:yes|no|right|inner)$/.test(as ?? '') && holder.as('branch', 'otherwise', 'same')) return expectedType(holder)
  const call = holder.as('call')
  if (!call || !item) return undefined
  const receiver = /^(?:Add|append)$/.test(methodName(call)) ? receiverOf(call) : undefined
  const list = receiver && declaredType(plainPath(receiver), receiver)
  const element = /[<[,]\s*([\w.]+)[>\]]\??$/.exec(list ?? '')?.[1]
  const callable = spellingsOf(writtenPath(holder), holder).flatMap((path) => calledBy(holder, path) ?? [])[0]
  const field = item.name === undefined ? undefined : [...writtenPath(holder), item.name]
  return element ?? (callable && parameterFor(item, holder, callable)?.type) ?? declaredType(field, holder)
}

/**
 * Whether a construction of an unknown type may be one of the type that `mention` names. A library's method seldom
 * takes a type that the file never names, so there the method's own name must suggest it: `AddRule(new(…))`.
 */
export function mayConstruct(call: Term, mention: Term, isNamedInFile: boolean): boolean {
  const { items = [] } = call.as('call') ?? {}
  const { holder, item } = call.role ?? {}
  if (items.length === 0) return false
  const name = lastName(mention) ?? ''
  const [type] = callablesOf(writtenPath(mention), mention) ?? []
  const constructors = type ? functionsOf(type) : []
  const takes = (one: Term) =>
    accepts(one, call) && items.every((argument) => !isLabel(argument) || parameterFor(argument, call, one))
  if (constructors.length > 0 && !constructors.some(takes)) return false
  const place = [...writtenPath(holder), item?.name].join(' ')
  // Swift's libraries take `.init(…)` for many small types of their own.
  return (
    place.toLowerCase().includes(name.toLowerCase()) || (isNamedInFile && (!!type || !shapesOf(call.source).labelled))
  )
}
