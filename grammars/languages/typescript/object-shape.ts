import type { Gap, Member, Place } from '../../model/index.js'
import { either } from '../../model/values.js'
import { unreadable } from './names/collections.js'

/** The keys of an object, whether a type or a schema describes it. */
export interface Shape {
  /** What it is made from, by which a type that holds itself is known. */
  origin: Place
  keys: Map<string, Key>
  gaps: Gap[]
  /** The declarations whose keys it took over. */
  bases: Place[]
  /** It stands for several objects, each with only some of the keys. */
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
}

/** The object that a key holds. */
export interface Inner {
  shape: Shape
  as: 'object' | 'list' | 'map'
  /** The key also takes something else, as in `boolean | Options`, and so keeps a row of its own. */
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

/** The keys of all the shapes. Where two have one, `join` says what it becomes; by default the later wins. */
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

/** Joins what two keys hold, if they hold it in the same way. */
function joinInner(a: Key, b: Key, join: (origin: Place, shapes: Shape[]) => Shape): Inner | undefined {
  const [first, second] = [a.inner(), b.inner()]
  if (!first || !second || first.as !== second.as) {
    const only = first ?? second
    return only && { ...only, orElse: true }
  }
  return {
    ...first,
    shape: join(first.shape.origin, [first.shape, second.shape]),
    orElse: first.orElse || second.orElse,
  }
}

/** The alternatives of a type's text: `a | Set<b | c>` has two. */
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
  return [...new Set(types.flatMap(alternativesIn))].filter((type) => type && type !== 'never').join(' | ') || 'never'
}

const bothTypes = (types: string[]) =>
  types[0] === types[1] ? types[0] : types.map((type) => (/=>|\|/.test(type) ? `(${type})` : type)).join(' & ')

const typesOf = (...members: Member[]) => members.map(({ type = '' }) => type)

export const OTHER_KEYS = '<name>'

/** An object may take any other key as well. That has rows where it holds an object. */
export const withOtherKeys = (shape: Shape, key: Key): Shape => ({
  ...shape,
  keys: new Map(shape.keys).set(OTHER_KEYS, withFacts(key, { required: false })),
})

/** An object that fits all the shapes. */
export const allOf = (origin: Place, shapes: Shape[]): Shape =>
  combine(origin, shapes, (a, b) => {
    const [first, second] = [a.member, b.member]
    const choices = first.choices?.filter((choice) => second.choices?.includes(choice) ?? true) ?? second.choices
    const facts = { type: bothTypes(typesOf(first, second)), required: first.required || second.required, choices }
    return {
      member: { ...first, ...facts, default: first.default ?? second.default },
      inner: () => joinInner(a, b, allOf),
    }
  })

/** An object that fits any one of the shapes: a key is required only if each of them needs it. */
export function anyOf(origin: Place, shapes: Shape[]): Shape {
  if (shapes.length === 1) return shapes[0] as Shape
  const all = combine(origin, shapes, (a, b) => {
    const [first, second] = [a.member, b.member]
    const choices = first.choices && second.choices && [...new Set([...first.choices, ...second.choices])]
    const defaults = [first.default, second.default].filter((value) => value !== undefined)
    const facts = {
      type: eitherType(typesOf(first, second)),
      choices,
      default: defaults.length > 0 ? either(defaults) : undefined,
    }
    return { member: { ...first, ...facts }, inner: () => joinInner(a, b, anyOf) }
  })
  return mapKeys({ ...all, isUnion: true }, (key) =>
    withFacts(key, { required: shapes.every(({ keys }) => keys.get(key.member.name)?.member.required) }),
  )
}

/** What a key holds, given what each alternative of its type does. */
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

/** A list or map of what `item` is. */
export const collectionOf = (item: Inner | undefined, as: 'list' | 'map'): Inner | undefined =>
  item?.as === 'object' ? { ...item, as } : undefined
