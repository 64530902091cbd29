import type { PhrasingContent, Root } from 'mdast'
import { findRegions, type Region } from '../../directives/marker.js'
import { applyEdits, continuedLines, type Edit } from '../markdown/edits.js'
import type { Page } from '../page/page.js'
import { type MarkdownStyle, writeCell, writeMarkdown } from '../render/markdown.js'
import type { Cell } from './cell.js'
import { type Resolved, regionNodes, reportOutOfDate, resolveRegion, showRegion } from './resolve.js'

/** `check` reports, `sync` and `prune` rewrite, and `show` rewrites as a site would show it. */
export type Purpose = 'check' | 'sync' | 'prune' | 'show'

/** The page with its stored tables brought up to date. One that is up to date, or has a problem, stays as it is. */
export function rewriteStored(
  page: Page,
  tree: Root,
  markdown: string,
  purpose: Purpose,
  style: MarkdownStyle = {},
): string {
  const edits = findRegions(tree).flatMap(({ region }): Edit | [] => {
    const resolved =
      purpose === 'show'
        ? showRegion(page, region, markdown)
        : resolveRegion(page, region, markdown, purpose === 'prune')
    if (Array.isArray(resolved)) return []
    const { changes, leftovers } = resolved
    const keepsLeftovers = purpose === 'check' || purpose === 'sync'
    const reported = [...(purpose === 'check' ? changes : []), ...(keepsLeftovers ? leftovers : [])]
    if (reported.length > 0) {
      const fix =
        leftovers.length > 0
          ? 'Move any text of yours that you still need, then run `sourcetable sync --prune`.'
          : 'Run `sourcetable sync`.'
      reportOutOfDate(
        page,
        region,
        `The stored table differs from the source:\n${reported.map((line) => `  ${line}\n`).join('')}${fix}`,
      )
    }
    const differs = changes.length > 0 || (leftovers.length > 0 && !keepsLeftovers)
    return differs && purpose !== 'check'
      ? editFor(region, writeRegion(resolved, { ...style, portable: true }), markdown)
      : []
  })
  return applyEdits(markdown, edits)
}

/** Blank lines part the table from the markers: Python-Markdown sees no table without them. */
function editFor({ opening, closing }: Region, text: string, markdown: string): Edit {
  const end = closing?.position?.start ?? { column: 1, offset: 0 }
  const lines = ['', '', ...(text ? [...text.split('\n'), ''] : []), '']
  return { start: opening.position?.end.offset ?? 0, end: end.offset ?? 0, text: continuedLines(markdown, end, lines) }
}

function writeRegion(resolved: Resolved, style: MarkdownStyle): string {
  if (resolved.layout === 'list') return writeMarkdown(regionNodes(resolved), style)
  const line = (cells: string[]) => `|${cells.map((cell) => (cell ? ` ${cell} ` : ' ')).join('|')}|`
  const row = (cells: Cell[]) => line(cells.map(({ raw, nodes }) => raw ?? writeCell(nodes, style)))
  const rule = line(
    resolved.align.map((align) => (align ? { left: ':--', center: ':-:', right: '--:' }[align] : '---')),
  )
  const styled = (type: 'strong' | 'emphasis', value: string | undefined) => {
    const children: PhrasingContent[] = [{ type, children: [{ type: 'text', value: value ?? '' }] }]
    return value ? [writeMarkdown([{ type: 'paragraph', children }], style)] : []
  }
  const tables = resolved.tables.flatMap(({ caption, rows }) => [
    ...styled('strong', caption),
    [row(resolved.header), rule, ...rows.map(({ cells }) => row(cells))].join('\n'),
  ])
  return [...tables, ...styled('emphasis', resolved.note)].join('\n\n')
}
