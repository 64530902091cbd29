import type { AlignType, PhrasingContent } from 'mdast'
import { Fault } from '../../directives/problem.js'
import { LIST_SEPARATOR } from '../render/mdast.js'
import type { Table, TableRow } from '../table/table.js'
import { type Cell, says, wordsOf } from './cell.js'
import { createHandWrittenTest } from './hand-written.js'
import { matchColumns, type Slot } from './match-columns.js'
import { groupBy, matchRows, type StoredRow } from './match-rows.js'
import type { StoredTable } from './read.js'

export interface MergedRow {
  anchor?: string
  caption?: string
  cells: Cell[]
}

export interface Merged {
  header: Cell[]
  align: AlignType[]
  tables: { caption?: string; rows: MergedRow[] }[]
  /** What a rewrite would change, a sentence each. */
  changes: string[]
  /** What has left the source but holds the author's text, a sentence each. */
  leftovers: string[]
}

export interface MergeOptions {
  keepOrder: boolean
  /** Drops the leftovers. */
  prune: boolean
  /** Headers of default columns that are not shown now because they are empty. */
  emptied: string[]
  /** Each row is one cell, which starts with its key. */
  isList: boolean
}

const EMPTY: Cell = { nodes: [], raw: '' }
const isStruck = (nodes: PhrasingContent[]) => nodes.some(({ type }) => type === 'delete')
const isCode = (cell: Cell | undefined) => cell?.nodes.length === 1 && cell.nodes[0]?.type === 'inlineCode'

/** Fresh rows with the author's columns carried over, and how that differs from what is stored. */
export function mergeTables(tables: StoredTable[], fresh: Table[], options: MergeOptions): Merged {
  const stored = asOne(tables)
  const changes: string[] = []
  const leftovers: string[] = []
  const columns = fresh[0]?.columns ?? []
  const slots = matchColumns(stored, fresh).filter((slot) => {
    const name = wordsOf(stored?.header[slot.stored ?? -1]?.nodes)
    if (slot.fresh !== undefined || !options.emptied.includes(name)) return true
    const hasText = stored?.rows.some((cells) => cells[slot.stored ?? -1]?.nodes.length)
    ;(hasText ? leftovers : changes).push(`extra column "${name}"`)
    return hasText && !options.prune
  })
  const headerOf = (slot: Slot): Cell =>
    (slot.renamed ? undefined : stored?.header[slot.stored ?? -1]) ?? {
      nodes: [{ type: 'text', value: columns[slot.fresh ?? 0]?.name ?? '' }],
    }
  if (stored) changes.push(...columnChanges(slots, stored, (slot) => wordsOf(headerOf(slot).nodes)))

  const storedRows = tables.flatMap(({ rows, caption }) => rows.map((cells): StoredRow => ({ cells, caption })))
  const freshRows = fresh.flatMap(({ rows, caption }) => rows.map((row) => ({ row, caption })))
  const keyOf = (nodes?: PhrasingContent[]) =>
    options.isList ? (wordsOf(nodes).split(LIST_SEPARATOR)[0] ?? '') : wordsOf(nodes)
  const pairs = matchRows(freshRows, storedRows, slots, keyOf)
  const firstCells = freshRows.map(({ row }) => row.cells[0] ?? [])
  const isHandWritten = createHandWrittenTest(firstCells, keyOf, stored?.header.length ?? 0)
  // Where the author sets every name as code, a new one follows suit.
  const keyAt = slots.find((slot) => slot.fresh === 0)?.stored ?? -1
  const keysAreCode = storedRows.length > 0 && storedRows.every(({ cells }) => isCode(cells[keyAt]))

  function mergeRow(row: TableRow, caption: string | undefined): MergedRow {
    const before = pairs.get(row)
    const key = keyOf(row.cells[0]) || row.name
    if (!before) changes.push(`missing row "${key}"`)
    else if (wordsOf([{ type: 'text', value: caption ?? '' }]) !== (before.caption ?? ''))
      changes.push(`row "${key}" belongs under "${caption ?? ''}"`)
    const cells = slots.map((slot): Cell => {
      const old = before?.cells[slot.stored ?? -1] ?? EMPTY
      const nodes = row.cells[slot.fresh ?? -1]
      if (!nodes) return old
      if (says(nodes) === says(old.nodes))
        return { nodes, raw: isStruck(nodes) === isStruck(old.nodes) ? old.raw : undefined }
      if (before && slot.stored !== undefined) {
        const was = says(old.nodes) ? `"${says(old.nodes)}"` : 'empty'
        const now = says(nodes) ? `says "${says(nodes)}"` : 'gives none'
        changes.push(`changed row "${key}": ${wordsOf(headerOf(slot).nodes) || 'it'} is ${was}, but the source ${now}`)
      }
      const [only] = nodes
      const isBare = nodes.length === 1 && only?.type === 'text'
      return { nodes: isBare && keysAreCode && slot.fresh === 0 ? [{ type: 'inlineCode', value: only.value }] : nodes }
    })
    return { anchor: row.anchor, caption, cells }
  }

  const place = new Map(storedRows.map((row, index) => [row, index]))
  let rows = freshRows.map(({ row, caption }) => ({
    ...mergeRow(row, caption),
    was: place.get(pairs.get(row) as StoredRow),
  }))
  const kept = rows.flatMap(({ was }) => was ?? [])
  if (options.keepOrder) rows = rows.toSorted((a, b) => (a.was ?? place.size) - (b.was ?? place.size))
  else if (kept.some((was, index) => was < (kept[index - 1] ?? 0)))
    changes.push('the rows are in another order ("sort: keep" keeps yours)')

  const paired = new Set(kept)
  for (const [was, { cells, caption }] of storedRows.entries()) {
    if (paired.has(was)) continue
    const key = keyOf(cells[Math.max(keyAt, 0)]?.nodes)
    const hasAuthorText =
      isHandWritten(cells) || slots.some((slot) => slot.fresh === undefined && cells[slot.stored ?? -1]?.nodes.length)
    ;(hasAuthorText ? leftovers : changes).push(`extra row "${key}"`)
    if (!hasAuthorText || options.prune) continue
    const at = rows.findLastIndex((row) => row.was !== undefined && row.was < was) + 1
    const placed = slots.map((slot) => cells[slot.stored ?? -1] ?? EMPTY)
    // A short row stays short, which is how the next run knows it for the author's.
    const isShort = cells.length < (stored?.header.length ?? 0)
    const length = isShort
      ? Math.max(
          placed.findLastIndex((cell) => cell !== EMPTY),
          0,
        ) + 1
      : placed.length
    rows.splice(at, 0, { caption, was, cells: placed.slice(0, length) })
  }
  if (!stored && changes.length === 0 && columns.some(({ name }) => name)) changes.push('the header is missing')

  // Rows with no caption come first: further down they would seem to belong to the caption above them.
  const uncaptionedFirst = rows.toSorted((a, b) => Number(Boolean(a.caption)) - Number(Boolean(b.caption)))
  const groups = [...groupBy(uncaptionedFirst, ({ caption }) => caption ?? '')].map(([caption, group]) => ({
    caption: caption || undefined,
    rows: group,
  }))
  return {
    header: slots.map(headerOf),
    align: slots.map((slot) => columns[slot.fresh ?? -1]?.align ?? stored?.align[slot.stored ?? -1] ?? null),
    tables: groups.length > 0 ? groups : [{ rows: [] }],
    changes,
    leftovers,
  }
}

