// What a name means inside one file, for every language alike: the declaration of that word whose scope is the
// innermost around the use.

import { startingIn } from '../../grammars/kit/shapes/spans.js'
import type { Item, Slot, Source } from '../../grammars/model/index.js'
import { contains, enclosing, shapesOf, type Term } from './terms.js'
import { endOf, lastName, mentionsOf, plainPath } from './words.js'

/** A place where a name is declared or assigned. */
export interface Origin {
  name: Term
  /** The declaration, function, class or loop. */
  holder: Term
  /** The name, or the whole pattern that it appears in. */
  target: Term
  slot?: Slot<Term>
  /** The items of the pattern that lead to it, outermost first. */
  picks: Item<Term>[]
}

export interface Variable extends Origin {
  scope: Term
  /** Its other declarations and assignments: overloads, for a function. */
  others: Origin[]
}

export const SELF = new Set(['this', '$this', 'self', 'Self', 'cls', 'static'])

export function originOf(name: Term): Origin | undefined {
  const picks: Item<Term>[] = []
  for (let target = name; target.role; target = target.role.holder) {
    const { holder, as, item, slot } = target.role
    if (['target', 'index', 'element', 'name'].includes(as)) return { name, holder, target, slot, picks }
    // After `parse(&size)`, nothing is known of `size`.
    if (holder.as('same')?.lends && target === name && !holder.role?.as.match(/target|element/))
      return { name, holder, target, picks, slot: { whole: holder, target, how: 'updates' } }
    if (item && as === 'value' && holder.as('list', 'map')) picks.unshift(item)
    else if (!holder.as('same')) break
  }
  return undefined
}

const origins = () => new Map<string, Origin[]>()

export function originsOf(source: Source, name: string): Origin[] {
  const known = source.memo(origins)
  const found = known.get(name) ?? mentionsOf(source, name).flatMap((mention) => originOf(mention) ?? [])
  known.set(name, found)
  return found
}

export const isParameter = ({ holder, slot }: Origin): boolean =>
  slot !== undefined && holder.shape?.kind === 'function'
const isBare = ({ name }: Origin) => name.shape?.kind === 'name'

export function declares(origin: Origin): boolean {
  const how = origin.slot?.how ?? 'declares'
  return (
    isBare(origin) && (how === 'declares' || (how === 'assigns' && shapesOf(origin.name.source).undeclared === true))
  )
}

const scopes = () => new Map<Term, Term>()

function scopeOf(origin: Origin): Term {
  const known = origin.name.source.memo(scopes)
  const scope = known.get(origin.name) ?? findScope(origin)
  known.set(origin.name, scope)
  return scope
}

function findScope(origin: Origin): Term {
  const { holder, name } = origin
  if (origin.slot?.isMember) return enclosing(holder, 'class') ?? holder
  if (isParameter(origin) || holder.as('loop')) return holder
  const outer = [...holder.ancestors()]
  const top = outer.at(-1) ?? holder
  if (name.text.startsWith('@')) return enclosing(holder, 'class') ?? top
  if (shapesOf(name.source).undeclared) return enclosing(holder, 'function', 'class') ?? top
  const [scope = top, next] = outer.filter((term) => term.as('block', 'branch', 'loop', 'function', 'class'))
  return scope.as('block') && next?.as('class') ? next : scope
}

export const isLocal = ({ scope }: Variable): boolean =>
  scope.as('function', 'loop') !== undefined || (!scope.as('class') && enclosing(scope, 'function') !== undefined)

/** In `class Kind(Enum)`, `A = 1` makes a member, which is not the number. */
export const isEnumMember = ({ scope }: Variable): boolean =>
  scope.as('class')?.bases.some(({ text }) => /(?:Enum|Flag|Choices)$/.test(text)) ?? false

function isSeen(origin: Origin, use: Term): boolean {
  const scope = scopeOf(origin)
  const { bareMembers, undeclared } = shapesOf(use.source)
  const method = origin.slot ? undefined : origin.holder.as('function')
  if (method && (method.constructs || origin.holder.role?.item || (method.owner && !bareMembers))) return false
  if (scope.as('class')) return bareMembers || (undeclared === true && enclosing(use, 'function', 'class') === scope)
  const over = origin.holder.as('loop')?.over
  if (over) return !contains(over, use)
  // In `x := x + 1`, and before it, `x` is still the outer one.
  const isEarly = origin.slot && !isParameter(origin) && use.startIndex < origin.slot.whole.endIndex
  return !isEarly || undeclared || !enclosing(origin.holder, 'function') || use === origin.name
}

const declarations = () => new Map<string, Map<Term, Origin[]>>()

/** By scope, since a file may declare one name in thousands of functions. */
function declarationsOf(source: Source, name: string): Map<Term, Origin[]> {
  const known = source.memo(declarations)
  let byScope = known.get(name)
  if (!byScope) {
    byScope = new Map()
    for (const origin of originsOf(source, name).filter(declares))
      if (!byScope.get(scopeOf(origin))?.push(origin)) byScope.set(scopeOf(origin), [origin])
    known.set(name, byScope)
  }
  return byScope
}

