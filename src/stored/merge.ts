// Merges a stored table with the request's result, by one rule: text is the author's unless we can show that we wrote
// it. Columns are paired by header, rows by name, and each cell keeps its decoration. What can't be kept is listed, and
// the caller decides whether to write.
import type { AlignType } from 'mdast'
import { Fault } from '../../directives/problem.js'
import { type Lead, readLead } from '../names/lead.js'
import { wordsOf } from '../names/runs.js'
import { type Arranged, arrange } from './arrange.js'
import { lostCaptions } from './captions.js'
import { type Cell, EMPTY, isFilled, says } from './cell.js'
import { hasOwnMarkup } from './decoration.js'
import { createDifferences, type Differences, type MergeOptions } from './differences.js'
import type { Fresh, FreshRow } from './fresh.js'
import { createJudge, isEmphasised, type Verdict } from './hand-written.js'
import {
  columnChanges,
  findKey,
  findRenamed,
  isAuthors,
  isShared,
  type Shared,
  type Slot,
  slotsByHeader,
  withNewColumns,
} from './match-columns.js'
import { pairTable } from './pair-table.js'
import type { StoredRow, StoredTable } from './read.js'
import { updateCell } from './update-cell.js'

export interface MergedRow {
  anchor?: string
  cells: Cell[]
  /** Its markdown, where the row is to be written just as it was. */
  raw?: string
  checkbox?: string
}

export interface MergedTable {
  caption?: Cell
  header: Cell[]
  rows: MergedRow[]
}

export interface Merged extends Differences {
  align: AlignType[]
  tables: MergedTable[]
}

interface TableOptions extends MergeOptions {
  /** Headers of default columns that are not shown now because they are empty. */
  emptied: string[]
  isList: boolean
}

/** A row, and those that carry it on. */
type Entry = Arranged & { lines: MergedRow[] }

/** What the two tables have to do with each other. */
interface Plan {
  /** The stored columns, in their order. */
  stored: Slot[]
  key?: Shared
  rows: StoredRow[]
  pairs: Map<StoredRow, FreshRow>
  verdicts: Map<StoredRow, Verdict | 'extra' | 'unsure'>
}

export function mergeTables(tables: StoredTable[], fresh: Fresh, options: TableOptions): Merged {
  const differences = createDifferences()
  const { changes, leftovers, losses } = differences
  const header = sharedHeader(tables)
  const plan = makePlan(
    tables.flatMap(({ rows }) => rows),
    header,
    fresh,
    options,
  )
  const slots = withNewColumns(plan.stored, fresh).filter((slot) => {
    const name = wordsOf(header[slot.stored ?? -1]?.nodes)
    if (!isAuthors(slot) || !options.emptied.includes(name)) return true
    const hasText = plan.rows.some(({ cells }) => cells[slot.stored ?? -1]?.nodes.length)
    ;(hasText ? leftovers : changes).push(`extra column "${name}"`)
    return hasText && !options.prune
  })
  if (tables.length > 0 && !options.isList) changes.push(...columnChanges(slots, header, fresh))
  for (const { stored = -1 } of slots.filter(({ renamed }) => renamed)) {
    const { nodes = [] } = header[stored] ?? {}
    if (hasOwnMarkup(nodes) || says(nodes) !== wordsOf(nodes))
      losses.push(`the link or mark in the header "${wordsOf(nodes)}"`)
  }

  const entries = [
    ...memberEntries(plan, slots, fresh, options, differences),
    ...ownEntries(plan, slots, options, differences),
  ]
  if (isUnrelated(plan, fresh, slots))
    losses.push('no row of the table matches a member, so the request may name the wrong symbol or column')
  const { groups, isReordered } = arrange(entries, options.keepOrder)
  if (isReordered) changes.push('the rows are in another order ("sort: keep" keeps yours)')
  if (tables.length === 0 && changes.length === 0 && fresh.columns.some(({ name }) => name))
    changes.push('the header is missing')

  const byCaption = new Map(tables.map((table) => [wordsOf(table.caption?.nodes), table]))
  const captions = new Map(
    tables.flatMap(({ caption }) => (caption ? [[wordsOf(caption.nodes), caption] as const] : [])),
  )
  const inUse = new Set([...plan.pairs.keys()].map(({ caption }) => caption))
  for (const caption of lostCaptions(
    captions,
    new Set(fresh.rows.map((row) => row.caption)),
    new Set(groups.keys()),
    inUse,
  ))
    losses.push(`the caption "${caption}"`)

  const textCell = (value: string): Cell => ({ nodes: value ? [{ type: 'text', value }] : [] })
  const headerUnder = (caption: string) =>
    slots.map((slot) => {
      const cell = slot.renamed ? undefined : (byCaption.get(caption)?.header ?? header)[slot.stored ?? -1]
      return cell ?? textCell(fresh.columns[slot.fresh ?? 0]?.name ?? '')
    })
  return {
    ...differences,
    align: slots.map((slot) => fresh.columns[slot.fresh ?? -1]?.align ?? tables[0]?.align[slot.stored ?? -1] ?? null),
    tables: [...(groups.size > 0 ? groups : new Map<string, Entry[]>([['', []]]))].map(([caption, group]) => ({
      caption: caption ? (captions.get(caption) ?? textCell(caption)) : undefined,
      header: headerUnder(caption),
      rows: group.flatMap(({ lines }) => lines),
    })),
  }
}

