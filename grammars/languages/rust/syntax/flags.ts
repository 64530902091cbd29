import { type Item, partOf } from './item.js'
import { macrosIn } from './macros.js'

/** The type of the bits, where what the grammar sees as an enum is a `bitflags!` struct. */
export const bitsTypeOf = (type: Item): string | undefined =>
  type.source.memo(macrosIn).flagTypes.get(partOf(type, 'body')?.node.startIndex ?? -1)

export const isFlags = (type: Item): boolean => bitsTypeOf(type) !== undefined
