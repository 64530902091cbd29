import { findRegions } from '../../directives/marker.js'
import { applyEdits } from '../markdown/edits.js'
import { parsePage } from '../markdown/parse-page.js'

/** For a copy of a page. The paths in a marker would lead nowhere from there, and `check` would fail on them. */
export function withoutMarkers(markdown: string, path: string | undefined): string {
  if (!/\/sourcetable/i.test(markdown)) return markdown
  const markers = findRegions(parsePage(markdown, path), markdown).flatMap(({ region: { opening, closing } }) =>
    closing ? [opening, closing] : [],
  )
  const edits = markers.map(({ position }) => {
    const start = position?.start.offset ?? 0
    // The author's own HTML may follow on the marker's line.
    const marker = /^\s*(?:<!--[\s\S]*?-->|\{[\s\S]*?\*\/\s*\})/.exec(markdown.slice(start))?.[0] ?? ''
    return { start, end: start + marker.length, text: '' }
  })
  return applyEdits(
    markdown,
    edits.sort((a, b) => a.start - b.start),
  )
}
