// What a dotted name means, across files where the language's rules say so, and what else it may be called.
import { basename, dirname } from 'pathe'
import { splitName } from '../../grammars/kit/names/qualified.js'
import type { ImportedName, Slot, Source } from '../../grammars/model/index.js'
import { enclosing, shapesOf, Term } from './terms.js'
import {
  isLocal,
  memberOf,
  onlyOrigin,
  originOf,
  ownerOf,
  SELF,
  type Variable,
  variableAt,
  variableOf,
} from './variables.js'
import { keptBy, knownCall, lastName, plainPath, referenceAt, unwrapped, writtenPath } from './words.js'

/** A declaration or an expression, and the members of it that the name goes on to. */
export type Meaning = { rest: string[] } & (
  | { variable: Variable; term?: undefined }
  | { term: Term; variable?: undefined }
)

/** Aliases of each other, and classes that extend each other, end here. */
const MOST_HOPS = 12

export function meaningOf(path: string[], use: Term, hops = MOST_HOPS): Meaning | undefined {
  const [first = '', second, ...further] = path
  if (hops === 0) return undefined
  if (SELF.has(first) && second !== undefined) {
    const variable = inherited(use.source, ownerOf(use) ?? '', enclosing(use, 'class'), second, hops)
    return variable && { variable, rest: further }
  }
  const near = variableAt(first, use)
  const far = near && isLocal(near) ? undefined : definitionOf(path, use)
  const seen = far ? undefined : (near ?? seenElsewhere(first, use))
  let meaning: Meaning | undefined = far ?? (seen && { variable: seen, rest: path.slice(1) })
  while (meaning?.variable?.holder.as('class') && meaning.rest[0] !== undefined) {
    const { holder, name } = meaning.variable
    const variable = inherited(holder.source, lastName(name) ?? '', holder, meaning.rest[0], hops)
    if (!variable) break
    meaning = { variable, rest: meaning.rest.slice(1) }
  }
  return meaning
}

/** A member of the type that the enclosing method is declared for or extends, or a top-level name of another file. */
function seenElsewhere(name: string, use: Term): Variable | undefined {
  const { source } = use
  const { sees, bareMembers } = shapesOf(source)
  const owner = bareMembers ? ownerOf(use) : undefined
  const member = owner ? memberOf(source, owner, name) : undefined
  if (member || !/^\w+$/.test(name)) return member
  for (const file of sees?.(source, name) ?? []) {
    const found = variableAt(name, Term.of(file, file.root)) ?? (owner ? memberOf(file, owner, name) : undefined)
    if (found) return found
  }
  return undefined
}

