import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'

/** The names of `A, B int`. The grammar puts the comma in the `name` field too. */
export const namesOf = (node: Node): Node[] => node.childrenForFieldName('name').filter(({ isNamed }) => isNamed)

/** The specs of a `const`, `var`, `type` or `import` declaration, in parentheses or not. */
export const specsOf = (declaration: Node): Node[] =>
  partsOf(declaration)
    .flatMap((part) => (part.type.endsWith('_spec_list') ? partsOf(part) : part))
    .filter(({ isError }) => !isError)

/** In `const (A = iota; B)` the grammar wants a semicolon after `B`. Go does not, and the tree is otherwise right. */
export const lacksOnlyLastSemicolon = (node: Node): boolean =>
  /^(?:const_declaration|var_spec_list)$/.test(node.type) && /^[^A-Z]*\(MISSING "\w+"\)\)$/.test(node.toString())

export const statementsOf = (block: Node | undefined): Node[] =>
  partsOf(partsOf(block).find(({ type }) => type === 'statement_list'))

export const argumentsOf = (call: Node): Node[] => partsOf(fieldOf(call, 'arguments'))

/** Strips parentheses, `&` and `*` from an expression or type. */
export function core(node: Node): Node {
  const isPointer = node.type === 'unary_expression' && /^[&*]$/.test(fieldOf(node, 'operator')?.type ?? '')
  const wraps = isPointer || /^(?:parenthesized_\w+|pointer_type|literal_element)$/.test(node.type)
  const inner = wraps ? partsOf(node)[0] : undefined
  return inner ? core(inner) : node
}

/** `[Name]` or `[package, Name]`, for a name as an expression or as a type. */
export function pathOf(node: Node | undefined): string[] | undefined {
  if (!node) return undefined
  if (node.type === 'generic_type') return pathOf(fieldOf(node, 'type'))
  if (node.type.endsWith('identifier')) return [node.text]
  if (node.type !== 'selector_expression' && node.type !== 'qualified_type') return undefined
  const names = partsOf(node)
  return names[0]?.type.endsWith('identifier') ? names.map(({ text }) => text) : undefined
}

/** The elements of a composite literal. */
export function elementsOf(literal: Node): { key?: Node; value: Node }[] {
  const inner = (element: Node | undefined) => partsOf(element)[0]
  return partsOf(fieldOf(literal, 'body') ?? literal).flatMap((element) => {
    const isKeyed = element.type === 'keyed_element'
    const value = inner(isKeyed ? fieldOf(element, 'value') : element)
    return value ? { key: isKeyed ? inner(fieldOf(element, 'key')) : undefined, value } : []
  })
}

/** The name of the type that a method is declared on. */
export function receiverType(method: Node): string | undefined {
  const type = fieldOf(partsOf(fieldOf(method, 'receiver'))[0], 'type')
  return type && pathOf(core(type))?.[0]
}

export const isExported = (name: string): boolean => /^\p{Lu}/u.test(name)
export const visibilityOf = (name: string): string => (isExported(name) ? 'public' : 'private')
