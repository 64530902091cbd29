import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Place, Source, Value } from '../../model/index.js'
import { importRoot, type Module, submodule } from './imports.js'
import { type Bound, moduleOf, type Scope, scopeAt } from './scopes.js'
import { bare, pathOf, subscriptOf } from './syntax.js'

/** An expression, with the arguments bound to the enclosing function's parameters when a call is being followed. */
export interface Site extends Place {
  given?: Map<Bound, Site | Value>
}

/** What a dotted name refers to: a library's name, or definitions in the project plus the remaining attributes. */
export type Meaning = { library: string } | Defined

interface Defined {
  library?: undefined
  bounds: Bound[]
  rest: string[]
  /** Reached as `Class.name`, where an enum's name is a member and no longer its plain value. */
  outside?: boolean
}

/** Counts down across one look-up, to end import cycles and self-referring aliases. */
interface Budget {
  steps: number
}
const MOST_STEPS = 400

export const at = (site: Site, node: Node): Site => ({ source: site.source, node, given: site.given })
export const siteIn = ({ source }: Scope, node: Node): Site => ({ source, node })

export function meaningOf(path: string[], site: Site, budget: Budget = { steps: MOST_STEPS }): Meaning {
  const [name = '', ...rest] = path
  const own = scopeAt(site)
  for (let scope: Scope | undefined = own; scope?.outer; scope = scope.outer) {
    // A class's names are not visible from its methods, nor before they are bound: `X = X` reads the module's `X`.
    if (scope.kind === 'class' && scope !== own) continue
    const bounds = scope.names.get(name) ?? []
    const isBound = scope.kind === 'function' || bounds.some(({ node }) => node.endIndex <= site.node.startIndex)
    if (bounds.length > 0 && isBound) return descend(bounds, rest, budget)
  }
  // In `class Base(Base)`, the base is the earlier definition.
  const isBeingDefined = ({ inner, nameAt }: Bound) =>
    inner?.kind === 'class' && nameAt < site.node.startIndex && site.node.endIndex <= inner.body.startIndex
  const bounds = globalsNamed(site.source, name, budget).filter((bound) => !isBeingDefined(bound))
  return bounds.length > 0 ? descend(bounds, rest, budget) : { library: path.join('.') }
}

/** A module's definitions of a name, with those that `import *` brings from the project. */
export function globalsNamed(source: Source, name: string, budget: Budget = { steps: MOST_STEPS }): Bound[] {
  const { names } = moduleOf(source)
  const own = names.get(name) ?? []
  const stars = (names.get('*') ?? []).filter(({ nameAt }) => own.every((bound) => bound.nameAt < nameAt))
  const brought = stars.flatMap(({ imported }) => {
    if (!imported || budget.steps-- < 0) return []
    let module = importRoot(source, imported)
    for (const part of imported.path) module = module?.folder ? submodule(source, module.folder, part) : undefined
    return module?.source && exports(module.source, name) ? globalsNamed(module.source, name, budget) : []
  })
  return [...new Set([...own, ...brought])]
}

function exports(source: Source, name: string): boolean {
  const [list, ...more] = moduleOf(source).names.get('__all__') ?? []
  const items = list?.value && more.length === 0 && /^(?:list|tuple)$/.test(list.value.type) && partsOf(list.value)
  return items ? items.some(({ text }) => text.slice(1, -1) === name) : !name.startsWith('_')
}

