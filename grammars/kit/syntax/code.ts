import type { Node } from 'web-tree-sitter'
import type { Source } from '../../model/index.js'

/** A node's text without its comments, which would swallow the code after them once it is shown on one line. */
export function codeOf(source: Source, node: Node): string {
  let text = ''
  let from = node.startIndex
  for (const { startIndex, endIndex } of node.descendantsOfType(source.language.comments.nodes)) {
    if (startIndex < from) continue
    text += `${source.text.slice(from, startIndex).replace(/[ \t]+$/, '')} `
    from = endIndex
  }
  return (text + source.text.slice(from, node.endIndex)).trim()
}
