// Merges a stored table with the request's result, by one rule: text is the author's unless we can show that we wrote
// it. Columns are paired by header, rows by name, and each cell keeps its decoration. What can't be kept is listed, and
// the caller decides whether to write.
import type { AlignType } from 'mdast'
import { Fault } from '../../directives/problem.js'
import { wordsOf } from '../names/runs.js'
import { arrange } from './arrange.js'
import { lostCaptions } from './captions.js'
import { type Cell, says } from './cell.js'
import { hasOwnMarkup } from './decoration.js'
import { createDifferences, type Differences } from './differences.js'
import { type Entry, type MergedRow, memberEntries, ownEntries } from './entries.js'
import type { Fresh } from './fresh.js'
import { columnChanges, isAuthors, withNewColumns } from './match-columns.js'
import { isUnrelated, makePlan, type TableOptions } from './plan.js'
import type { StoredTable } from './read.js'

export interface MergedTable {
  caption?: Cell
  header: Cell[]
  rows: MergedRow[]
}

export interface Merged extends Differences {
  align: AlignType[]
  tables: MergedTable[]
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
  const kept = new Set(groups.keys())
  const given = [...new Set(fresh.rows.map((row) => row.caption))]
  for (const caption of lostCaptions(captions, given, { kept, inUse }, options.wasGiven))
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
