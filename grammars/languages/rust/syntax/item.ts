import { fieldAt, partsAt, textOf } from '../../../kit/syntax/places.js'
import type { Place } from '../../../model/index.js'

export const unraw = (name: string): string => name.replace(/^r#/, '')

export function nameOf(item: Place): string {
  const name = fieldAt(item, 'name')
  return name ? unraw(textOf(name)) : ''
}

/** The named children that are neither comments nor attributes. */
export const childrenOf = (item: Place | undefined): Place[] =>
  partsAt(item).filter(({ node }) => !node.type.endsWith('attribute_item'))

/** The variants of an enum, the fields of a struct or variant, or the items of an `impl`. */
export const membersOf = (item: Place): Place[] =>
  childrenOf(fieldAt(item, 'body')).filter(({ node }) => node.type !== 'visibility_modifier')

export const hasNamedFields = (item: Place): boolean => fieldAt(item, 'body')?.node.type === 'field_declaration_list'

/** The inner type of a tuple struct or tuple variant with exactly one field. */
export function wrappedType(item: Place): Place | undefined {
  const members = fieldAt(item, 'body')?.node.type === 'ordered_field_declaration_list' ? membersOf(item) : []
  return members.length === 1 ? members[0] : undefined
}

/** A block's expression, if it has nothing else but `use` and `const` items. */
export function onlyExpression(block: Place | undefined): Place | undefined {
  const [only, ...others] = statementsOf(block)
  return others.length === 0 ? only : undefined
}

function statementsOf(block: Place | undefined): Place[] {
  const unwrap = (item: Place): Place =>
    /^(?:expression_statement|return_expression)$/.test(item.node.type) && childrenOf(item)[0]
      ? unwrap(childrenOf(item)[0] as Place)
      : item
  return childrenOf(block)
    .filter(({ node }) => !/^(?:use_declaration|const_item|empty_statement)$/.test(node.type))
    .map(unwrap)
}

/**
 * The segments of a path, without its type arguments; the first is empty after a leading `::`. Empty if it is not a
 * path.
 */
export function segmentsOf(text: string): string[] {
  const path = text.replace(/(?:::)?<[\s\S]*>/, '').replace(/\s+(?=::)|(?<=::)\s+/g, '')
  return /^(?:[\p{L}\p{N}_#]|::)+$/u.test(path) ? path.split('::').map(unraw) : []
}
