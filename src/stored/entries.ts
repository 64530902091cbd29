import { wordsOf } from '../names/runs.js'
import type { Arranged } from './arrange.js'
import { type Cell, EMPTY, isFilled, says } from './cell.js'
import type { Differences } from './differences.js'
import type { Fresh } from './fresh.js'
import type { Slot } from './match-columns.js'
import { createOwnWordsTest } from './own-words.js'
import type { Plan, TableOptions } from './plan.js'
import type { StoredRow } from './read.js'
import { updateCell } from './update-cell.js'

export interface MergedRow {
  anchor?: string
  cells: Cell[]
  /** Its markdown, where the row is to be written just as it was. */
  raw?: string
  checkbox?: string
}

/** A row and its continuation rows. */
export type Entry = Arranged & { lines: MergedRow[] }

const inSlots = ({ cells }: StoredRow, slots: Slot[]): MergedRow => ({
  cells: slots.map((slot) => cells[slot.stored ?? -1] ?? EMPTY),
})

/** A row for each member, in the request's order, with the author's cells from the row that it had. */
export function memberEntries(
  plan: Plan,
  slots: Slot[],
  fresh: Fresh,
  { isList, wasGiven }: TableOptions,
  { changes, losses, rows: differing }: Differences,
): Entry[] {
  const { key, rows, pairs } = plan
  const hasOwnWords = createOwnWordsTest(plan, fresh, wasGiven)
  const storedOf = new Map(
    rows.flatMap((row, was) => (pairs.has(row) ? [[pairs.get(row), { row, was }] as const] : [])),
  )
  // Where the author formats every name as code, a new name is code too.
  const keys = [...pairs.keys()].map(({ cells }) => cells[key?.stored ?? -1]?.nodes ?? [])
  const areKeysCode = keys.length > 0 && keys.every((nodes) => nodes.length === 1 && nodes[0]?.type === 'inlineCode')

  return fresh.rows.map((member, rank) => {
    const { row, was } = storedOf.get(member) ?? {}
    const name = wordsOf(member.cells[key?.fresh ?? 0]) || member.name
    if (!row) differing.push({ kind: 'missing', name })
    if (!row) changes.push(`missing row "${name}"`)
    else if (row.caption !== member.caption) changes.push(`row "${name}" belongs under "${member.caption}"`)
    const before = changes.length
    const cells = slots.map((slot): Cell => {
      const old = row?.cells[slot.stored ?? -1] ?? EMPTY
      const column = fresh.columns[slot.fresh ?? -1]
      const nodes = member.cells[slot.fresh ?? -1] ?? []
      if (!column) return old
      const [only, second] = nodes
      if (!row && slot === key && areKeysCode && only?.type === 'text' && !second)
        return { nodes: [{ type: 'inlineCode', value: only.value }] }
      if (!row || slot.stored === undefined) return { nodes }
      const { cell, isChanged, isLossy } = updateCell(old, nodes, column, slot === key)
      if (isChanged) {
        const was = says(old.nodes) ? `"${says(old.nodes)}"` : 'empty'
        const now = says(nodes) ? `says "${says(nodes)}"` : 'gives none'
        changes.push(`changed row "${name}": ${column.name || 'it'} is ${was}, but the source ${now}`)
        differing.push({ kind: 'changed', name, cell: { column: column.name, was: says(old.nodes), now: says(nodes) } })
      }
      if (isLossy || (isChanged && hasOwnWords(row, slot)))
        losses.push(`your text in ${column.name ? `the ${column.name} of ` : ''}row "${name}"`)
      // An item is written from its nodes, so there the old ones must stay.
      return isList && cell.raw !== undefined ? old : cell
    })
    const raw = isList && changes.length === before ? row?.raw : undefined
    const continued = row?.continued.map((line) => inSlots(line, slots)) ?? []
    const lines = [{ anchor: member.anchor, cells, raw, checkbox: row?.checkbox }, ...continued]
    return {
      role: 'member',
      caption: member.caption,
      rank,
      was,
      isNewHere: !row || row.caption !== member.caption,
      lines,
    }
  })
}

/** The stored rows that no member has, without those that are dropped. */
export function ownEntries(
  { key, rows, pairs, verdicts }: Plan,
  slots: Slot[],
  { prune, isList }: TableOptions,
  differences: Differences,
): Entry[] {
  return rows.flatMap((row, was): Entry | [] => {
    const verdict = verdicts.get(row)
    if (!verdict || pairs.has(row)) return []
    const name = `"${wordsOf((row.cells[key?.stored ?? 0]?.nodes.length ? row.cells[key?.stored ?? 0] : row.cells.find(isFilled))?.nodes)}"`
    if (verdict === 'ours') differences.changes.push(`extra row ${name}`)
    if (verdict === 'leftover') differences.leftovers.push(`extra row ${name}`)
    if (verdict === 'ours' || verdict === 'leftover') differences.rows.push({ kind: 'extra', name: name.slice(1, -1) })
    if (verdict === 'unsure') differences.unsure.push(name)
    if (verdict === 'ours' || verdict === 'unsure' || (verdict === 'leftover' && prune)) return []
    const line = {
      ...placeOwn(row, slots, verdict),
      raw: isList || row.isSentence ? row.raw : undefined,
      checkbox: row.checkbox,
    }
    return {
      role: verdict,
      caption: row.caption,
      was,
      lines: [line, ...row.continued.map((more) => inSlots(more, slots))],
    }
  })
}

/** A subheading stays in the first cell whatever columns come, and a short row stays short. */
function placeOwn(row: StoredRow, slots: Slot[], verdict: Entry['role']): MergedRow {
  const isFirstOnly = verdict === 'subheading' && row.cells.slice(1).every(({ nodes }) => nodes.length === 0)
  const { cells } =
    isFirstOnly || row.isSentence ? { cells: slots.map((_, at) => row.cells[at] ?? EMPTY) } : inSlots(row, slots)
  return {
    cells: row.isShort
      ? cells.slice(
          0,
          Math.max(
            cells.findLastIndex((cell) => cell !== EMPTY),
            0,
          ) + 1,
        )
      : cells,
  }
}
