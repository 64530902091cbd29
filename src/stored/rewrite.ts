import type { Root } from 'mdast'
import { findRegions, type Region } from '../../directives/marker.js'
import { applyEdits, continuedLines, type Edit } from '../markdown/edits.js'
import { mapSurroundings } from '../markdown/surroundings.js'
import type { Page } from '../page/page.js'
import type { MarkdownStyle } from '../render/markdown.js'
import { describeDifferences } from './differences.js'
import { readRegion, reportOutOfDate, resolveRegion } from './resolve.js'
import { resolveForSite } from './show.js'
import { writeStyled } from './write.js'

/** `check` reports, `sync` and `prune` rewrite, and `show` rewrites as a site would show it. */
export type Purpose = 'check' | 'sync' | 'prune' | 'show'

/** The page with its stored tables brought up to date. One that is up to date, or has a problem, stays as it is. */
export function rewriteStored(
  page: Page,
  tree: Root,
  markdown: string,
  purpose: Purpose,
  pageStyle: MarkdownStyle = {},
): string {
  const style = { ...pageStyle, portable: true, mdx: page.path?.endsWith('.mdx') }
  const surroundingsOf = mapSurroundings(tree)
  const edits = findRegions(tree, markdown).flatMap(({ region }): Edit | [] => {
    const reading = readRegion(region)
    if (reading.isProse && reading.request) {
      // Only the author can bring prose up to date, so `sync` has nothing to say of it.
      if (purpose === 'check' || purpose === 'show') page.guard(reading, region.content)
      return []
    }
    const { depth } = surroundingsOf(region.opening)
    const resolved =
      purpose === 'show'
        ? resolveForSite(page, reading, markdown, depth)
        : resolveRegion(page, reading, { markdown, depth, prune: purpose === 'prune' })
    if (Array.isArray(resolved)) return []

    const { changes, leftovers, losses, unsure } = resolved.differences
    const drops = purpose === 'prune' || purpose === 'show'
    const mayWrite =
      purpose === 'show' || (purpose !== 'check' && unsure.length === 0 && (drops || losses.length === 0))
    const remaining = mayWrite
      ? { changes: [], leftovers: drops ? [] : leftovers, losses: [], unsure: [] }
      : resolved.differences
    const message = describeDifferences(remaining)
    if (message) reportOutOfDate(page, region, message)
    if (!mayWrite || changes.length + (drops ? leftovers.length + losses.length + unsure.length : 0) === 0) return []
    const notes = resolved.notes.map((value) => writeStyled('emphasis', [{ type: 'text', value }], style))
    return editFor(region, [...resolved.write({ markdown, style }), ...notes].join('\n\n'), markdown)
  })
  return applyEdits(markdown, edits)
}

/** Blank lines separate the table from the markers: Python-Markdown sees no table without them. */
function editFor({ opening, closing }: Region, text: string, markdown: string): Edit {
  const end = closing?.position?.start ?? { column: 1, offset: 0 }
  const lines = ['', '', ...(text ? [...text.split('\n'), ''] : []), '']
  return { start: opening.position?.end.offset ?? 0, end: end.offset ?? 0, text: continuedLines(markdown, end, lines) }
}
