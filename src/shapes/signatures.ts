// Which parameter takes which argument, where the callee is declared in the project.
import type { Item, Slot } from '../../grammars/model/index.js'
import { callablesOf, superclassOf } from './names.js'
import { contains, enclosing, shapesOf, type Term } from './terms.js'
import { lastName, mentionsOf, writtenPath } from './words.js'

const CONSTRUCTORS = ['__init__', '__construct', 'constructor', 'initialize', 'init']

export const parameterName = ({ label, target }: Slot<Term>): string =>
  label ?? lastName(target)?.replace(/^\$/, '') ?? ''

/** The parameter that takes an argument of a call. */
export function parameterFor(argument: Item<Term>, call: Term, callable: Term): Slot<Term> | undefined {
  const { parameters = [] } = callable.as('function') ?? {}
  return argument.name
    ? parameters.find((slot) => parameterName(slot) === argument.name)
    : parameters[call.as('call')?.items.indexOf(argument) ?? -1]
}

/** A function itself, or the constructors of a class. */
export function functionsOf(callable: Term): Term[] {
  const type = callable.as('class')
  if (!type) return [callable]
  const declared = [...CONSTRUCTORS, lastName(type.name) ?? '']
    .flatMap((name) => mentionsOf(callable.source, name))
    .flatMap(({ role }) => (role?.as === 'name' && role.holder.as('function')?.constructs ? role.holder : []))
  const own = declared.filter((found) => contains(callable, found) && enclosing(found, 'class') === callable)
  return type.primary ? [type.primary, ...own] : own
}

/** The function of the project that a call runs, where there is only one. */
export function calledBy(call: Term, path = writtenPath(call)): Term | undefined {
  const all = (callablesOf(path, call) ?? []).flatMap(functionsOf)
  const [only, other] = all.length > 1 ? all.filter((callable) => accepts(callable, call)) : all
  return other ? undefined : only
}

/** Whether a function can be called with so many arguments. */
export function accepts(callable: Term, call: Term): boolean {
  const { parameters = [] } = callable.as('function') ?? {}
  const { items = [] } = call.as('call') ?? {}
  if (items.some(({ spread }) => spread)) return true
  const needed = parameters.filter(({ value, rest }) => !value && !rest).length
  return items.length >= needed && (items.length <= parameters.length || parameters.some(({ rest }) => rest))
}

const known = () => new Map<Term, string[]>()

/** The names of a call's positional arguments, or of a struct literal's fields; none where they are not known. */
export function namesByPosition(call: Term): string[] {
  const kept = call.source.memo(known)
  const names = kept.get(call) ?? findNames(call)
  kept.set(call, names)
  return names
}

/** A memo of the types that a search has found for constructions that leave theirs out. */
export const expectedTypes = (): Map<Term, string[]> => new Map()

function findNames(call: Term): string[] {
  const { source } = call
  const path = source.memo(expectedTypes).get(call) ?? writtenPath(superclassOf(call) ?? call)
  const synonyms = () => (call.as('call')?.record && shapesOf(source).synonyms?.(source, path.at(-1) ?? '')) || []
  const callables = callablesOf(path, call) ?? synonyms().flatMap((name) => callablesOf([name], call) ?? [])
  const all = callables.flatMap(functionsOf)
  if (all.length === 0) return callables[0]?.as('class')?.fields ?? []
  const lists = (all.length > 1 ? all.filter((one) => accepts(one, call)) : all).map((one) => {
    const { parameters = [] } = one.as('function') ?? {}
    const rest = parameters.findIndex((parameter) => parameter.rest)
    return parameters.slice(0, rest < 0 ? undefined : rest).map(parameterName)
  })
  // Overloads that differ in their types alone must agree on a name.
  return lists[0]?.map((name, at) => (lists.every((list) => list[at] === name) ? name : '')) ?? []
}
