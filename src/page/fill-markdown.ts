import { type Found, findRequests, mayHoldRequest } from '../../directives/find.js'
import { type MarkdownStyle, writeCell, writeMarkdown } from '../render/markdown.js'
import { rewriteStored } from '../stored/rewrite.js'
import { applyEdits, continuedLines, type Edit } from './edits.js'
import type { Page } from './page.js'
import { parsePage } from './parse-page.js'

const BLANK_LINE_BEFORE = /(?:^|\n|\r(?!\n))[ \t>]*(?:\r\n?|\n)$/
const BLANK_LINE_AFTER = /^[ \t]*(?:\r\n|\n|\r(?!\n))[ \t>]*[\r\n]/

/** The page with each request replaced by markdown, and every other character as it was. */
export function fillMarkdown(page: Page, original: string, style: MarkdownStyle = {}): string {
  if (!mayHoldRequest(original)) return original
  const originalTree = parsePage(original, page.path)
  const markdown = rewriteStored(page, originalTree, original, 'show')
  const tree = markdown === original ? originalTree : parsePage(markdown, page.path)
  // A rewrite moves what follows it, but problems must name the lines of the page as it is stored.
  const asStored = findRequests(originalTree, original)
  const found = findRequests(tree, markdown)
  const edits = found.map((request, index) => {
    const { written } = (asStored.length === found.length && asStored[index]) || request
    return editFor(page, { ...request, written }, markdown, style)
  })
  return applyEdits(markdown, edits)
}

function editFor(page: Page, { written, node, parent }: Found, markdown: string, style: MarkdownStyle): Edit {
  const point = node.position?.start ?? { column: 1, offset: 0 }
  const [start = 0, end = 0] = [point.offset, node.position?.end.offset]
  if (written.kind === 'inline') {
    const children = page.resolve(written)
    const text =
      parent.type === 'tableCell' ? writeCell(children, style) : writeMarkdown([{ type: 'paragraph', children }], style)
    return { start, end, text }
  }
  // A fence may touch its neighbours, but a table would take them in.
  const lineStart = start - (point.column - 1)
  const touchesBefore =
    parent.children[0] !== node && !BLANK_LINE_BEFORE.test(markdown.slice(Math.max(0, lineStart - 200), lineStart))
  const touchesAfter = parent.children.at(-1) !== node && !BLANK_LINE_AFTER.test(markdown.slice(end, end + 200))
  const lines = writeMarkdown(page.resolve(written), style).split('\n')
  return {
    start,
    end,
    text: continuedLines(markdown, point, [...(touchesBefore ? [''] : []), ...lines, ...(touchesAfter ? [''] : [])]),
  }
}
