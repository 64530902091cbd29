import type { Declaration, Gap, Member, Source } from '../../../model/index.js'
import { oneLine } from '../../../model/values.js'
import { type Item, nameOf, partOf, textOf } from '../syntax/item.js'

/** The structs and enums of a file. */
export const typesIn = (source: Source): Item[] =>
  source.root.descendantsOfType(['struct_item', 'enum_item']).map((node) => ({ source, node }))

export const pathOf = (item: Item): string[] => [...item.source.scopeOf(item.node), nameOf(item)]

export const toDeclaration = (type: Item): Declaration => ({
  name: nameOf(type),
  path: pathOf(type),
  source: type.source,
  node: type.node,
  members: [],
  sealed: true,
})

export function toMember(item: Item): Member {
  const type = partOf(item, 'type')
  return {
    name: nameOf(item),
    source: item.source,
    node: item.node,
    nameAt: partOf(item, 'name')?.node.startIndex,
    type: type && oneLine(textOf(type)),
  }
}

export const gapAt = ({ source, node }: Item, reason: string): Gap => ({ reason, source, node })

export const notFound = (type: Item, role: string): Gap =>
  gapAt(type, `"${oneLine(textOf(type))}" ${role}, but is outside the project or has a hand-written implementation`)
