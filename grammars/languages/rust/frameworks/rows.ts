import { gapAt } from '../../../kit/rows/vocabulary.js'
import { fieldAt, textOf } from '../../../kit/syntax/places.js'
import type { Declaration, Doubt, Gap, Member, Place, Source } from '../../../model/index.js'
import { oneLine } from '../../../model/values.js'
import { nameOf } from '../syntax/item.js'

/** The structs and enums of a file. */
export const typesIn = (source: Source): Place[] =>
  source.root.descendantsOfType(['struct_item', 'enum_item']).map((node) => ({ source, node }))

export const pathOf = (item: Place): string[] => [...item.source.scopeOf(item.node), nameOf(item)]

export const toDeclaration = (type: Place): Declaration => ({
  name: nameOf(type),
  path: pathOf(type),
  source: type.source,
  node: type.node,
  members: [],
  sealed: true,
})

export function toMember(item: Place): Member {
  const type = fieldAt(item, 'type')
  return {
    name: nameOf(item),
    source: item.source,
    node: item.node,
    nameAt: fieldAt(item, 'name')?.node.startIndex,
    type: type && oneLine(textOf(type)),
  }
}

export const notFound = (type: Place, role: string): Gap =>
  gapAt(type, `"${oneLine(textOf(type))}" ${role}, but is outside the project or has a hand-written implementation`)

/** Turns doubts about an enum's variant names into doubts about a field of that enum type. */
export const doubtsOnValues = (doubts: Doubt[]): Doubt[] =>
  doubts.map((doubt) => ({ ...doubt, fields: ['choices', 'default'] }))
