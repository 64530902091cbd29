import { type Lead, readLead } from '../names/lead.js'
import { wordsOf } from '../names/runs.js'
import { type Cell, isFilled } from './cell.js'
import type { MergeOptions } from './differences.js'
import type { Fresh, FreshRow } from './fresh.js'
import { createJudge, isEmphasised, type Verdict } from './hand-written.js'
import { findKey, findRenamed, isShared, type Shared, type Slot, slotsByHeader } from './match-columns.js'
import { pairTable } from './pair-table.js'
import type { StoredRow } from './read.js'

export interface TableOptions extends MergeOptions {
  /** Headers of default columns that are not shown now because they are empty. */
  emptied: string[]
  isList: boolean
}

/** How the stored table's columns and rows map to the request's. */
export interface Plan {
  /** The stored columns, in their order. */
  stored: Slot[]
  key?: Shared
  rows: StoredRow[]
  pairs: Map<StoredRow, FreshRow>
  verdicts: Map<StoredRow, Verdict | 'extra' | 'unsure'>
}

/** Pairs the columns and the rows, and judges each row that is left over. */
export function makePlan(all: StoredRow[], header: Cell[], fresh: Fresh, { isList, isExtra }: TableOptions): Plan {
  const stored: Slot[] = isList
    ? header.map((_, at) => ({ stored: at, fresh: at < fresh.columns.length ? at : undefined }))
    : slotsByHeader(header, fresh)
  const leadOf = (cell: Cell | undefined): Lead => readLead(cell?.nodes ?? [])
  const ofMembers = all.filter(
    (row) => !row.isSentence && !(isExtra && row.cells.some((cell) => isExtra(leadOf(cell)))),
  )
  const key = findKey(stored, header, ofMembers, fresh)
  const rows = joinContinued(all, stored, fresh)
  const { pairs, unsure } = key ? pairTable(rows, fresh, stored, key) : { pairs: new Map(), unsure: new Set() }
  const isListedExtra = (row: StoredRow) => isExtra?.(leadOf(row.cells[key?.stored ?? 0]))
  findRenamed(
    stored,
    rows.filter(
      (row) => pairs.has(row) || (row.cells.filter(isFilled).length > 1 && !row.isSentence && !isListedExtra(row)),
    ),
    pairs,
    fresh,
  )

  const unpaired = rows.filter((row) => !pairs.has(row))
  const judge =
    unpaired.length > 0 ? createJudge({ fresh, slots: stored, key, paired: [...pairs.keys()], isList }) : undefined
  const verdictOn = (row: StoredRow) =>
    unsure.has(row) ? 'unsure' : isListedExtra(row) ? 'extra' : (judge?.(row) ?? 'leftover')
  return { stored, key, rows, pairs, verdicts: new Map(unpaired.map((row) => [row, verdictOn(row)])) }
}

/** A row with text only in the author's columns continues the row above, and moves with it. */
function joinContinued(rows: StoredRow[], slots: Slot[], fresh: Fresh): StoredRow[] {
  const shared = slots.filter(isShared)
  if (fresh.rows.some(({ cells }) => shared.every((slot) => !cells[slot.fresh]?.length))) return rows
  const joined: StoredRow[] = []
  for (const row of rows) {
    const above = joined.at(-1)
    const filled = row.cells.filter(isFilled)
    const isContinuation =
      !isFilled(row.cells[0]) &&
      !filled.every(isEmphasised) &&
      shared.every(({ stored }) => !isFilled(row.cells[stored]))
    if (isContinuation && above?.caption === row.caption) above.continued.push(row)
    else joined.push({ ...row, continued: [] })
  }
  return joined
}

/** Whether the table lists something else. A table that we wrote, with all its members renamed, does not count. */
export function isUnrelated({ key, rows, pairs, verdicts }: Plan, fresh: Fresh, slots: Slot[]): boolean {
  const listed = rows.filter((row) => verdicts.get(row) === 'ours' || verdicts.get(row) === 'leftover')
  if (pairs.size > 0 || listed.length === 0 || fresh.rows.length === 0) return false
  if (listed.some((row) => verdicts.get(row) === 'leftover')) return true
  const prose = slots.filter(isShared).filter((slot) => fresh.columns[slot.fresh]?.kind === 'prose')
  const written = listed.flatMap(({ cells }) => prose.flatMap((slot) => wordsOf(cells[slot.stored]?.nodes) || []))
  const given = new Set(fresh.rows.flatMap(({ cells }) => prose.map((slot) => wordsOf(cells[slot.fresh]))))
  if (written.length > 0) return !written.some((words) => given.has(words))
  // Several members are renamed at once by a change of prefix or of case.
  const bare = (nodes?: Cell['nodes']) => wordsOf(nodes).toLowerCase().replace(/[_-]/g, '')
  const resembles = ({ cells }: StoredRow, index: number) => {
    const [was, now] = [bare(cells[key?.stored ?? 0]?.nodes), bare(fresh.rows[index]?.cells[key?.fresh ?? 0])]
    return now !== '' && (was.includes(now) || now.includes(was))
  }
  return listed.length > 1 && fresh.columns[key?.fresh ?? 0]?.kind === 'name' && !listed.some(resembles)
}