function declarationAt(name: string, use: Term): Origin | undefined {
  const byScope = declarationsOf(use.source, name)
  for (let scope = byScope.size > 0 ? use : undefined; scope; scope = scope.parent) {
    const found = byScope.get(scope)?.filter((origin) => isSeen(origin, use)) ?? []
    if (shapesOf(use.source).shadows && found[0]?.slot) return found.at(-1)
    if (found.length > 0) return found.find(({ slot }) => slot) ?? found[0]
  }
  return undefined
}

/** The variable, function or class of this file that a name means at a place. */
export function variableAt(name: string, use: Term): Variable | undefined {
  const origin = declarationAt(name, use)
  return implicitAt(name, use) ?? (origin && variableOf(origin))
}

/** The `it` of a closure that declares no parameter. */
function implicitAt(name: string, use: Term): Variable | undefined {
  for (const holder of /^(?:it|\$0|_1)$/.test(name) ? use.ancestors() : []) {
    const slot = holder.as('function')?.parameters.find(({ target, label }) => target === holder && label === name)
    if (slot) return { name: holder, holder, target: holder, slot, picks: [], scope: holder, others: [] }
  }
  return undefined
}

const variables = () => new Map<Term, Variable>()

export function variableOf(origin: Origin): Variable {
  const { source } = origin.name
  const known = source.memo(variables)
  let variable = known.get(origin.name)
  if (!variable) {
    const scope = isBare(origin) ? scopeOf(origin) : (enclosing(origin.name, 'class') ?? scopeOf(origin))
    const named = originsOf(source, lastName(origin.name) ?? '')
    // A field may be set from outside its class.
    const all = scope.as('class') ? named : startingIn(named, scope, ({ name }) => endOf(name))
    variable = {
      ...origin,
      scope,
      others: all.filter((other) => other.name !== origin.name && writes(other, origin, scope)),
    }
    known.set(origin.name, variable)
  }
  return variable
}

/** Whether `other` gives a value to the variable that `origin` declares. */
function writes(other: Origin, origin: Origin, scope: Term): boolean {
  if (!isBare(other)) return scope.as('class') !== undefined
  if (!contains(scope, other.name)) return false
  const { undeclared, shadows } = shapesOf(scope.source)
  const name = lastName(other.name) ?? ''
  if (!declares(other)) return declarationAt(name, other.name)?.name === origin.name
  if (scopeOf(other) === scope) return !(shadows && enclosing(origin.holder, 'function'))
  if (other.holder.as('loop')?.assigns) return true
  if (!undeclared || isParameter(other)) return false
  // Where nothing is declared, a loop or a block assigns to the variable of the function around it.
  const owner = [...other.holder.ancestors()].find((term) => term.as('class') ?? term.as('function')?.name)
  if (!owner || contains(owner, scope)) return !(other.holder.as('loop') && origin.holder.as('loop'))
  return new RegExp(String.raw`\b(?:global|nonlocal)\b.*\b${name.replace(/\W/g, '')}\b`).test(owner.text)
}

/** The name of the type that a function is a method of, or that encloses a place. */
export function ownerOf(term: Term): string | undefined {
  for (const outer of [term, ...term.ancestors()]) {
    const owner = outer.as('function')?.owner ?? (outer === term ? undefined : lastName(outer.as('class')?.name))
    if (owner) return owner
  }
  return undefined
}

/** A field or method that a file declares for a type. A field may be declared by a constructor's `this.name = …`. */
export function memberOf(source: Source, owner: string, name: string): Variable | undefined {
  const own = [name, `$${name}`]
    .flatMap((word) => originsOf(source, word))
    .filter(({ holder }) => ownerOf(holder) === owner)
  const isMember = (origin: Origin) =>
    declares(origin) &&
    (!isParameter(origin) || origin.slot?.isMember) &&
    (scopeOf(origin).as('class') ?? origin.holder.as('function')?.owner)
  const isSet = ({ name, holder }: Origin) =>
    SELF.has(plainPath(name)?.at(-2) ?? '') && enclosing(holder, 'function')?.as('function')?.constructs
  const found = own.find((origin) => origin.slot && isMember(origin)) ?? own.find(isMember) ?? own.find(isSet)
  return found && variableOf(found)
}

/** The other places that give a variable a value, in its own file and in those that can see it. */
export function reassignmentsOf(variable: Variable): Origin[] {
  const { source } = variable.name
  const name = lastName(variable.name) ?? ''
  const isShared = !isLocal(variable) && variable.slot && !variable.slot.frozen
  const peers = isShared ? (shapesOf(source).peers?.(source, name) ?? []) : []
  const far = peers
    .flatMap((peer) => originsOf(peer, name))
    .filter((origin) => isBare(origin) && !declares(origin) && !declarationAt(name, origin.name))
  // A field and a method may share a name.
  const near = variable.others.filter(({ slot }) => !shapesOf(source).bareMembers || !slot === !variable.slot)
  return [...near, ...far].filter(({ holder }) => !holder.source.isIgnored(holder))
}

/** The place that gives a variable its only value. For a field declared with none, that may be in a constructor. */
export function onlyOrigin(variable: Variable): Origin | undefined {
  const [other, ...more] = reassignmentsOf(variable)
  if (!other) return variable
  const isUnset = variable.slot && !variable.slot.value && !isParameter(variable)
  const isConstructed = other.slot?.how === 'assigns' && enclosing(other.holder, 'function')?.as('function')?.constructs
  return isUnset && isConstructed && more.length === 0 && !enclosing(other.holder, 'branch') ? other : undefined
}
