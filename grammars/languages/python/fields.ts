import { fieldOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source, Value } from '../../model/index.js'
import { asWritten } from '../../model/values.js'
import { annotationAt, genericOf } from './annotations.js'
import { argumentsAt, calledName } from './calls.js'
import { isUpperCase } from './constants.js'
import { enumOf } from './enums/classes.js'
import { at, follow, libraryName, type Site, siteIn } from './names.js'
import { shownAt } from './resolve.js'
import { attributeAt, declarationOf, rowOf, visibilityOf } from './rows.js'
import { type Bound, isInFunction, type Scope, scopesOf } from './scopes.js'
import { bare, pathOf, written } from './syntax.js'
import { helpAt } from './texts.js'
import { valueAt } from './values.js'

const SPECIFIER =
  /^(?:(?:dataclasses\.|attrs?\.)?field|attr\.ib|(?:(?:pydantic(?:\.v1)?(?:\.fields)?|sqlmodel)\.)?Field)$/
const EMPTY = new Map([
  ['list', '[]'],
  ['dict', '{}'],
  ['tuple', '()'],
])

/** A class attribute, with the options of its `field(…)` or `Field(…)`. */
export interface Field {
  bound: Bound
  row: Member
  options: Map<string, Site>
  /** The default, or its factory. */
  initial?: Site
  /** A `field(…)` with a `**` whose content is unknown. */
  unread?: Site
}

export function readFields(source: Source): Declaration[] {
  return scopesOf(source).flatMap((scope) => {
    if (scope.kind !== 'class' || isInFunction(scope) || enumOf(scope)) return []
    const declared = attributesOf(scope).filter(({ annotation, name }) => annotation || !isUpperCase(name))
    const names = new Set(declared.map(({ name }) => name))
    const assigned = instanceAttributes(scope).filter(({ name }) => !names.has(name) && names.add(name))
    const rows = [...declared.map((bound) => fieldAt(bound).row), ...assigned]
    return rows.length > 0 ? declarationOf(scope, rows) : []
  })
}

