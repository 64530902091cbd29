import type { Binding, Source, Span } from '../../../model/index.js'
import type { Guard } from '../preprocessor/tokens.js'
import { unitOf } from '../preprocessor/unit.js'
import { type Entity, entitiesOf } from '../syntax/entities.js'
import { outlineOf } from '../syntax/outline.js'
import { type Enumeration, pathOf, type Scope, shortPathOf } from '../syntax/scope.js'
import { closingAngle } from '../syntax/token-groups.js'
import type { Site } from '../values/value-at.js'
import { constantsIn } from './constants.js'
import { enumsIn } from './enums.js'

/** What a name refers to. A variable or function has no value here, but shadows the names of outer scopes. */
export interface Meaning {
  source: Source
  at: number
  guards: Guard[]
  value?: Binding
  /** The enum that the name is, or is a member of. */
  enumeration?: Enumeration
  typedef?: Entity
}

type Index = Map<string, Meaning[]>

function add(index: Index, holders: string[][], name: string, meaning: Meaning): void {
  for (const key of new Set(holders.map((holder) => [...holder, name].join('::')))) {
    const earlier = index.get(key)
    if (earlier) earlier.push(meaning)
    else index.set(key, [meaning])
  }
}

const pathsOf = (scope: Scope) => [pathOf(scope), shortPathOf(scope)]

function enumIndex(source: Source): Index {
  const index: Index = new Map()
  const { isCpp } = source.memo(outlineOf)
  for (const { enumeration, declaration, listing } of source.memo(enumsIn)) {
    // In C, a struct is not a scope for an enum inside it.
    const outer = [...pathsOf(enumeration.scope), ...(isCpp ? [] : [[]])]
    const names = [enumeration.names, ...enumeration.aliases.map((alias) => [alias])].filter(({ length }) => length > 0)
    const own = names.flatMap((name) => outer.map((path) => [...path, ...name]))
    const { at, guards } = enumeration.open
    for (const name of names) add(index, outer, name.join('::'), { source, at, guards, enumeration })
    for (const [member, name] of listing().names) {
      const meaning = { source, at: name.at, guards: name.guards, value: { declaration, member }, enumeration }
      add(index, enumeration.scoped ? own : [...own, ...outer], member.name, meaning)
    }
  }
  return index
}

function entityIndex(source: Source): Index {
  const index: Index = new Map()
  const constants = source.memo(constantsIn)
  for (const entity of source.memo(entitiesOf)) {
    const { name, names, kind, statement } = entity
    if (kind === 'constant' && !constants.has(entity)) continue
    const meaning = { source, at: name.at, guards: name.guards, value: constants.get(entity) }
    add(index, pathsOf(statement.scope), names.join('::'), kind === 'type' ? { ...meaning, typedef: entity } : meaning)
  }
  return index
}

const declaredIn = (source: Source, key: string) => source.memo(enumIndex).get(key) ?? source.memo(entityIndex).get(key)

const lastName = (key: string) => key.slice(key.lastIndexOf(':') + 1)
const enumNames = (source: Source) => new Set([...source.memo(enumIndex).keys()].map(lastName))
const entityNames = (source: Source) => new Set([...source.memo(entityIndex).keys()].map(lastName))
/** Whether the file declares the name in any scope. */
const declares = (source: Source, name: string) =>
  source.memo(enumNames).has(name) || source.memo(entityNames).has(name)

function visibleAs(key: string, { source, at }: Site): Meaning[] {
  const own = declaredIn(source, key)?.filter((meaning) => meaning.at <= at) ?? []
  if (own.length > 0) return own
  const name = lastName(key)
  // A header that never spells a name can only create it by token pasting, so such headers are searched last.
  const search = (word: string) =>
    source
      .memo(unitOf)
      .filesFor(word, name, at, (file) => declares(file, name))
      .flatMap((file) => declaredIn(file, key) ?? [])
  const found = search(name)
  return found.length > 0 ? found : search('##')
}

/** The declarations of a name in the innermost scope that has one before the site. A path from `::` starts empty. */
export function meaningsOf(path: string[], site: Site): Meaning[] {
  const templates = site.source.memo(templateParameters).get(path[0] ?? '')
  if (templates?.some(({ startIndex, endIndex }) => startIndex <= site.at && site.at < endIndex)) return []
  const isGlobal = path[0] === ''
  for (let depth = isGlobal ? 0 : site.scope.length; depth >= 0; depth--) {
    const outer = site.scope.slice(0, depth)
    const found = visibleAs([...outer, ...path.filter(Boolean)].join('::'), site)
    if (found.length > 0) return found
    const inherited = inheritedMeanings(outer, path, site)
    if (inherited) return inherited
  }
  return []
}

/** For each name, the templates in which it is a parameter and shadows outer names. */
function templateParameters(source: Source): Map<string, Span[]> {
  const spans = new Map<string, Span[]>()
  for (const { tokens, span } of source.memo(outlineOf).statements) {
    const list = tokens[0]?.text === 'template' ? tokens.slice(0, (closingAngle(tokens, 1) ?? 0) + 1) : []
    for (const [index, { text }] of list.entries()) {
      const isDeclared = /^[,>=]$/.test(list[index + 1]?.text ?? '') && list[index - 1]?.text !== '='
      if (isDeclared) spans.set(text, [...(spans.get(text) ?? []), span])
    }
  }
  return spans
}

const derivedClasses = (source: Source) =>
  new Map(source.memo(outlineOf).scopes.flatMap((scope) => (scope.bases ? [[pathOf(scope).join('::'), scope]] : [])))

/** A base class's member hides a name of the enclosing namespace. */
function inheritedMeanings(outer: string[], path: string[], site: Site): Meaning[] | undefined {
  const derived = site.source.memo(derivedClasses).get(outer.join('::'))
  if (!derived || derived.span.startIndex > site.at) return undefined
  const before = { ...site, at: derived.span.startIndex - 1, scope: outer.slice(0, -1) }
  const found = derived.bases?.flatMap((base) => meaningsOf([...base, ...path], before))
  return found?.length ? found : undefined
}