function descend(bounds: Bound[], rest: string[], budget: Budget): Meaning {
  const [bound] = bounds
  if (!bound || budget.steps-- < 0) return { bounds: [], rest }
  const imports = bounds.flatMap((other) => (other.kind === 'import' ? throughImport(other, rest, budget) : []))
  // A fallback definition for older Pythons, next to `from enum import StrEnum`, means the same class.
  const library = imports.find(({ library }) => library !== undefined)
  if (library) return library
  const [first] = imports
  const origin = (other: Bound) => other.kind === 'import' && `${other.imported?.level} ${other.imported?.path}`
  if (first && bounds.every((other) => origin(other) === origin(bound))) return first
  if (bounds.length > 1) return { bounds, rest }

  const [attribute, ...further] = rest
  if (bound.kind === 'class' && bound.inner && attribute) {
    const found = descend(inherited(bound.inner, attribute, budget), further, budget)
    return found.library === undefined ? { ...found, outside: true } : found
  }
  const alias = bound.kind === 'assignment' && bound.scope.kind === 'module' && !bound.looped && pathOf(bound.value)
  return alias && bound.value
    ? meaningOf([...alias, ...rest], siteIn(bound.scope, bound.value), budget)
    : { bounds, rest }
}

function throughImport({ imported, scope: { source } }: Bound, rest: string[], budget: Budget): Meaning {
  const path = [...(imported?.path ?? []), ...rest]
  let module: Module | undefined = imported && importRoot(source, imported)
  for (const [index, name] of path.entries()) {
    if (!module) break
    const inner: Module | undefined = module.folder ? submodule(source, module.folder, name) : undefined
    const isModule = inner && index < (imported?.module.length ?? 0)
    const bounds = module.source && !isModule ? globalsNamed(module.source, name, budget) : []
    // In a package's `__init__`, `from . import limits` names the submodule, not the variable that it binds.
    const isSubmodule = inner && bounds.every((bound) => bound.imported?.path.at(-1) === name && isOfPackage(bound))
    if (bounds.length > 0 && !isSubmodule) return descend(bounds, path.slice(index + 1), budget)
    module = inner
  }
  return { library: '.'.repeat(imported?.level ?? 0) + path.join('.') }
}

const isOfPackage = ({ imported, name }: Bound) => imported?.module.at(-1) !== name

/** Finds an attribute without the order of resolution: a name that two bases define is unknown. */
function inherited(scope: Scope, name: string, budget: Budget): Bound[] {
  const own = scope.names.get(name)
  if (own || budget.steps-- < 0) return own ?? []
  const found = basesOf(scope).flatMap((base) => {
    const inner = classOf(meaningAt(base, budget))
    return inner ? inherited(inner, name, budget) : []
  })
  return [...new Set(found)]
}

/** A class's bases, without their type arguments. */
export const basesOf = (scope: Scope): Site[] =>
  partsOf(fieldOf(scope.node, 'superclasses'))
    .filter(({ type }) => type !== 'keyword_argument')
    .map((node) => siteIn(scope, subscriptOf(node)?.head ?? node))

export function meaningAt(site: Site, budget?: Budget): Meaning | undefined {
  const path = pathOf(site.node)
  return path && meaningOf(path, site, budget)
}

/** The definition that a name refers to, if there is exactly one. */
export function boundOf(meaning: Meaning | undefined): Bound | undefined {
  if (!meaning || meaning.library !== undefined) return undefined
  return meaning.bounds.length === 1 && meaning.rest.length === 0 ? meaning.bounds[0] : undefined
}

export function classOf(meaning: Meaning | undefined): Scope | undefined {
  const bound = boundOf(meaning)
  return bound?.kind === 'class' ? bound.inner : undefined
}

/** The qualified library name of an expression, such as `enum.auto`; else empty. */
export const libraryName = (site: Site): string => meaningAt(site)?.library ?? ''

/** Follows a name through assignments to its final expression. */
export const follow = (site: Site): Site => trailOf(site).at(-1) ?? site

/** Every expression that `follow` passes through, from first to last. */
export function trailOf(site: Site): Site[] {
  let current = at(site, bare(site.node))
  const trail = [current]
  while (trail.length < MOST_STEPS) {
    const bound = boundOf(meaningAt(current))
    const given = bound && current.given?.get(bound)
    if (given && 'node' in given) current = at(given, bare(given.node))
    else if (bound?.kind !== 'assignment' || !bound.value || bound.looped) break
    else current = { source: bound.scope.source, node: bare(bound.value), given: current.given }
    trail.push(current)
  }
  return trail
}
