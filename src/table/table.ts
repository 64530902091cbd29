import type { PhrasingContent } from 'mdast'

/** How the note under a table that lacks rows starts. */
export const INCOMPLETE_NOTE = 'This table is incomplete:'

export interface TableRow {
  /** The member's name. */
  name: string
  /** Unique on the page. Absent where the output has no place for ids, as in plain markdown. */
  anchor?: string
  cells: PhrasingContent[][]
}

export interface Table {
  /** The value of `group_by` that its rows share. */
  caption?: string
  columns: { name: string; align?: 'left' | 'center' | 'right' }[]
  rows: TableRow[]
}

/** A row as data: `line` is a number and all else a string, so that 64-bit values survive JSON. */
export type RowData = Record<string, string | number>
