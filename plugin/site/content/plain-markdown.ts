import { findRegions } from '../../../directives/marker.js'
import { fillMarkdown } from '../../../src/fill/fill-markdown.js'
import { applyEdits } from '../../../src/markdown/edits.js'
import { parsePage } from '../../../src/markdown/parse-page.js'
import type { Page } from '../../../src/page/page.js'

/** A filled page with no request left in it. A stored table's markers would name files that are not beside the copy. */
export function plainMarkdown(page: Page, markdown: string): string {
  const filled = fillMarkdown(page, markdown)
  if (!/<!--\s*\/?sourcetable/i.test(filled)) return filled
  const markers = findRegions(parsePage(filled)).flatMap(({ region }) =>
    region.closing ? [region.opening, region.closing] : [],
  )
  const edits = markers.map(({ position }) => {
    const start = position?.start.offset ?? 0
    return { start, end: filled.indexOf('-->', start) + '-->'.length, text: '' }
  })
  return applyEdits(
    filled,
    edits.sort((a, b) => a.start - b.start),
  )
}
