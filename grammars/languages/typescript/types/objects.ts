import { fieldAt, partsAt, textOf } from '../../../kit/syntax/places.js'
import type { Place } from '../../../model/index.js'
import { lazy } from '../../../model/lazy.js'
import { known, plainText } from '../../../model/values.js'
import { nameIn } from '../classes.js'
import { signatureRow } from '../fields.js'
import { inferredFrom } from '../frameworks/zod/schemas.js'
import { unreadable } from '../names/collections.js'
import { followType } from '../names/follow.js'
import {
  allOf,
  collectionOf,
  combine,
  type Inner,
  innerOfAny,
  type Key,
  mapKeys,
  OTHER_KEYS,
  type Shape,
  unknownShape,
  withFacts,
  withOtherKeys,
} from '../object-shape.js'
import { oncePerNode } from '../once.js'
import { annotationOf, codeOf, hasToken, is, part } from '../syntax.js'
import { bareType, isNullish, operandsOf, REFERENCES } from './operands.js'
import { literalsOf } from './unions.js'

const alternativesOf = (type: Place) => operandsOf(type, 'union_type').filter((operand) => !isNullish(operand))

/** The name of a generic type that the file does not declare, such as `Partial`, and its arguments. */
function builtIn(type: Place): { name: string; args: Place[] } | undefined {
  const name = is(type, 'generic_type') ? fieldAt(type, 'name') : undefined
  return name && followType(name).length === 0
    ? { name: textOf(name), args: partsAt(fieldAt(type, 'type_arguments')) }
    : undefined
}

function itemTypeOf(type: Place): Place | undefined {
  if (is(type, 'array_type')) return partsAt(type)[0]
  const generic = builtIn(type)
  return /^(?:Readonly)?Array$/.test(generic?.name ?? '') ? generic?.args[0] : undefined
}

/** The values of a closed union of literals. */
export function valuesOf(type: Place | undefined): string[] | undefined {
  const literals = type && literalsOf(type)
  if (!literals || literals.gaps.length > 0 || literals.open || literals.members.length === 0) return undefined
  const values = literals.members.map((member) => known(member.compute?.()))
  return values.every((value) => value !== undefined) ? values.map(plainText) : undefined
}

function keyFor(at: Place, name: Place, type = annotationOf(at)): Key {
  const [only, second] = type ? alternativesOf(type) : []
  const choices = valuesOf((only && !second && itemTypeOf(only)) || type)
  return { member: { ...signatureRow(at, name), choices }, inner: lazy(() => type && heldBy(type)) }
}

/** An object with required methods is a service, such as a logger, not a group of settings. */
function heldBy(type: Place): Inner | undefined {
  const inner = innerOf(type)
  const members = [...(inner?.shape.keys.values() ?? [])].map(({ member }) => member)
  const isService = members.some(({ node, required }) => required && node.type === 'method_signature')
  return members.length === 0 || isService ? undefined : inner
}

const asObject = (shape: Shape): Inner => ({ shape, as: 'object' })

function bodyShape(body: Place): Inner | undefined {
  const shape: Shape = { origin: body, keys: new Map(), gaps: [], bases: [] }
  for (const at of partsAt(body)) {
    const name = is(at, 'property_signature', 'method_signature') && !hasToken(at, 'set') && nameIn(at)
    const key = name && keyFor(at, name)
    if (key) shape.keys.set(key.member.name, key)
    if (part(at, 'mapped_type_clause')) shape.gaps.push(unreadable(at))
  }
  const index = shape.gaps.length === 0 ? part(body, 'index_signature') : undefined
  const valueType = index && annotationOf(index)
  if (!valueType) return asObject(shape)
  if (shape.keys.size === 0) return collectionOf(innerOf(valueType), 'map') ?? asObject(shape)
  const member = { ...index, name: OTHER_KEYS, type: codeOf(valueType) }
  // An index signature must also admit the types of the named keys, so a union there says little about other keys.
  return asObject(
    withOtherKeys(shape, {
      member,
      inner: () => (alternativesOf(valueType).length > 1 ? undefined : heldBy(valueType)),
    }),
  )
}

/** The keys of a type that has to be an object. */
export function shapeOf(type: Place): Shape {
  const inner = innerOf(type)
  if (inner?.as === 'object' && !inner.orElse) return inner.shape
  const empty = { ...unknownShape(type), gaps: [] }
  if (textOf(type) === 'object') return empty
  if (inner?.as !== 'map' && !/^Record<(?:string|PropertyKey),.*>$/.test(codeOf(type))) return unknownShape(type)
  return withOtherKeys(empty, { member: { ...type, name: OTHER_KEYS }, inner: () => inner && asObject(inner.shape) })
}

