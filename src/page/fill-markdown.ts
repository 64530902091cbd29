import { findRequests, mayHoldRequest } from '../../directives/find.js'
import { writeMarkdown } from '../render/markdown.js'
import type { Page } from './page.js'
import { parsePage } from './parse-page.js'

const BLANK_LINE_BEFORE = /(?:^|\n|\r(?!\n))[ \t>]*(?:\r\n?|\n)$/
const BLANK_LINE_AFTER = /^[ \t]*(?:(?:\r\n?|\n)[ \t>]*)?(?:[\r\n]|$)/

/** The page with each request replaced by markdown, and every other character as it was. */
export function fillMarkdown(page: Page, markdown: string): string {
  if (!mayHoldRequest(markdown)) return markdown
  const lineEnd = /\r\n?|\n/.exec(markdown)?.[0] ?? '\n'
  let filled = ''
  let from = 0
  for (const { written, node, parent } of findRequests(parsePage(markdown), markdown)) {
    const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset]
    let text = writeMarkdown(page.resolve(written))
    if (written.kind === 'inline') text = parent.type === 'tableCell' ? text.replaceAll('|', '\\|') : text
    else {
      const lineStart = start - (written.column - 1)
      // Inside a list or a quote, further lines need its prefix, with the bullet turned to spaces.
      const prefix = markdown.slice(lineStart, start).replace(/[^\s>]/g, ' ')
      // A fence may touch its neighbours, but a table would take them in.
      const touchesBefore =
        parent.children[0] !== node && !BLANK_LINE_BEFORE.test(markdown.slice(Math.max(0, lineStart - 200), lineStart))
      const touchesAfter = parent.children.at(-1) !== node && !BLANK_LINE_AFTER.test(markdown.slice(end, end + 200))
      const lines = [...(touchesBefore ? [''] : []), ...text.split('\n'), ...(touchesAfter ? [''] : [])]
      text = lines.map((line, index) => (index === 0 ? line : line ? prefix + line : prefix.trimEnd())).join(lineEnd)
    }
    filled += markdown.slice(from, start) + text
    from = end
  }
  return filled + markdown.slice(from)
}
