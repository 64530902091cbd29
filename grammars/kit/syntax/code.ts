import type { Node } from 'web-tree-sitter'
import type { Source, Span } from '../../model/index.js'

/**
 * The pieces of code between the comments of a node or span. Comments must go before code is shown on one line, where a
 * line comment would swallow what follows.
 */
export function betweenComments(source: Source, node: Node, span: Span = node, alsoSkip: string[] = []): string[] {
  const stretches: string[] = []
  let from = span.startIndex
  for (const { startIndex, endIndex } of node.descendantsOfType([...source.language.comments.nodes, ...alsoSkip])) {
    if (startIndex < from || startIndex >= span.endIndex) continue
    stretches.push(source.text.slice(from, startIndex))
    from = endIndex
  }
  return [...stretches, source.text.slice(from, span.endIndex)]
}

/** A node's text without its comments. */
export const codeOf = (source: Source, node: Node): string =>
  betweenComments(source, node)
    .map((stretch) => stretch.replace(/[ \t]+$/, ''))
    .join(' ')
    .trim()
