import { findRequests, mayHoldRequest } from '../../directives/find.js'
import { findIgnored } from '../../directives/ignored.js'
import { plainFences } from '../../directives/plain-fences.js'
import type { Written } from '../../directives/written.js'
import { applyEdits, continuedLines, type Edit } from '../markdown/edits.js'
import { parsePage } from '../markdown/parse-page.js'
import { mapSurroundings, type Surroundings } from '../markdown/surroundings.js'
import type { Page } from '../page/page.js'
import { type MarkdownStyle, writeCell, writeMarkdown } from '../render/markdown.js'
import { rewriteStored } from '../stored/rewrite.js'

const BLANK_LINE_BEFORE = /(?:^|\n|\r(?!\n))[ \t>]*(?:\r\n?|\n)$/
const BLANK_LINE_AFTER = /^[ \t]*(?:\r\n|\n|\r(?!\n))[ \t>]*[\r\n]/

/** A request's extent, and what is beside it in its container. */
interface Placed {
  written: Written
  start: number
  end: number
  isFirst: boolean
  isLast: boolean
  inCell?: boolean
  surroundings?: Surroundings
}

/** The page with each request replaced by markdown, and every other character as it was. */
export function fillMarkdown(page: Page, original: string, pageStyle: MarkdownStyle = {}): string {
  if (!mayHoldRequest(original)) return original
  const style = { mdx: page.path?.endsWith('.mdx'), ...pageStyle }
  const plain = plainFences(original, page.path)?.map((fence) => ({
    ...fence,
    isFirst: fence.start === 0,
    isLast: fence.end >= original.trimEnd().length,
  }))
  const { markdown, requests } = plain
    ? { markdown: original, requests: plain }
    : withStoredTablesFilled(page, original, style)
  return applyEdits(
    markdown,
    requests.map((request) => editFor(page, request, markdown, style)),
  )
}

function withStoredTablesFilled(
  page: Page,
  original: string,
  style: MarkdownStyle,
): { markdown: string; requests: Placed[] } {
  const tree = parsePage(original, page.path)
  const asStored = findRequests(tree, original)
  page.reportIgnored(findIgnored(tree, original))
  const markdown = rewriteStored(page, tree, original, 'show', style)
  const rewritten = markdown === original ? tree : parsePage(markdown, page.path)
  const found = rewritten === tree ? asStored : findRequests(rewritten, markdown)
  // A rewrite moves what follows it, but problems must name the lines of the page as it is stored.
  const isSame = asStored.length === found.length
  const surroundingsOf = mapSurroundings(isSame ? tree : rewritten)
  const requests = found.map(({ written, node, parent }, index) => ({
    written: (isSame && asStored[index]?.written) || written,
    surroundings: surroundingsOf((isSame && asStored[index]?.node) || node),
    start: node.position?.start.offset ?? 0,
    end: node.position?.end.offset ?? 0,
    isFirst: parent.children[0] === node,
    isLast: parent.children.at(-1) === node,
    inCell: parent.type === 'tableCell',
  }))
  return { markdown, requests }
}

function editFor(
  page: Page,
  { written, start, end, isFirst, isLast, inCell, surroundings }: Placed,
  markdown: string,
  style: MarkdownStyle,
): Edit {
  if (written.kind === 'inline') {
    const children = page.resolve(written)
    const text = inCell ? writeCell(children, style) : writeMarkdown([{ type: 'paragraph', children }], style)
    // A number that starts a line, with a full stop after it, would start a list.
    const startsList =
      /^\d+$/.test(text) &&
      /^[.)](?:\s|$)/.test(markdown.slice(end, end + 2)) &&
      /^(?:[\s>]|[-*+]\s|\d+[.)]\s)*$/.test(markdown.slice(start - (written.column - 1), start))
    return { start, end, text: startsList ? `${text}\\` : text }
  }
  const nodes = page.resolve(written, surroundings)
  if (nodes.length === 0) return { start, end, text: '' }
  // A fence may touch its neighbours, but a table would take them in.
  const lineStart = start - (written.column - 1)
  const touchesBefore = !isFirst && !BLANK_LINE_BEFORE.test(markdown.slice(Math.max(0, lineStart - 200), lineStart))
  const touchesAfter = !isLast && !BLANK_LINE_AFTER.test(markdown.slice(end, end + 200))
  const lines = [
    ...(touchesBefore ? [''] : []),
    ...writeMarkdown(nodes, style).split('\n'),
    ...(touchesAfter ? [''] : []),
  ]
  return { start, end, text: continuedLines(markdown, { column: written.column, offset: start }, lines) }
}
