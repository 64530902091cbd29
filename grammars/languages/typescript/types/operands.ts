import { partsAt, textOf } from '../../../kit/syntax/places.js'
import type { Place } from '../../../model/index.js'
import { is } from '../syntax.js'
export const REFERENCES = ['type_identifier', 'nested_type_identifier']

export const bareType = (type: Place): Place =>
  is(type, 'parenthesized_type', 'readonly_type') ? bareType(partsAt(type)[0] as Place) : type

/** The operands of a chain of `|` or `&`, which the grammar nests as deep as the chain is long. */
export function operandsOf(type: Place, chain: 'union_type' | 'intersection_type'): Place[] {
  const operands: Place[] = []
  const pending = [type]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const bare = bareType(next)
    if (is(bare, chain)) pending.push(...partsAt(bare).reverse())
    else operands.push(bare)
  }
  return operands
}

export const isNullish = (type: Place): boolean =>
  is(type, 'literal_type', 'predefined_type') && /^(?:null|undefined|never)$/.test(textOf(type))
