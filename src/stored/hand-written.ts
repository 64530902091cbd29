import type { PhrasingContent } from 'mdast'
import type { Cell } from './cell.js'

/** Whether a cell has what no request gives: an image, a footnote, a directive, HTML of the author's. */
const hasOwnMarkup = (nodes: PhrasingContent[]): boolean =>
  nodes.some((node) => {
    if (node.type === 'html') return !/^<(?:br|\/?code)>$/.test(node.value)
    if (!['text', 'inlineCode', 'break', 'emphasis', 'strong', 'delete', 'link'].includes(node.type)) return true
    return 'children' in node && hasOwnMarkup(node.children)
  })

const isBold = ([first]: PhrasingContent[]) => first?.type === 'strong'
const wordCount = (text: string) => text.split(' ').length

/**
 * Tells the rows that `sync` can't have written, and which are thus all the author's: a subheading in one cell, or a
 * sentence that touches the table and so is read as a row. `fresh` has the first cell of each fresh row.
 */
export function createHandWrittenTest(
  fresh: PhrasingContent[][],
  keyOf: (nodes: PhrasingContent[]) => string,
  width: number,
) {
  // `-o, --output` has one word more than `--output`.
  const mostWords = fresh.reduce((most, nodes) => Math.max(most, wordCount(keyOf(nodes))), 1) + 1
  const boldIsOurs = fresh.some(isBold)
  return (cells: Cell[]): boolean => {
    const filled = cells.filter(({ nodes }) => nodes.length > 0)
    if (filled.some(({ nodes }) => hasOwnMarkup(nodes))) return true
    const [only, second] = filled
    if (!only || second) return false
    return cells.length < width || wordCount(keyOf(only.nodes)) > mostWords || (isBold(only.nodes) && !boldIsOurs)
  }
}
