import { fieldAt } from '../../../kit/syntax/places.js'
import type { Place } from '../../../model/index.js'
import { macrosIn } from './macros.js'

/** The type of the bits, where what the grammar sees as an enum is a `bitflags!` struct. */
export const bitsTypeOf = (type: Place): string | undefined =>
  type.source.memo(macrosIn).flagTypes.get(fieldAt(type, 'body')?.node.startIndex ?? -1)

export const isFlags = (type: Place): boolean => bitsTypeOf(type) !== undefined
