import type { Node } from 'web-tree-sitter'
import type { Span } from '../../model/index.js'

type MaybeNode = Node | null | undefined

export const fieldOf = (node: MaybeNode, name: string): Node | undefined => node?.childForFieldName(name) ?? undefined

/** Not a comment or a line continuation, which may appear anywhere. */
export const isCode = ({ type }: Node): boolean => !type.endsWith('comment') && type !== 'line_continuation'

/** The named children, without comments. */
export const partsOf = (node: MaybeNode): Node[] => node?.namedChildren.filter(isCode) ?? []

export const childOfType = (node: MaybeNode, ...types: string[]): Node | undefined =>
  node?.namedChildren.find(({ type }) => types.includes(type))

export const childrenOfType = (node: MaybeNode, ...types: string[]): Node[] =>
  node?.namedChildren.filter(({ type }) => types.includes(type)) ?? []

/** The nodes that enclose this one, innermost first. */
export function* ancestorsOf(node: Node): Generator<Node> {
  for (let next = node.parent; next; next = next.parent) yield next
}

export const spanOf = (first: Span, last: Span): Span => ({ startIndex: first.startIndex, endIndex: last.endIndex })
