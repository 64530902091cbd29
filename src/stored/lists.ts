// A stored list is merged as a table. Stored items and fresh ones are cut at the dashes between their cells, both in
// the same way, since an empty cell leaves no trace in an item.
import type { PhrasingContent } from 'mdast'
import { readLead } from '../names/lead.js'
import { tagOf } from '../names/runs.js'
import { LIST_SEPARATOR, listLine } from '../render/mdast.js'
import { type Fresh, type FreshColumn, indexBy, isComment } from './fresh.js'
import type { StoredTable } from './read.js'

export function listsAsTables(lists: StoredTable[], fresh: Fresh): { tables: StoredTable[]; fresh: Fresh } {
  const [key = 0] = fresh.naming
  const index = indexBy(fresh.rows, key)
  const width = fresh.columns.length
  const hasProse = fresh.columns.some(({ kind }) => kind === 'prose' || kind === 'text')

  /** With no prose to hold a dash of its own, what follows the request's cells is a remark of the author's. */
  function cut(nodes: PhrasingContent[]): PhrasingContent[][] {
    const parts = split(nodes)
    const named = key > 0 ? parts.slice(0, key + 1).findLastIndex((part) => index.find(readLead(part)).length > 0) : 0
    const at = named < 0 ? Math.min(key, parts.length - 1) : named
    parts.splice(at, 0, ...Array.from({ length: key - at }, () => []))
    const last = hasProse && width > key + 1 ? width - 1 : width
    return [...parts.slice(0, last), listLine({ cells: parts.slice(last) })]
  }

  const rows = fresh.rows.map((row) => ({ ...row, cells: cut(listLine(row)) }))
  const overflows = rows.some(({ cells }) => cells[width]?.length)
  // After an empty cell, the others move up.
  const isInPlace = (at: number) =>
    fresh.rows.every(({ cells }) => cells.slice(0, at + 1).every(({ length }) => length > 0))
  const prose: FreshColumn = { name: '', kind: 'prose' }
  const columns = [...fresh.columns, ...(overflows ? [prose] : [])].map(
    (column, at): FreshColumn =>
      at === key || (column.kind === 'literal' && isInPlace(at))
        ? { ...column, name: '' }
        : { name: '', field: isComment(column.field) ? column.field : undefined, kind: hasProse ? 'prose' : 'text' },
  )
  const tables = lists.map((list) => ({
    ...list,
    header: Array.from({ length: width + 1 }, () => ({ nodes: [] })),
    rows: list.rows.map((row) => ({
      ...row,
      cells: cut(row.cells[0]?.nodes ?? []).map((nodes) => ({ nodes, raw: row.raw })),
    })),
  }))
  return { tables, fresh: { ...fresh, columns, rows, naming: fresh.naming.slice(0, 1) } }
}

function split(nodes: PhrasingContent[]): PhrasingContent[][] {
  const parts: PhrasingContent[][] = [[]]
  let depth = 0
  for (const node of nodes) {
    depth += tagOf(node)?.step ?? 0
    // The dash may end a wrapped line, or have a line break beside it.
    const pieces = node.type === 'text' && depth === 0 ? node.value.replace(/\s+/g, ' ').split(LIST_SEPARATOR) : []
    if (pieces.length < 2) parts.at(-1)?.push(node)
    else
      for (const [index, value] of pieces.entries()) {
        if (index > 0) parts.push([])
        if (value) parts.at(-1)?.push({ type: 'text', value })
      }
  }
  return parts
}
