// The helpers of `nodes.ts`, for code that crosses files and so keeps each node with its source.
import type { Place } from '../../model/index.js'
import { fieldOf, partsOf } from './nodes.js'

export const textOf = (place: Place | undefined): string => (place ? place.source.slice(place.node) : '')

export function fieldAt(place: Place | undefined, name: string): Place | undefined {
  const node = fieldOf(place?.node, name)
  return place && node ? { source: place.source, node } : undefined
}

export const partsAt = (place: Place | undefined): Place[] =>
  place ? partsOf(place.node).map((node) => ({ source: place.source, node })) : []

export function parentOf({ source, node }: Place): Place | undefined {
  const { parent } = node
  return parent ? { source, node: parent } : undefined
}

export const isSame = (a: Place | undefined, b: Place | undefined): boolean =>
  a !== undefined && a.source === b?.source && a.node.id === b.node.id
