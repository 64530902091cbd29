import { fieldAt, partsAt } from '../../../kit/syntax/places.js'
import type { Gap, Place } from '../../../model/index.js'
import { oncePerNode } from '../once.js'
import { gapAt, hasToken, is, keyOf } from '../syntax.js'
import { follow, type Target } from './follow.js'

export interface Property extends Place {
  name: string
  /** Undefined for a getter. */
  value?: Place
  /** A later spread or computed key that can't be read may replace this property. */
  doubtful?: boolean
}

export const unreadable = (at: Place): Gap => gapAt(at, "can't be read from the source")

/** The gap for an object or array that is mutated after its creation. */
export const changes = ({ changedAt }: Target): Gap[] =>
  changedAt ? [gapAt(changedAt, 'may be changed after it is created')] : []

/** The properties of an object literal, with spreads expanded. */
export const propertiesOf = oncePerNode(
  (object): { properties: Map<string, Property>; gaps: Gap[] } => {
    const properties = new Map<string, Property>()
    const gaps = new Set<Gap>()
    const certain = new Set<string>()
    for (const entry of partsAt(object)) {
      const found = is(entry, 'spread_element') ? spreadProperties(entry) : ownProperty(entry)
      if (found.gaps.length > 0) certain.clear()
      for (const gap of found.gaps) gaps.add(gap)
      for (const property of found.properties) {
        properties.set(property.name, property)
        certain.add(property.name)
      }
    }
    for (const [name, property] of properties)
      if (!certain.has(name)) properties.set(name, { ...property, doubtful: true })
    return { properties, gaps: [...gaps] }
  },
  (object) => ({ properties: new Map<string, Property>(), gaps: [unreadable(object)] }),
)

function ownProperty(entry: Place): { properties: Property[]; gaps: Gap[] } {
  const key = fieldAt(entry, 'key') ?? fieldAt(entry, 'name') ?? entry
  const name = keyOf(key)
  if (name === undefined) return { properties: [], gaps: [unreadable(key)] }
  const isAccessor = is(entry, 'method_definition') && (hasToken(entry, 'get') || hasToken(entry, 'set'))
  const value = isAccessor ? undefined : (fieldAt(entry, 'value') ?? entry)
  // `__proto__: null` sets the prototype, and makes no property.
  return { properties: name === '__proto__' && is(entry, 'pair') ? [] : [{ ...entry, name, value }], gaps: [] }
}

function spreadProperties(spread: Place): { properties: Property[]; gaps: Gap[] } {
  const target = follow(partsAt(spread)[0])
  if (!target || !is(target, 'object')) return { properties: [], gaps: [unreadable(spread)] }
  const { properties, gaps } = propertiesOf(target)
  const own = [...properties.values()]
  return {
    properties: target.changedAt ? own.map((property) => ({ ...property, doubtful: true })) : own,
    gaps: [...gaps, ...changes(target)],
  }
}

/** The properties of what an expression evaluates to, if that is an object literal and all of them are known. */
export function objectAt(expression: Place | undefined): Map<string, Property> | undefined {
  const target = follow(expression)
  if (!target || !is(target, 'object') || target.changedAt) return undefined
  const { properties, gaps } = propertiesOf(target)
  return gaps.length === 0 ? properties : undefined
}