function makePlan(all: StoredRow[], header: Cell[], fresh: Fresh, { isList, isExtra }: TableOptions): Plan {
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

/** A row with text only in the author's columns carries on the one above, and moves with it. */
function joinContinued(rows: StoredRow[], slots: Slot[], fresh: Fresh): StoredRow[] {
  const shared = slots.filter(isShared)
  if (fresh.rows.some(({ cells }) => shared.every((slot) => !cells[slot.fresh]?.length))) return rows
  const joined: StoredRow[] = []
  for (const row of rows) {
    const above = joined.at(-1)
    const filled = row.cells.filter(isFilled)
    const carriesOn =
      !isFilled(row.cells[0]) &&
      !filled.every(isEmphasised) &&
      shared.every(({ stored }) => !isFilled(row.cells[stored]))
    if (carriesOn && above?.caption === row.caption) above.continued.push(row)
    else joined.push({ ...row, continued: [] })
  }
  return joined
}

const inSlots = ({ cells }: StoredRow, slots: Slot[]): MergedRow => ({
  cells: slots.map((slot) => cells[slot.stored ?? -1] ?? EMPTY),
})

function memberEntries(
  { key, rows, pairs }: Plan,
  slots: Slot[],
  fresh: Fresh,
  { isList }: TableOptions,
  { changes, losses }: Differences,
): Entry[] {
  const storedOf = new Map(
    rows.flatMap((row, was) => (pairs.has(row) ? [[pairs.get(row), { row, was }] as const] : [])),
  )
  // Where the author sets every name as code, a new one follows suit.
  const keys = [...pairs.keys()].map(({ cells }) => cells[key?.stored ?? -1]?.nodes ?? [])
  const areKeysCode = keys.length > 0 && keys.every((nodes) => nodes.length === 1 && nodes[0]?.type === 'inlineCode')

  return fresh.rows.map((member, rank) => {
    const { row, was } = storedOf.get(member) ?? {}
    const name = wordsOf(member.cells[key?.fresh ?? 0]) || member.name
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
      }
      if (isLossy) losses.push(`your markup in ${column.name ? `the ${column.name} of ` : ''}row "${name}"`)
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

function ownEntries(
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

/** Whether the table lists other things than the request does. One of ours whose members were all renamed is not. */
function isUnrelated({ rows, pairs, verdicts }: Plan, fresh: Fresh, slots: Slot[]): boolean {
  const listed = rows.filter((row) => verdicts.get(row) === 'ours' || verdicts.get(row) === 'leftover')
  if (pairs.size > 0 || listed.length === 0 || fresh.rows.length === 0) return false
  if (listed.some((row) => verdicts.get(row) === 'leftover')) return true
  const prose = slots.filter(isShared).filter((slot) => fresh.columns[slot.fresh]?.kind === 'prose')
  const written = listed.flatMap(({ cells }) => prose.flatMap((slot) => wordsOf(cells[slot.stored]?.nodes) || []))
  const given = new Set(fresh.rows.flatMap(({ cells }) => prose.map((slot) => wordsOf(cells[slot.fresh]))))
  return written.length > 0 && !written.some((words) => given.has(words))
}

/** The tables of a grouped request share one header. */
function sharedHeader(tables: StoredTable[]): Cell[] {
  const headers = new Set(tables.map(({ header }) => header.map(({ nodes }) => wordsOf(nodes)).join(' | ')))
  if (headers.size > 1) {
    throw new Fault(
      'invalid-fence',
      `The tables between the markers have different headers (${[...headers].join('; ')}). Give each the same columns.`,
    )
  }
  return tables[0]?.header ?? []
}
