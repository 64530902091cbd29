import { Fault } from '../../directives/problem.js'
import type { Table } from '../table/table.js'
import { says, wordsOf } from './cell.js'
import type { StoredTable } from './read.js'

/** A column of the merged table. */
export interface Slot {
  /** Its place among the request's columns; absent for a column of the author's. */
  fresh?: number
  /** Its place in the stored table; absent for a new column. */
  stored?: number
  /** The stored header is not the request's. */
  renamed?: boolean
}

const fold = (header: string) => header.replace(/\s+/g, ' ').trim().toLowerCase()

/** Pairs the request's columns with the stored ones, in the order in which the merged table has them. */
export function matchColumns(stored: StoredTable | undefined, fresh: Table[]): Slot[] {
  const names = fresh[0]?.columns.map(({ name }) => name) ?? []
  const slots: Slot[] = stored?.header.map((_, index) => ({ stored: index })) ?? []
  const isFree = (slot: Slot) => slot.fresh === undefined
  for (const [index, name] of names.entries()) {
    const slot = slots.find(
      (candidate, at) => isFree(candidate) && fold(wordsOf(stored?.header[at]?.nodes)) === fold(name),
    )
    if (slot) slot.fresh = index
  }

  // Under another header, a column is the request's only if the request gives all that it says: then nothing is lost.
  const rows = fresh.flatMap((table) => table.rows)
  for (const index of names.keys()) {
    if (!stored || slots.some((slot) => slot.fresh === index)) continue
    const given = new Set(rows.map(({ cells }) => says(cells[index])))
    const slot = slots.find((candidate, at) => {
      const said = stored.rows.map((cells) => says(cells[at]?.nodes)).filter(Boolean)
      return isFree(candidate) && said.length > 0 && said.every((text) => given.has(text))
    })
    if (slot) Object.assign(slot, { fresh: index, renamed: true })
  }

  const hasAuthorText = slots.some((slot, at) => isFree(slot) && stored?.rows.some((cells) => cells[at]?.nodes.length))
  if (hasAuthorText && !slots.some((slot) => slot.fresh === 0)) {
    const headers = stored?.header.map(({ nodes }) => `"${wordsOf(nodes)}"`).join(', ')
    const fix = `Give the request's first column the "name" of one of them, or rename that header.`
    throw new Fault(
      'out-of-date',
      `Rows are matched on the column "${names[0]}", but the stored table has ${headers}. ${fix}`,
      'columns',
    )
  }

  for (const index of names.keys()) {
    if (slots.some((slot) => slot.fresh === index)) continue
    slots.splice(index === 0 ? 0 : slots.findIndex((slot) => slot.fresh === index - 1) + 1, 0, { fresh: index })
  }
  // With columns of their own in it, the layout is the author's.
  return slots.some(isFree) ? slots : slots.sort((a, b) => (a.fresh ?? 0) - (b.fresh ?? 0))
}
