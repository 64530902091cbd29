import { allDoubts } from '../../kit/rows/vocabulary.js'
import type { Gap, Member, Place } from '../../model/index.js'
import { lazy } from '../../model/lazy.js'
import { either } from '../../model/values.js'
import { unreadable } from './names/collections.js'

/** The keys of an object, whether a type or a schema describes it. */
export interface Shape {
  /** The type or schema that the shape comes from. It identifies recursive types. */
  origin: Place
  keys: Map<string, Key>
  gaps: Gap[]
  /** The declarations whose keys the shape inherits. */
  bases: Place[]
  /** The shape is a union of objects, each with only some of the keys. */
  isUnion?: boolean
}

/** A type or schema of a file, read when its rows are asked for. */
export interface Candidate {
  at: Place
  name: string
  shape(): Shape
}

export interface Key {
  member: Member
  /** Called when rows are made, not before: a shape may hold itself. */
  inner(): Inner | undefined
  /** For a key of a union: the alternatives' keys. Valid only while `inner` is still the function that joins them. */
  joined?: { keys: Key[]; inner: Key['inner'] }
}

/** The object that a key holds. */
export interface Inner {
  shape: Shape
  as: 'object' | 'list' | 'map'
  /** The key also accepts another type, as in `boolean | Options`, and so keeps a row of its own. */
  orElse?: boolean
}

export const unknownShape = (origin: Place): Shape => ({
  origin,
  keys: new Map(),
  gaps: [unreadable(origin)],
  bases: [],
})

export const mapKeys = (shape: Shape, change: (key: Key) => Key | undefined): Shape => ({
  ...shape,
  keys: new Map(
    [...shape.keys].flatMap(([name, key]) => {
      const changed = change(key)
      return changed ? [[name, changed]] : []
    }),
  ),
})

export const withFacts = (key: Key, facts: Partial<Member>): Key => ({ ...key, member: { ...key.member, ...facts } })

/** Merges the keys of all shapes. `join` resolves a shared key; by default the later wins. */
export function combine(origin: Place, shapes: Shape[], join = (_: Key, later: Key) => later): Shape {
  const keys = new Map<string, Key>()
  for (const [name, key] of shapes.flatMap((shape) => [...shape.keys])) {
    const earlier = keys.get(name)
    keys.set(name, earlier ? join(earlier, key) : key)
  }
  const gaps = [...new Set(shapes.flatMap((shape) => shape.gaps))]
  const bases = [...new Set(shapes.flatMap((shape) => [shape.origin, ...shape.bases]))]
  return { origin, keys, gaps, bases, isUnion: shapes.some(({ isUnion }) => isUnion) }
}

/** Joins the objects that several keys hold. The first decides between object, list and map, and others are skipped. */
function joinInner(keys: Key[], join: (origin: Place, shapes: Shape[]) => Shape): Inner | undefined {
  const inners = keys.map((key) => key.inner())
  const first = inners.find(Boolean)
  if (!first) return undefined
  const alike = inners.flatMap((inner) => (inner?.as === first.as ? inner : []))
  const shapes = [...new Set(alike.map(({ shape }) => shape))]
  return {
    ...first,
    shape: shapes.length > 1 ? join(first.shape.origin, shapes) : first.shape,
    orElse: alike.length < inners.length || alike.some(({ orElse }) => orElse),
  }
}

