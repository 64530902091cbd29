import type { RootContent } from 'mdast'
import type { Problem } from '../../directives/problem.js'
import type { Page } from '../page/page.js'
import { noteBlock, problemBlock } from '../render/mdast.js'
import { LEFT_OUT_NOTE } from './read.js'
import { type RegionReading, type Resolved, reportOutOfDate, resolveRegion } from './resolve.js'

/** A region as a site shows it: fresh from the source, with the author's text, and a note of any that has no place. */
export function resolveForSite(
  page: Page,
  reading: RegionReading,
  markdown: string,
  depth: number,
): Resolved | Problem[] {
  const resolved = resolveRegion(page, reading, { markdown, depth, prune: true })
  if (Array.isArray(resolved)) return resolved
  const { leftovers, losses, unsure } = resolved.differences
  const leftOut = [...leftovers, ...unsure.map((name) => `the notes on ${name}`), ...losses].join('; ')
  if (!leftOut) return resolved
  const message = `Left out, as it no longer fits the source: ${leftOut}. Run \`sourcetable check\` for the fix.`
  reportOutOfDate(page, reading.region, message, 'warning')
  return {
    ...resolved,
    notes: [...resolved.notes, `${LEFT_OUT_NOTE} Text that no longer fits the source is not shown: ${leftOut}.`],
  }
}

/** What replaces a region; for prose, what replaces its markers, since the text stays. */
export function showRegion(page: Page, reading: RegionReading, markdown: string, depth: number): RootContent[] {
  const resolved =
    reading.isProse && reading.request
      ? page.guard(reading, reading.region.content)
      : resolveForSite(page, reading, markdown, depth)
  if (Array.isArray(resolved)) return resolved.length > 0 ? [problemBlock(resolved)] : []
  return [...resolved.nodes(), ...resolved.notes.map(noteBlock)]
}
