import { fieldAt, parentOf, partsAt, textOf } from '../../../kit/syntax/places.js'
import type { Binding, Place } from '../../../model/index.js'
import { oncePerNode } from '../once.js'
import {
  annotationOf,
  argumentsOf,
  CLASS_FIELDS,
  CLASSES,
  hasToken,
  is,
  isAmbient,
  keyFrom,
  keyOf,
  NAMESPACES,
  unwrap,
} from '../syntax.js'
import { propertiesOf } from './collections.js'
import { membersOfEnum } from './enums.js'
import { itemsOf } from './lists.js'
import { exportsOf, openModule, WHOLE } from './modules.js'
import { type Definition, definitionsOf, inSpace, namesIn, type Space } from './scopes.js'
import { changeTo, isFieldAssigned } from './writes.js'

/** What a name resolves to, past aliases, imports and properties: an expression, a declaration or a file. */
export interface Target extends Definition {
  /** Set for a member of an enum. */
  binding?: Binding
  /** Set for a name from a module that is not read: its specifier, then the names taken from it. */
  external?: string[]
  /** Under `as const` or `Object.freeze`. */
  fixed?: boolean
  /** Where this object or array may be mutated. */
  changedAt?: Place
}

const NAMES = ['identifier', 'type_identifier', 'shorthand_property_identifier']
const ACCESSES = ['member_expression', 'subscript_expression', 'nested_identifier', 'nested_type_identifier']

/** Resolves a dotted name. Returns several targets for merged declarations, and none if the name can't be followed. */
export function meaningOf([name = '', ...rest]: string[], from: Place, space: Space): Target[] {
  const targets = visibleAs(name, from, space).flatMap((definition) => settle(definition, name, space))
  return pick(targets, rest, space)
}

/** The definitions that a name can refer to. An enum or namespace also sees the members of those it merges with. */
export function visibleAs(name: string, from: Place, space: Space): Target[] {
  const found = definitionsOf(name, from, space, (scope) => {
    const outside = is(scope, 'enum_declaration', ...NAMESPACES) && parentOf(scope)
    if (!outside) return []
    const path = textOf(fieldAt(scope, 'name')).split('.')
    for (let length = path.length; length > 0; length--) {
      const parts = meaningOf(path.slice(0, length), outside, space).filter((declared) => is(declared, scope.node.type))
      const members = pick(parts, [name], space)
      if (members.length > 0) return members.map((member) => ({ ...member, settled: true }))
    }
    return []
  })
  const isRedeclared = found.length > 1 && found.some((definition) => is(definition, 'variable_declarator'))
  return isRedeclared ? found.map((definition) => ({ ...definition, opaque: true })) : found
}

const follower = (space: Space) =>
  oncePerNode(
    (at): Target[] => {
      const inner = unwrap(at)
      const targets = followBare(inner, space)
      return inner.fixed ? targets.map((target) => ({ ...target, fixed: true })) : targets
    },
    () => [],
  )
const followValue = follower('value')
export const followType = follower('type')
export const followAll = (at: Place, space: Space): Target[] => (space === 'value' ? followValue(at) : followType(at))

/** What an expression evaluates to. */
export const follow = (at: Place | undefined): Target | undefined => at && followValue(at)[0]

function followBare(at: Place, space: Space): Target[] {
  const [first, second] = partsAt(at)
  if (is(at, ...NAMES)) return meaningOf([textOf(at)], at, space)
  if (first && is(at, ...ACCESSES)) {
    const name = is(at, 'subscript_expression') ? keyFrom(fieldAt(at, 'index')) : textOf(partsAt(at).at(-1))
    return name === undefined ? [] : pick(followAll(first, space), [name], space)
  }
  if (second && is(at, 'import_alias')) return followAll(second, space)
  const call = is(at, 'await_expression') ? first : at
  const loads = is(call, 'call_expression') && /^(?:require|import)$/.test(textOf(fieldAt(call, 'function')))
  const [specifier] = loads ? argumentsOf(call) : []
  return specifier ? moduleAt(specifier) : [at]
}

function moduleAt(specifier: Place): Target[] {
  const name = keyFrom(specifier) ?? ''
  const source = openModule(specifier.source, name)
  if (!source) return [{ ...specifier, external: [name] }]
  const whole = exportsOf(source, WHOLE, 'value').flatMap((definition) => settle(definition, WHOLE, 'value'))
  return [...whole, { source, node: source.root }]
}