/** The keys of an object type, if all of them are known. */
export function keysOfType(type: Place): Key[] | undefined {
  const inner = alternativesOf(type).length === 1 ? innerOf(type) : undefined
  if (inner?.as !== 'object' || inner.shape.gaps.length > 0 || inner.shape.isUnion) return undefined
  return inner.shape.keys.size === 0 || inner.shape.keys.has(OTHER_KEYS) ? undefined : [...inner.shape.keys.values()]
}

function interfaceShape(parts: Place[]): Inner | undefined {
  const bases = parts.flatMap((declared) => partsAt(part(declared, 'extends_type_clause'))).map(shapeOf)
  const bodies = parts.flatMap((declared) => bodyShape(fieldAt(declared, 'body') as Place) ?? [])
  if (bases.length === 0 && bodies.length === 1 && bodies[0]?.as === 'map') return bodies[0]
  const own = bodies.flatMap(({ shape, as }) => (as === 'object' ? shape : []))
  return asObject(combine(parts[0] as Place, [...bases, ...own]))
}

/** The object that an interface or alias declares. Interfaces with the same name merge. */
export const declaredBy = oncePerNode(
  (declaration): Inner | undefined => {
    const parts = followType(fieldAt(declaration, 'name') as Place).filter((declared) =>
      is(declared, 'interface_declaration'),
    )
    if (parts.length > 0) return interfaceShape(parts)
    const value = fieldAt(declaration, 'value')
    const inner = value && innerOf(value)
    if (inner?.as !== 'object') return inner
    return {
      ...inner,
      shape: { ...inner.shape, origin: declaration, bases: [inner.shape.origin, ...inner.shape.bases] },
    }
  },
  () => undefined,
)

function utility(type: Place, name: string, [first, second]: Place[]): Inner | undefined {
  if (!first) return undefined
  if (name === 'Readonly' || name === 'NonNullable') return innerOf(first)
  if (name === 'Partial' || name === 'Required')
    return asObject(mapKeys(shapeOf(first), (key) => withFacts(key, { required: name === 'Required' })))
  const names = valuesOf(second)
  if (name === 'Pick' || name === 'Omit') {
    const picked = mapKeys(shapeOf(first), (key) =>
      names?.includes(key.member.name) === (name === 'Pick') ? key : undefined,
    )
    const isWhole = name === 'Pick' && picked.keys.size === names?.length
    return asObject(names ? { ...picked, gaps: isWhole ? [] : picked.gaps } : unknownShape(type))
  }
  if (!second || !/^(?:Record|(?:Readonly)?Map)$/.test(name)) return undefined
  return name === 'Record' && valuesOf(first)
    ? asObject(recordShape(type, first, second))
    : collectionOf(innerOf(second), 'map')
}

/** `Record<'a' | 'b', V>` has a key for each literal. */
function recordShape(origin: Place, keyType: Place, valueType: Place): Shape {
  const keys = literalsOf(keyType).members.map(({ source, node, compute }): [string, Key] => {
    const name = compute ? plainText(compute()) : ''
    const member = { source, node, name, type: codeOf(valueType), required: true, choices: valuesOf(valueType) }
    return [name, { member, inner: () => heldBy(valueType) }]
  })
  return { origin, keys: new Map(keys), gaps: [], bases: [] }
}

function alternative(type: Place): Inner | undefined {
  if (is(type, 'object_type')) return bodyShape(type)
  if (is(type, 'intersection_type')) {
    const operands = operandsOf(type, 'intersection_type')
    // `string & { brand: 'path' }` is a string.
    const isBranded = operands.some((operand) => /^(?:string|number|bigint|boolean|symbol)$/.test(textOf(operand)))
    return isBranded ? undefined : asObject(allOf(type, operands.map(shapeOf)))
  }
  if (is(type, 'lookup_type')) {
    const [holder, index] = partsAt(type).map(bareType)
    const [name, another] = valuesOf(index) ?? []
    return holder && name !== undefined && another === undefined ? shapeOf(holder).keys.get(name)?.inner() : undefined
  }
  const item = itemTypeOf(type)
  if (item) return collectionOf(innerOf(item), 'list')
  const generic = builtIn(type)
  if (generic) return utility(type, generic.name, generic.args)
  const name = is(type, 'generic_type') ? fieldAt(type, 'name') : type
  const targets = name && is(name, ...REFERENCES) ? followType(name) : []
  const declared = targets.find((target) => is(target, 'interface_declaration', 'type_alias_declaration'))
  if (!declared) return inferredFrom(type, targets[0])
  const inner = declaredBy(declared)
  // Type arguments are not substituted, so an alias that builds on its type parameters can't be read.
  const isComputed =
    is(declared, 'type_alias_declaration') && fieldAt(declared, 'type_parameters') && inner?.shape.gaps.length
  return isComputed ? undefined : inner
}

const innerOf: (type: Place) => Inner | undefined = oncePerNode(
  (type) => innerOfAny(type, alternativesOf(type).map(alternative)),
  () => undefined,
)
