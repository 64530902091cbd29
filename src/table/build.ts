import { attempt, Fault, hasErrors, warning } from '../../directives/problem.js'
import { inlineText } from '../comments/summary.js'
import { parsed } from '../parse/source.js'
import type { Anchors } from './anchors.js'
import { createCellWriter } from './cells.js'
import { type Column, type ColumnContext, createColumns, headerOf, textOf } from './columns.js'
import type { Fields } from './fields.js'
import type { Job } from './open-sources.js'
import { type Found, lineOf, type Row } from './row.js'
import { selectRows } from './select.js'
import { INCOMPLETE_NOTE, type RowData, type Table, type TableRow } from './table.js'

export interface Built {
  tables: Table[]
  /** The note for the reader about missing rows. */
  note?: string
  /** The headers of the default columns that were left out as empty. */
  emptied: string[]
  data(): RowData[]
  /** What the tables were made from, for the layouts that need more than cells. */
  basis: {
    found: Found
    fields: Fields
    columns: Column[]
    rowOf: Map<TableRow, Row>
    writeCell: ReturnType<typeof createCellWriter>
  }
}

export interface BuildOptions extends Pick<ColumnContext, 'linkToSource'> {
  anchors?: Anchors
  /** For a check: finds every fault, and leaves the tables empty. */
  faultsOnly?: boolean
  /** Called with the rows that are shown. */
  onRows?(rows: Row[], request: Job['request']): void
}

/** From what a query found to finished tables. Whatever is wrong goes to `job.faults`. */
export function buildTables(asked: Job, all: Found, options: BuildOptions): Built {
  const { anchors, linkToSource, faultsOnly, onRows } = options
  const { columns: _, ...defaults } = all.defaults ?? {}
  const job = all.defaults ? { ...asked, request: { ...defaults, ...asked.request } } : asked
  const { request, faults } = job
  const { found, rows, fields } = selectRows(job, all)
  checkCount(job, found, rows)
  onRows?.(rows, request)
  const columns = createColumns({ job, found, fields, rows, linkToSource })
  const groupBy = request.group_by
  const groupOf = groupBy === undefined ? undefined : attempt(faults, 'group_by', () => fields.getter(groupBy))
  const basis = { found, fields, columns, rowOf: new Map<TableRow, Row>(), writeCell: createCellWriter(new Map()) }

  if (faultsOnly && rows.every(({ member }) => parsed(member.source).content.guessed.length === 0)) {
    // Computing a value may pass a limit; reading a comment can't go wrong, unless `fields` makes it from code.
    const isDoubted = found.derived || rows.some(({ member, declaration }) => member.doubts ?? declaration.doubts)
    const probes = columns
      .filter(({ field }) => isDoubted || (field !== 'comment' && field !== 'summary'))
      .map(({ probe }) => probe)
    for (const probe of groupOf ? [groupOf, ...probes] : probes) for (const row of rows) probe(row)
    return { tables: [], emptied: [], data: () => [], basis }
  }

  const anchorOf = new Map(rows.map((row) => [row, anchors?.take(row, request.id)]))
  const writeCell = createCellWriter(anchorOf)
  const groups = new Map<string, Table>()
  const header = columns.map(({ name, align }) => ({ name, align }))
  if (rows.length === 0) groups.set('', { columns: header, rows: [] })
  for (const row of rows) {
    const caption = textOf(groupOf?.(row))
    const table = groups.get(caption) ?? { caption: caption || undefined, columns: header, rows: [] }
    const cells = columns.map(({ cell }) => cell(row))
    warnOfGuessedText(row, () => inlineText(cells.flat()), faults)
    const tableRow = {
      name: row.member.name,
      anchor: anchorOf.get(row),
      cells: cells.map((cell) => writeCell(cell, row)),
    }
    table.rows.push(tableRow)
    basis.rowOf.set(tableRow, row)
    groups.set(caption, table)
  }
  // Data has no captions, so the group is one of its fields.
  const isShown = columns.some(({ field }) => field === groupBy)
  const ungrouped = groupOf && !isShown ? [{ name: '', field: groupBy, request: {}, cell: () => [] }] : []
  return {
    // Rows with no caption come first: further down they would seem to belong to the caption above them.
    tables: [...groups.values()].sort((a, b) => Number(Boolean(a.caption)) - Number(Boolean(b.caption))),
    note: found.gaps.length > 0 ? `${INCOMPLETE_NOTE} ${found.gaps.join('; ')}.` : undefined,
    emptied: (request.columns ? [] : (found.defaults?.columns ?? found.defaultFields.map((field) => ({ field }))))
      .filter(({ field }) => !columns.some((column) => column.field === field))
      .map(headerOf),
    data: () => rows.map((row) => dataOf(row, fields, request.columns && [...ungrouped, ...columns])),
    basis: { ...basis, writeCell },
  }
}