function columnChanges(slots: Slot[], table: StoredTable, nameOf: (slot: Slot) => string): string[] {
  const storedName = (slot: Slot) => wordsOf(table.header[slot.stored ?? -1]?.nodes)
  const keeping = (slot: Slot) => `"name: ${storedName(slot)}" in "columns"`
  function missing(slot: Slot): string {
    const name = nameOf(slot)
    const similar = slots.find(
      (own) => own.fresh === undefined && storedName(own).toLowerCase().includes(name.toLowerCase()),
    )
    return `missing column "${name}"${similar ? ` (${keeping(similar)} fills yours instead)` : ''}`
  }
  const order = slots.flatMap(({ stored }) => stored ?? [])
  return [
    ...slots.filter(({ stored }) => stored === undefined).map(missing),
    ...slots
      .filter(({ renamed }) => renamed)
      .map((slot) => `the header "${storedName(slot)}" becomes "${nameOf(slot)}" (${keeping(slot)} keeps yours)`),
    ...(order.some((at, index) => at < (order[index - 1] ?? 0)) ? ['the columns are in another order'] : []),
  ]
}

/** The tables of a grouped request share one header. */
function asOne(tables: StoredTable[]): StoredTable | undefined {
  const headers = new Set(tables.map(({ header }) => header.map(({ nodes }) => wordsOf(nodes)).join(' | ')))
  if (headers.size > 1) {
    throw new Fault(
      'invalid-fence',
      `The tables between the markers have different headers (${[...headers].join('; ')}). Give each the same columns.`,
    )
  }
  return tables[0] && { ...tables[0], rows: tables.flatMap(({ rows }) => rows) }
}
