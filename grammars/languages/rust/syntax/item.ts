import type { Node } from 'web-tree-sitter'
import type { Source } from '../../../model/index.js'

/** A node, with the file that it is in. */
export interface Item {
  source: Source
  node: Node
}

export const isSame = (a: Item | undefined, b: Item | undefined): boolean =>
  a !== undefined && a.source === b?.source && a.node.id === b.node.id

export const textOf = ({ source, node }: Item): string => source.slice(node)

export const unraw = (name: string): string => name.replace(/^r#/, '')

export function partOf(item: Item | undefined, field: string): Item | undefined {
  const node = item?.node.childForFieldName(field)
  return item && node ? { source: item.source, node } : undefined
}

export function nameOf(item: Item): string {
  const name = partOf(item, 'name')
  return name ? unraw(textOf(name)) : ''
}

/** The named children that are neither comments nor attributes. */
export const childrenOf = (item: Item | undefined): Item[] =>
  item?.node.namedChildren
    .filter(({ type }) => !/_comment$|attribute_item$/.test(type))
    .map((node) => ({ source: item.source, node })) ?? []

/** The variants of an enum, the fields of a struct or variant, or the items of an `impl`. */
export const membersOf = (item: Item): Item[] =>
  childrenOf(partOf(item, 'body')).filter(({ node }) => node.type !== 'visibility_modifier')

export const hasNamedFields = (item: Item): boolean => partOf(item, 'body')?.node.type === 'field_declaration_list'

/** The one type that a tuple struct or tuple variant holds. */
export function wrappedType(item: Item): Item | undefined {
  const members = partOf(item, 'body')?.node.type === 'ordered_field_declaration_list' ? membersOf(item) : []
  return members.length === 1 ? members[0] : undefined
}

/** What a block gives, where it holds nothing else but `use` and `const` items. */
export function onlyExpression(block: Item | undefined): Item | undefined {
  const [only, ...others] = statementsOf(block)
  return others.length === 0 ? only : undefined
}

export function statementsOf(block: Item | undefined): Item[] {
  const unwrap = (item: Item): Item =>
    /^(?:expression_statement|return_expression)$/.test(item.node.type) && childrenOf(item)[0]
      ? unwrap(childrenOf(item)[0] as Item)
      : item
  return childrenOf(block)
    .filter(({ node }) => !/^(?:use_declaration|const_item|empty_statement)$/.test(node.type))
    .map(unwrap)
}

/** The segments of a path, less its type arguments; the first is empty after a leading `::`. Empty if it is no path. */
export function segmentsOf(text: string): string[] {
  const path = text.replace(/(?:::)?<[\s\S]*>/, '').replace(/\s+(?=::)|(?<=::)\s+/g, '')
  return /^(?:[\p{L}\p{N}_#]|::)+$/u.test(path) ? path.split('::').map(unraw) : []
}
