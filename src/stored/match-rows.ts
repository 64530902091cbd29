import type { PhrasingContent } from 'mdast'
import type { TableRow } from '../table/table.js'
import { type Cell, says } from './cell.js'
import type { Slot } from './match-columns.js'

export interface StoredRow {
  cells: Cell[]
  caption?: string
}

/**
 * Pairs each fresh row with the stored row that has its key. Among rows that share a key, the pairs that agree in
 * most cells are made first, so that an author's note stays with its row when a namesake comes or goes.
 */
export function matchRows(
  fresh: { row: TableRow; caption?: string }[],
  stored: StoredRow[],
  slots: Slot[],
  keyOf: (nodes?: PhrasingContent[]) => string,
): Map<TableRow, StoredRow> {
  const pairs = new Map<TableRow, StoredRow>()
  const keyAt = slots.find((slot) => slot.fresh === 0)?.stored
  if (keyAt === undefined) return pairs
  const shared = slots.filter((slot) => slot.fresh !== undefined && slot.stored !== undefined)
  const freshByKey = groupBy(fresh, ({ row }) => keyOf(row.cells[0]))

  for (const [key, candidates] of groupBy(stored, ({ cells }) => keyOf(cells[keyAt]?.nodes))) {
    const taken = new Set<StoredRow>()
    const sayings = candidates.map(({ cells, caption }) => [
      caption,
      ...shared.map((slot) => says(cells[slot.stored ?? 0]?.nodes)),
    ])
    const ranked = (freshByKey.get(key) ?? []).flatMap(({ row, caption }) => {
      const saying = [caption, ...shared.map((slot) => says(row.cells[slot.fresh ?? 0]))]
      return candidates.map((candidate, index) => ({
        row,
        candidate,
        score: saying.filter((text, at) => text === sayings[index]?.[at]).length,
      }))
    })
    for (const { row, candidate } of ranked.sort((a, b) => b.score - a.score)) {
      if (pairs.has(row) || taken.has(candidate)) continue
      pairs.set(row, candidate)
      taken.add(candidate)
    }
  }
  return pairs
}

export function groupBy<T>(items: T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>()
  for (const item of items) {
    const group = groups.get(keyOf(item))
    if (group) group.push(item)
    else groups.set(keyOf(item), [item])
  }
  return groups
}