/** Splits a type's text at its top-level `|`: `a | Set<b | c>` has two alternatives. */
function alternativesIn(type: string): string[] {
  const alternatives = ['']
  let depth = 0
  for (const [token] of type.matchAll(/(["'`]).*?\1|=>|./g)) {
    if (token === '=>' && depth === 0) return [`(${type})`]
    depth += /^[<([{]$/.test(token) ? 1 : /^[>)\]}]$/.test(token) ? -1 : 0
    if (token === '|' && depth === 0) alternatives.push('')
    else alternatives[alternatives.length - 1] += token
  }
  return alternatives.map((alternative) => alternative.trim())
}

export function eitherType(types: string[]): string {
  if (new Set(types).size === 1) return types[0] as string
  return (
    [...new Set([...new Set(types)].flatMap(alternativesIn))].filter((type) => type && type !== 'never').join(' | ') ||
    'never'
  )
}

const bothTypes = (types: string[]) =>
  types[0] === types[1] ? types[0] : types.map((type) => (/=>|\|/.test(type) ? `(${type})` : type)).join(' & ')

const typesOf = (...members: Member[]) => members.map(({ type = '' }) => type)

export const OTHER_KEYS = '<name>'

/** Adds the key `<name>` for an index signature or `catchall`. It has rows only if it holds an object. */
export const withOtherKeys = (shape: Shape, key: Key): Shape => ({
  ...shape,
  keys: new Map(shape.keys).set(OTHER_KEYS, withFacts(key, { required: false })),
})

/** The intersection of the shapes. */
export const allOf = (origin: Place, shapes: Shape[]): Shape =>
  combine(origin, shapes, (a, b) => {
    const [first, second] = [a.member, b.member]
    const choices = first.choices?.filter((choice) => second.choices?.includes(choice) ?? true) ?? second.choices
    const facts = { type: bothTypes(typesOf(first, second)), required: first.required || second.required, choices }
    return {
      member: { ...first, ...facts, default: first.default ?? second.default },
      inner: lazy(() => joinInner([a, b], allOf)),
    }
  })

/** The union of the shapes. A key is required only if every shape requires it. */
function anyOf(origin: Place, shapes: Shape[]): Shape {
  if (shapes.length === 1) return shapes[0] as Shape
  const all = combine(origin, shapes, (first) => first)
  return mapKeys({ ...all, isUnion: true }, ({ member: { name } }) => {
    const keys = shapes.flatMap((shape) => shape.keys.get(name) ?? [])
    const required = keys.length === shapes.length && keys.every(({ member }) => member.required)
    return withFacts(eitherKey(keys), { required })
  })
}

/** Merges the keys that share a name across a union's alternatives. */
function eitherKey(keys: Key[]): Key {
  const [first] = keys as [Key]
  if (keys.length === 1) return first
  const members = keys.map(({ member }) => member)
  const defaults = members.flatMap((member) => member.default ?? [])
  const facts = {
    type: eitherType(typesOf(...members)),
    choices: members.every(({ choices }) => choices)
      ? [...new Set(members.flatMap(({ choices = [] }) => choices))]
      : undefined,
    default: defaults.length > 0 ? either(defaults) : undefined,
    doubts: allDoubts([...new Set(members.flatMap(({ doubts = [] }) => doubts))]),
  }
  // A syntax tree's types are unions of unions. Joining only the declared keys, once each, keeps the work from doubling at each level.
  const declared = keys.flatMap((key) => (key.joined?.inner === key.inner ? key.joined.keys : key))
  const distinct = [...new Map(declared.map((key) => [key.inner, key])).values()]
  const inner = lazy(() => joinInner(distinct, anyOf))
  return { member: { ...first.member, ...facts }, inner, joined: { keys: distinct, inner } }
}

/** The object that a key holds, given the object that each alternative of its type holds. */
export function innerOfAny(origin: Place, alternatives: (Inner | undefined)[]): Inner | undefined {
  const first = alternatives.find((inner) => inner?.as === 'object') ?? alternatives.find(Boolean)
  const alike = alternatives.flatMap((inner) => (inner && inner.as === first?.as ? inner : []))
  const orElse = alike.length < alternatives.length || alike.some((inner) => inner.orElse)
  return (
    first && {
      as: first.as,
      shape: anyOf(
        origin,
        alike.map(({ shape }) => shape),
      ),
      orElse,
    }
  )
}

/** A list or map of `item`. */
export const collectionOf = (item: Inner | undefined, as: 'list' | 'map'): Inner | undefined =>
  item?.as === 'object' ? { ...item, as } : undefined
