import { Fault } from '../../directives/problem.js'
import { readLead } from '../names/lead.js'
import { wordsOf } from '../names/runs.js'
import { agrees, type Cell, isFilled } from './cell.js'
import { type Fresh, type FreshRow, indexBy } from './fresh.js'
import type { StoredRow } from './read.js'

/** A column of the merged table. */
export interface Slot {
  /** Its place among the request's columns; absent for a column of the author's. */
  fresh?: number
  /** Its place in the stored table; absent for a new column. */
  stored?: number
  /** The stored header is not the request's. */
  renamed?: boolean
}

/** A column that both tables have. */
export type Shared = Slot & { fresh: number; stored: number }

export const isShared = (slot: Slot): slot is Shared => slot.fresh !== undefined && slot.stored !== undefined
export const isAuthors = (slot: Slot): boolean => slot.fresh === undefined
const fold = (header: string) => header.replace(/\s+/g, ' ').trim().toLowerCase()

/** The stored columns, each with the request's column of the same header. */
export function slotsByHeader(header: Cell[], { columns }: Fresh): Slot[] {
  const slots: Slot[] = header.map((_, stored) => ({ stored }))
  for (const [index, { name }] of columns.entries()) {
    const slot = slots.find((one, at) => isAuthors(one) && fold(wordsOf(header[at]?.nodes)) === fold(name))
    if (slot) slot.fresh = index
  }
  return slots
}

/**
 * The column that rows are matched on: the one that names them, in any position, or else the first. Under another
 * header it counts if each of its cells names a member; `slots` then gets that rename. `rows` are those of members.
 */
export function findKey(slots: Slot[], header: Cell[], rows: StoredRow[], fresh: Fresh): Shared | undefined {
  const { naming } = fresh
  const byHeader = (columns: number[]) =>
    columns.flatMap((column) => slots.filter(isShared).find((slot) => slot.fresh === column) ?? [])[0]

  function byContent(column: number): Shared | undefined {
    const index = indexBy(fresh.rows, column)
    for (const [stored, slot] of slots.entries()) {
      if (!isAuthors(slot)) continue
      const named = rows.map((row) => ({
        row,
        members: index.find(readLead(row.cells[stored]?.nodes ?? []))[0]?.members,
      }))
      const listed = named.filter(({ row, members }) => members || row.cells.filter(isFilled).length > 1)
      if (!listed.some(({ row }) => isFilled(row.cells[stored])) || listed.some(({ members }) => !members)) continue
      const isConfirmed = listed.every(
        ({ row, members = [] }) =>
          members.length > 1 || slots.filter(isShared).every((one) => agreesIn(one, row, members[0] as FreshRow)),
      )
      if (isConfirmed || (column === 0 && naming.includes(0)))
        return Object.assign(slot, { fresh: column, stored, renamed: true })
      // The cells look like names, but are not those of the rows that the first column would give.
      if (naming.includes(column) && listed.length > 1) throw noKey(column)
    }
    return undefined
  }

  function noKey(column: number): Fault {
    const headers = header.map(({ nodes }) => `"${wordsOf(nodes)}"`).join(', ')
    const fix = 'Give that column the "name" of one of them, or rename that header.'
    const message = `Rows are matched on the column "${fresh.columns[column]?.name}", but the stored table has ${headers}. ${fix}`
    return new Fault('out-of-date', message, 'columns')
  }

  let key = byHeader(naming)
  for (const column of naming) key ??= byContent(column)
  key ??= byHeader([0]) ?? byContent(0)
  if (!key && rows.some(({ cells }) => slots.some((slot, at) => isAuthors(slot) && cells[at]?.nodes.length)))
    throw noKey(naming[0] ?? 0)
  return key
}

const agreesIn = ({ stored, fresh }: Shared, row: StoredRow, member: FreshRow) =>
  agrees(row.cells[stored]?.nodes ?? [], member.cells[fresh] ?? [])

/** Under another header, a column is the request's only if it agrees row by row. `rows` are those of members. */
export function findRenamed(
  slots: Slot[],
  rows: StoredRow[],
  pairs: Map<StoredRow, FreshRow>,
  { columns }: Fresh,
): void {
  for (const fresh of columns.keys()) {
    if (slots.some((slot) => slot.fresh === fresh)) continue
    const slot = slots.find((one, stored) => {
      const agreesAt = (row: StoredRow) => {
        const member = pairs.get(row)
        return member ? agreesIn({ stored, fresh }, row, member) : !isFilled(row.cells[stored])
      }
      return isAuthors(one) && rows.some(({ cells }) => wordsOf(cells[stored]?.nodes)) && rows.every(agreesAt)
    })
    if (slot) Object.assign(slot, { fresh, renamed: true })
  }
}

/** All columns, in the order in which the merged table has them. */
export function withNewColumns(stored: Slot[], { columns }: Fresh): Slot[] {
  const slots = [...stored]
  for (const index of columns.keys()) {
    if (slots.some((slot) => slot.fresh === index)) continue
    slots.splice(index === 0 ? 0 : slots.findIndex((slot) => slot.fresh === index - 1) + 1, 0, { fresh: index })
  }
  // With columns of their own in it, the layout is the author's.
  return slots.some(isAuthors) ? slots : slots.sort((a, b) => (a.fresh ?? 0) - (b.fresh ?? 0))
}

/** How the merged table's columns differ from the stored ones, a sentence each. */
export function columnChanges(slots: Slot[], header: Cell[], { columns }: Fresh): string[] {
  const storedName = (slot: Slot) => wordsOf(header[slot.stored ?? -1]?.nodes)
  const nameOf = (slot: Slot) => columns[slot.fresh ?? -1]?.name ?? ''
  const keeping = (slot: Slot) => `"name: ${storedName(slot)}" in "columns"`
  function missing(slot: Slot): string {
    const name = nameOf(slot)
    const similar = slots.find((own) => isAuthors(own) && fold(storedName(own)).includes(fold(name)))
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