const openImports = () => new Set<Definition>()

function imported(definition: Definition, from: Place, space: Space): Target[] {
  const open = definition.source.memo(openImports)
  // Two files may each re-export a name from the other.
  if (open.has(definition)) return []
  open.add(definition)
  try {
    const whole = moduleAt(from)
    const picked = pick(whole, definition.picks ?? [], space)
    // The default import of a CommonJS module is the module.
    return picked.length === 0 && definition.picks?.[0] === 'default' ? whole : picked
  } finally {
    open.delete(definition)
  }
}

function settle(definition: Target & { settled?: boolean }, name: string, space: Space): Target[] {
  if (definition.opaque) return []
  if (definition.settled || definition.inner) return [definition]
  if (definition.from)
    return imported(definition, definition.from, space).map((target) => withChanges(target, name, definition))
  if (!is(definition, 'variable_declarator')) return followAll(definition, space)
  const isConstant = definition.node.parent?.childForFieldName('kind')?.type === 'const'
  const value = initialiserOf(definition)
  if (!value || (!isConstant && changeTo(name, definition))) return []
  return pick(followValue(value), definition.picks ?? [], 'value').map((target) =>
    withChanges(target, name, definition),
  )
}

/** A declaration file has `declare const A: 1` for `const A = 1`. */
export function initialiserOf(variable: Place): Place | undefined {
  const type = annotationOf(variable)
  return fieldAt(variable, 'value') ?? (is(type, 'literal_type') && isAmbient(variable) ? partsAt(type)[0] : undefined)
}

const isCopy = (at: Place) => /^(?:Array\.from|Object\.(?:keys|values|entries))$/.test(textOf(fieldAt(at, 'function')))

function withChanges(target: Target, name: string, definition: Place): Target {
  if (target.changedAt || !(is(target, 'object', 'array', 'new_expression') || isCopy(target))) return target
  const held = { literal: target.node, isFrozen: target.fixed, functionAt: follow }
  return { ...target, changedAt: changeTo(name, definition, held) }
}

function pick(holders: Target[], path: string[], space: Space): Target[] {
  return path.reduce((targets, name) => targets.flatMap((holder) => memberOf(holder, name, space)), holders)
}

function memberOf(holder: Target, name: string, space: Space): Target[] {
  const settled = (definitions: Definition[]) => definitions.flatMap((definition) => settle(definition, name, space))
  if (holder.external) return [{ ...holder, external: [...holder.external, name] }]
  if (holder.inner?.length) return holder.inner[0] === name ? [{ ...holder, inner: holder.inner.slice(1) }] : []
  if (is(holder, 'program')) return settled(exportsOf(holder.source, name, space))
  if (is(holder, 'enum_declaration')) {
    const binding = membersOfEnum(holder).get(name)
    return binding ? [{ source: holder.source, node: binding.member.node, binding }] : []
  }
  const body = fieldAt(holder, 'body')
  if (body && is(holder, ...NAMESPACES))
    return settled(inSpace(namesIn(body).get(name), space).filter(({ exported }) => exported || isAmbient(holder)))
  const value = holder.changedAt ? undefined : propertyOf(holder, name)
  return value ? followValue(value).map((target) => ({ ...target, fixed: target.fixed || holder.fixed })) : []
}

function propertyOf(holder: Place, name: string): Place | undefined {
  if (is(holder, 'object')) {
    const property = propertiesOf(holder).properties.get(name)
    return property?.doubtful ? undefined : property?.value
  }
  if (is(holder, 'array')) {
    const { items, gaps } = itemsOf(holder)
    const item = gaps.length === 0 ? items[Number(name)] : undefined
    return item?.given ? undefined : item
  }
  const member = is(holder, ...CLASSES) ? staticsOf(holder).get(name) : undefined
  if (!member || !is(member, ...CLASS_FIELDS)) return member
  const isFinal = hasToken(member, 'readonly') || !isFieldAssigned(holder.source, textOf(fieldAt(holder, 'name')), name)
  return isFinal ? initialiserOf(member) : undefined
}

const staticsOf = oncePerNode(
  (owner) =>
    new Map(
      partsAt(fieldAt(owner, 'body'))
        .filter((member) => hasToken(member, 'static') && !hasToken(member, 'get'))
        .map((member) => [keyOf(fieldAt(member, 'name') ?? fieldAt(member, 'property')), member]),
    ),
  () => new Map<string | undefined, Place>(),
)