function definitionOf(path: string[], { source, node }: Term): Meaning | undefined {
  const found = shapesOf(source).definition?.(path, { source, node })
  if (!found) return undefined
  const { at, rest = [] } = found
  if (typeof at !== 'number') return { term: Term.of(found.source, at), rest }
  const [written = '', word = ''] = /^[$@#]*([\p{L}\p{N}_]+)/u.exec(found.source.text.slice(at, at + 200)) ?? []
  const name = referenceAt(found.source, {
    startIndex: at + written.length - word.length,
    endIndex: at + written.length,
  })
  const origin = name && originOf(name)
  return origin && { variable: variableOf(origin), rest }
}

function inherited(
  source: Source,
  owner: string,
  type: Term | undefined,
  name: string,
  hops: number,
): Variable | undefined {
  const own = memberOf(source, owner, name)
  if (own) return own
  for (const base of type?.as('class')?.bases ?? []) {
    const found = meaningOf([...writtenPath(base), name], type ?? base, hops - 1)
    if (found?.variable && found.rest.length === 0) return found.variable
  }
  return undefined
}

/** The functions or classes that a callee names: several for overloads. Nothing where it can't be followed. */
export function callablesOf(path: string[], use: Term, hops = MOST_HOPS): Term[] | undefined {
  const meaning = hops > 0 ? meaningOf(path, use) : undefined
  if (!meaning) return undefined
  const { variable, rest } = meaning
  const declared = (variable ? [variable, ...variable.others] : []).filter(
    ({ slot, holder }) => !slot && holder.as('function', 'class'),
  )
  if (declared.length > 0) {
    const isMade = rest.length === 0 || (rest.length === 1 && /^(?:new|init)$/.test(rest[0] ?? ''))
    return isMade ? declared.map(({ holder }) => holder) : undefined
  }
  const origin = variable && onlyOrigin(variable)
  const written = meaning.term ?? (origin?.picks.length === 0 ? origin.slot?.value : undefined)
  let value = written && unwrapped(written)
  let left = rest
  for (; value?.as('map') && left.length > 0; left = left.slice(1))
    value = value.as('map')?.items.findLast(({ name }) => name === left[0])?.value
  if (value?.as('function', 'class') && left.length === 0) return [value]
  const alias = value && plainPath(value)
  return value && alias && callablesOf([...alias, ...left], value, hops - 1)
}

/** The name by which other files import a module. */
export function stemOf({ path }: Source): string {
  const stem = basename(path).replace(/\.[^.]*$/, '')
  return /^(?:index|mod|__init__)$/.test(stem) ? basename(dirname(path)) : stem
}

export const hasDefaultExport = ({ text }: Source): boolean => /\bexport default\b|\bmodule\.exports\s*=/.test(text)

const importsOf = (source: Source): ImportedName[] => shapesOf(source).imports?.(source) ?? []
export const importsIn = (source: Source): ImportedName[] => source.memo(importsOf)

/** What a copy is made of: the `x` of `x.copy()`, `dict(x)` and `{...x}`. */
export function originalOf(term: Term): Term | undefined {
  const items = knownCall(term, 'map') ? term.as('call')?.items : undefined
  const copied = items?.[0] && !items[0].name ? items[0] : term.as('map')?.items.find(({ spread }) => spread)
  return term.as('same')?.inner ?? term.as('otherwise')?.left ?? keptBy(term) ?? copied?.value
}

const typePath = ({ type }: Slot<Term>) =>
  splitName(type?.replace(/[<[|].*|^(?:&|\*|\?|mut |const |dyn )+|[?*&]+$/gs, '').trim() ?? '')

/**
 * A dotted name as written, and with each alias resolved: an import, a variable that holds another name, or one whose
 * type or constructor is known (`app.route` is also `Flask.route`).
 */
export function spellingsOf(path: string[], use: Term, hops = MOST_HOPS): string[][] {
  const [first = '', ...rest] = path
  if (first === '' || hops === 0) return [path.filter(Boolean)]
  const meaning = meaningOf(path, use)
  const owner = SELF.has(first) && rest.length > 0 ? ownerOf(use) : undefined
  if (owner && !meaning?.variable?.slot) return [path, [owner, ...rest]]
  const imported = (meaning?.variable && isLocal(meaning.variable) ? [] : importsIn(use.source)).flatMap((found) => {
    if (found.name === '*') return meaning ? [] : [[...found.path, ...path]]
    return found.name === first && !found.isExport ? [[...found.path, ...rest]] : []
  })
  if (!meaning) {
    const { source, node } = use
    const library = imported.length > 0 ? shapesOf(source).library?.(path, { source, node }) : undefined
    return [path, ...imported, ...(library?.length ? [library] : [])]
  }
  const { variable } = meaning
  const origin = variable && onlyOrigin(variable)
  const left = [...(origin?.picks.map(({ name }) => name ?? '?') ?? []), ...meaning.rest]
  const type = variable?.slot && meaning.rest.length > 0 ? typePath(variable.slot) : []
  const typed = variable && type.length > 0 ? spellingsOf([...type, ...meaning.rest], variable.holder, hops - 1) : []
  const declared = variable && !variable.slot ? [[lastName(variable.name) ?? '', ...meaning.rest]] : []
  const named = variable?.holder.as('class')?.alias
  if (named)
    return [path, ...imported, ...declared, ...spellingsOf([...writtenPath(named), ...meaning.rest], named, hops - 1)]
  let value = meaning.term ?? origin?.slot?.value
  for (let inner = value; inner; inner = originalOf(inner)) value = inner
  // `parse = parser()` is not an alias of `parser`.
  const isAlias = value?.as('name', 'member') ?? (left.length > 0 && value?.as('call'))
  const aliased = value && isAlias ? spellingsOf([...writtenPath(value), ...left], value, hops - 1) : []
  return [path, ...imported, ...declared, ...typed, ...aliased]
}

/** For `super(…)`, `super().__init__(…)`, `parent::__construct(…)` and the like: the class that is extended. */
export function superclassOf(call: Term): Term | undefined {
  const isSuper = /^(?:super|parent|base)(?:\.(?:__init__|__construct|init))?$/.test(writtenPath(call).join('.'))
  // Python's `super()` alone calls no constructor, and Ruby's `super` calls one only in `initialize`.
  const constructs = isSuper && call.role?.as !== 'object' && enclosing(call, 'function')?.as('function')?.constructs
  return constructs ? enclosing(call, 'class')?.as('class')?.bases[0] : undefined
}
