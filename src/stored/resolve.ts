import type { BlockContent } from 'mdast'
import type { Region } from '../../directives/marker.js'
import { attempt, Fault, isError, type Problem } from '../../directives/problem.js'
import { readBody } from '../../directives/written.js'
import type { Page } from '../page/page.js'
import { listLine, problemBlock, tableNodes } from '../render/mdast.js'
import type { Table } from '../table/table.js'
import { wordsOf } from './cell.js'
import { type Merged, mergeTables } from './merge.js'
import { readStored } from './read.js'

export interface Resolved extends Merged {
  layout: 'table' | 'list'
  note?: string
}

/**
 * Merges a region with the source, or gives the errors that stand in the way. Those are added to the page's problems;
 * what the differences mean is for the caller to say.
 */
export function resolveRegion(page: Page, region: Region, markdown: string, prune: boolean): Resolved | Problem[] {
  const atMarker = { line: region.line, column: region.column }
  if (region.mistake) return page.report([new Fault('invalid-fence', region.mistake)], () => atMarker)
  const reading = readBody(region.body, { line: region.line - 1, column: region.column })
  const locate = (option: string | undefined) => {
    const position = reading.locate(option)
    return position.line > region.line ? position : atMarker
  }
  const { request } = reading
  const stored = request && attempt(reading.faults, undefined, () => readStored(region, request, markdown))
  const { built, errors } = page.answer({ ...reading, locate })
  if (!request || !stored || !built || errors.length > 0) return errors

  const layout = request.as ?? 'table'
  const isList = layout === 'list'
  const fresh = isList ? built.tables.map(asOneColumn) : built.tables
  const options = { keepOrder: request.sort?.includes('keep') ?? false, prune, emptied: built.emptied, isList }
  const faults: Fault[] = []
  const merged = attempt(faults, undefined, () => mergeTables(stored.tables, fresh, options))
  if (!merged) return page.report(faults, locate).filter(isError)
  if (stored.note !== built.note?.replace(/\s+/g, ' ')) merged.changes.push('the note on missing rows differs')
  return { ...merged, layout, note: built.note }
}

const asOneColumn = ({ caption, rows }: Table): Table => ({
  caption,
  columns: [{ name: '' }],
  rows: rows.map((row) => ({ ...row, cells: [listLine(row)] })),
})

export function reportOutOfDate(
  page: Page,
  { line, column }: Region,
  message: string,
  severity: Problem['severity'] = 'error',
): void {
  page.report([Object.assign(new Fault('out-of-date', message), { severity })], () => ({ line, column }))
}

/** A region as a site shows it: fresh from the source, with the author's columns. */
export function showRegion(page: Page, region: Region, markdown: string): Resolved | Problem[] {
  const resolved = resolveRegion(page, region, markdown, true)
  if (!Array.isArray(resolved) && resolved.leftovers.length > 0) {
    const message = `Left out, as the source no longer has it: ${resolved.leftovers.join('; ')}. \`sourcetable sync --prune\` removes it from the page.`
    reportOutOfDate(page, region, message, 'warning')
  }
  return resolved
}

/** The author's cells are the very nodes that the page had. */
export function regionNodes(resolved: Resolved | Problem[]): BlockContent[] {
  if (Array.isArray(resolved)) return [problemBlock(resolved)]
  const columns = resolved.header.map(({ nodes }, index) => ({
    name: wordsOf(nodes),
    align: resolved.align[index] ?? undefined,
  }))
  const tables = resolved.tables.map(({ caption, rows }) => ({
    caption,
    columns,
    rows: rows.map(({ anchor, cells }) => ({ name: '', anchor, cells: cells.map(({ nodes }) => nodes) })),
  }))
  return tableNodes(tables, resolved.layout, resolved.note)
}