/** What a class's body declares or assigns, without class variables and Python's own names. */
export function attributesOf(scope: Scope): Bound[] {
  const attributes = new Map<string, Bound>()
  for (const bound of scope.bounds) {
    const { kind, name, annotation, guards, value } = bound
    if ((kind !== 'assignment' && kind !== 'annotation') || /^__.*__$|^model_config$/.test(name)) continue
    if (/^["']?(?:\w+\.)?(?:ClassVar|KW_ONLY)\b/.test(annotation?.text ?? '')) continue
    if (
      !annotation &&
      value &&
      (value.type === 'lambda' || /^(?:property|classmethod|staticmethod)\(/.test(value.text))
    )
      continue
    const key = [name, ...guards.map(({ test, holds }) => `${holds} ${test}`)].join()
    attributes.set(key, { ...bound, annotation: annotation ?? attributes.get(key)?.annotation })
  }
  return [...attributes.values()]
}

export function fieldAt(bound: Bound): Field {
  const { scope, value, annotation } = bound
  const assigned = value && siteIn(scope, value)
  const metadata = annotation ? annotationAt(siteIn(scope, annotation)).metadata : []
  const isSpecifier = (site: Site) => site.node.type === 'call' && SPECIFIER.test(calledName(site))
  const specifiers = [...metadata, ...(assigned ? [follow(assigned)] : [])].filter(isSpecifier)
  const options = new Map<string, Site>()
  let unread: Site | undefined
  for (const specifier of specifiers) {
    const args = argumentsAt(specifier)
    if (args.positional[0]) options.set('default', args.positional[0])
    for (const [name, site] of args.named) options.set(name, site)
    if (args.unread) unread = specifier
  }
  if (assigned && !isSpecifier(follow(assigned))) options.set('default', assigned)
  const stated = options.get('default') ?? (options.has('default_factory') ? undefined : unread)
  const plain = stated && !isRequiredMark(stated) ? stated : undefined
  const factory = options.get('default_factory') ?? options.get('factory')
  const row = rowOf(bound)
  return {
    bound,
    options,
    initial: plain ?? factory,
    unread,
    row: {
      ...row,
      type: annotation && typeText(siteIn(scope, annotation)),
      doc: helpAt(options.get('description') ?? options.get('doc')) ?? row.doc,
      default: plain ? shownAt(plain) : factory && factoryDefault(factory),
      deprecated: deprecationAt(options.get('deprecated')),
      attributes: specifiers.map(attributeAt),
      visibility: visibilityOf(bound.name),
    },
  }
}

/** `...`, where a default would appear. */
export const isRequiredMark = (site: Site): boolean =>
  follow(site).node.type === 'ellipsis' ||
  /(?:^|\.)(?:Required|MISSING|PydanticUndefined|Ellipsis)$/.test(libraryName(site))

/** An annotation as written, without what `Annotated` adds and the quotes of a forward reference. */
export function typeText(site: Site): string {
  const [first] = /^(?:\w+\.)?Annotated\[/.test(site.node.text)
    ? (genericOf(at(site, bare(site.node)))?.items ?? [])
    : []
  return written(first ?? site).replace(/^(["'])(.*)\1$/, '$2')
}

/** The default that a factory gives. */
export function factoryDefault(factory: Site): Value {
  const body = factory.node.type === 'lambda' && !fieldOf(factory.node, 'parameters') && fieldOf(factory.node, 'body')
  if (body) return shownAt(at(factory, body))
  const call = factory.node.type === 'lambda' ? written(factory) : `${written(factory)}()`
  return asWritten(EMPTY.get(libraryName(factory)) ?? call)
}

/** The map key for a field. A redeclared field replaces the earlier one, unless it is in a branch of an `if`. */
export const slotOf = (bound: Bound, fields: Map<string, Field>): string =>
  bound.guards.length > 0 && fields.has(bound.name) ? `${bound.name} ${bound.nameAt}` : bound.name

/** A `deprecated=` option: a flag, a note, or `deprecated("note")`. */
export function deprecationAt(site: Site | undefined): string | undefined {
  if (!site || site.node.type === 'none') return undefined
  const value = valueAt(argumentsAt(site).positional[0] ?? site)
  if (value.kind === 'boolean') return value.value ? '' : undefined
  return value.kind === 'string' ? value.value : ''
}

/** `self.name = …` in `__init__`. Such a field has a default only if it stores a parameter unchanged, exactly once. */
function instanceAttributes(scope: Scope): Member[] {
  const init = scope.names.get('__init__')?.at(-1)?.inner
  // The `port` of each `self.port = `, `self.port: int = ` and `self.port += `.
  const stores = (init?.body.text ?? '').match(/(?<=\bself\.)\w+(?=\s*(?::[^=\n]*|[-+*/|&]+)?=(?!=))/g) ?? []
  return (init?.statements ?? []).flatMap((statement) => {
    const assignment = statement.node.firstNamedChild
    const [owner, name, ...more] = (assignment?.type === 'assignment' && pathOf(fieldOf(assignment, 'left'))) || []
    if (owner !== 'self' || !name || more.length > 0) return []
    const [parameter, rebound] = init?.names.get(fieldOf(assignment, 'right')?.text ?? '') ?? []
    const annotation = fieldOf(assignment, 'type') ?? parameter?.annotation
    const nameAt = statement.node.startIndex
    const row = rowOf({ ...statement, scope, guards: [], kind: 'annotation', name, nameAt, annotation })
    const isOnce = !rebound && statement.guards.length === 0 && stores.filter((other) => other === name).length === 1
    const initial = isOnce && parameter?.kind === 'parameter' ? parameter.value : undefined
    return { ...row, default: initial && shownAt(siteIn(scope, initial)), visibility: visibilityOf(name) }
  })
}