function checkCount({ request, faults, project }: Job, found: Found, rows: Row[]): void {
  const most = project.files.limits.rows
  if (rows.length > most) {
    throw new Fault(
      'limit-exceeded',
      `The table has ${rows.length} rows; the limit is ${most}. Narrow the request, or raise the setting "limits.rows".`,
    )
  }
  for (const gap of request.allow_incomplete ? [] : found.gaps) {
    const fix = 'Add "allow_incomplete: true" to show the rest with a note'
    const message = `Rows are missing: ${gap}. ${fix}; or, if that code adds no rows, put a "sourcetable-ignore" comment on it.`
    faults.push(new Fault('incomplete', message, request.symbol ? 'symbol' : 'file'))
  }
  if (rows.length > 0 || request.allow_empty || hasErrors(faults) || found.gaps.length > 0) return
  if (request.changed_since) {
    const message = `None of the ${found.subject} has changed since ${request.changed_since}. Name an earlier ref, or add "allow_empty: true".`
    faults.push(new Fault('no-rows', message, 'changed_since'))
    return
  }
  const filter = (['where', 'include', 'exclude'] as const).find((option) => request[option])
  const [message, option] =
    found.rows.length === 0
      ? [
          `There are no ${found.subject}.${found.reason ?? ''} ${found.instead ?? 'Check "query" (`sourcetable symbols FILE` shows what a file offers)'}`,
          'query',
        ]
      : [
          `All the ${found.subject} are ${filter ? `filtered out. Loosen "${filter}"` : 'hidden. Add "hidden: true"'}`,
          filter,
        ]
  faults.push(new Fault('no-rows', `${message}, or add "allow_empty: true".`, option))
}

function warnOfGuessedText(row: Row, shown: () => string, faults: Fault[]): void {
  const { content, label } = parsed(row.member.source)
  const guessed = content.guessed.find((character) => shown().includes(character))
  if (!guessed || faults.some(({ code, source }) => code === 'unreadable-file' && source?.file === label)) return
  const message = `${label} is not UTF-8; "${guessed}" in "${row.member.name}" was read as Windows-1252. Save the file as UTF-8.`
  faults.push(warning('unreadable-file', message, 'file', { file: label, line: lineOf(row) }))
}

/** The chosen columns, by field or else by header; or with none chosen, every field that has content. */
function dataOf(row: Row, fields: Fields, chosen: Omit<Column, 'probe'>[] | undefined): RowData {
  const read = (field: string) => (field === 'line' ? lineOf(row) : fields.getter(field)(row)?.text)
  if (!chosen) {
    const entries = fields.namesFor(row).map((field) => [field, read(field)])
    return Object.fromEntries(entries.filter(([, content]) => content !== undefined))
  }
  const data = new Map<string, string | number>()
  for (const [index, { name, field, format, cell, request }] of chosen.entries()) {
    const key = [field, name].find((free) => free && !data.has(free)) ?? `column_${index + 1}`
    if (request.values) {
      data.set(key, inlineText(cell(row)))
      continue
    }
    const datum = field ? fields.getter(field)(row) : undefined
    const inRadix = datum?.value?.kind === 'integer' && /^(?:hex|binary|octal)$/.test(format ?? '')
    data.set(key, inRadix ? textOf(datum, format) : field ? (read(field) ?? '') : inlineText(cell(row)))
  }
  return Object.fromEntries(data)
}
