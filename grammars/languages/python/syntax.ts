import type { Node } from 'web-tree-sitter'
import { betweenComments } from '../../kit/syntax/code.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Place } from '../../model/index.js'
import { oneLine } from '../../model/values.js'

/** A node without its parentheses, and without the wrapper that the grammar puts around an annotation. */
export function bare(node: Node): Node {
  let inner = node
  while (inner.type === 'parenthesized_expression' || inner.type === 'type') {
    const [only] = partsOf(inner)
    if (!only) break
    inner = only
  }
  return inner
}

/** The parts of `a.b.c`; undefined for any other expression. */
export function pathOf(node: Node | undefined): string[] | undefined {
  const inner = node && bare(node)
  if (!inner || !['identifier', 'attribute', 'dotted_name', 'member_type'].includes(inner.type)) return undefined
  const { text } = inner
  return /^[\p{ID_Continue}.\s]+$/u.test(text) ? text.split('.').map((part) => part.trim()) : undefined
}

export const isSplat = ({ type }: Node): boolean => type === 'list_splat' || type === 'dictionary_splat'
export const isTuple = ({ type }: Node): boolean => type === 'tuple' || type === 'expression_list'
export const isString = ({ type }: Node): boolean => type === 'string' || type === 'concatenated_string'

/** `head[items]`, which the grammar reads in one way as an annotation and in another as an expression. */
export function subscriptOf(node: Node): { head: Node; items: Node[] } | undefined {
  if (node.type !== 'subscript' && node.type !== 'generic_type') return undefined
  const [head, ...rest] = partsOf(node)
  return head && { head, items: (node.type === 'subscript' ? rest : partsOf(rest[0])).map(bare) }
}

/** The decorators' expressions, outermost first. */
export const decoratorsOf = (statement: Node): Node[] =>
  statement.type === 'decorated_definition'
    ? partsOf(statement).flatMap((part) => (part.type === 'decorator' ? partsOf(part) : []))
    : []

/** A call's callee, or else the node itself, so that `@dataclass` and `@dataclass()` are alike. */
export const calleeOf = (node: Node): Node => (node.type === 'call' && fieldOf(node, 'function')) || node

/** A piece of code on one line, without its comments. */
export function written({ source, node }: Place): string {
  const text = source.slice(node)
  if (!text.includes('\n')) return text
  const kept = betweenComments(source, node, node, ['line_continuation']).join('\n')
  return oneLine(kept.replace(/([([{])[ \t]*\n\s*/g, '$1').replace(/\s*\n\s*([)\]}])/g, '$1'))
}
