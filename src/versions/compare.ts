import { attempt, Fault, isError } from '../../directives/problem.js'
import { textOf } from '../table/columns.js'
import { Doubts } from '../table/doubts.js'
import type { Job, Search } from '../table/open-sources.js'
import { described, type Row } from '../table/row.js'
import { selectRows } from '../table/select.js'
import { changesBetween, comparedFields } from './changes.js'
import { atVersion, inquire, versionAt } from './inquiry.js'
import { isAbsence, look } from './look.js'
import { lookBack, sideOf } from './moves.js'
import { faultsOf, foundOf } from './side-rows.js'
import type { Versions } from './versions.js'

/** One line of release notes. */
export interface Change {
  change: 'added' | 'removed' | 'deprecated' | 'changed'
  /** As users know it: a flag, a key or a name. */
  name: string
  /** The enum, type or command that holds it. */
  parent?: string
  /** The first sentence of an added row's comment, or a deprecated row's note. */
  note?: string
  /** For `changed`: each field that differs. An empty cell is an empty string. */
  fields?: { field: string; was: string; now: string }[]
}

export interface Range {
  from: string
  /** Absent for today's files. */
  to?: string
}

/** What changed in one request's rows. Throws a fault where a version can't be read whole. */
export function compareRequest(versions: Versions, asked: Job, search: Search, { from, to }: Range): Change[] {
  const job = { ...asked, doubts: new Doubts([]) }
  const inquiry = inquire(versions, job, search)
  const older = versionAt(versions, inquiry, from)
  const today = { project: job.project }
  const current = sideOf(today, look(inquiry, today, job.request))
  const newer = to === undefined ? current : lookBack(inquiry, look, current, versionAt(versions, inquiry, to)).side
  const before = lookBack(inquiry, look, newer, older)
  for (const side of [newer, before.side]) {
    // A source that is absent today is a mistake in the page, which must not read as the removal of every row.
    const isBroken = (fault: Fault) => isError(fault) && (!isAbsence(fault) || (side === current && !search.member))
    const fault = faultsOf(side).find(isBroken)
    if (fault) throw atVersion(fault, side.version)
    if (side.unsure && !job.request.allow_incomplete)
      throw atVersion(new Fault('incomplete', `Rows are missing: ${side.unsure}.`), side.version)
  }

  const shown = comparedFields(
    job.request,
    foundOf(newer.rows.length > 0 ? newer : before.side, job),
    job.request.columns,
  )
  const compared = [...new Set([...shown, 'default', 'value', 'deprecated'])]
  const request = { ...job.request, changed_since: from, hidden: true, sort: undefined }
  const all = changesBetween(job, newer, before, compared)
  const { rows, fields } = selectRows({ ...job, request, faults: [] }, all)
  const cell = (row: Row, field: string) => attempt([], undefined, () => fields.getter(field)(row))
  const show = (row: Row, field: string) => textOf(cell(row, field), formatOf(job, field))

  const changes = rows.flatMap((row): Change[] => {
    const change = cell(row, 'change')?.text as Change['change']
    const { flag, key, name } = described(row)
    const isKey = job.request.query === 'config_key' || job.request.query === 'subcommand'
    const named = {
      name: flag ?? ((isKey && key) || name),
      parent: (!row.member.holder && row.declaration.name) || undefined,
    }
    if (change !== 'changed')
      return [{ change, ...named, note: (change === 'added' && show(row, 'summary')) || undefined }]
    const differs = (field: string) => attempt([], undefined, () => all.differences(field)(row)) !== undefined
    const isDeprecated = differs('deprecated') && !cell(row, 'was.deprecated')
    // Where the page shows no value, one that only follows from a member's position is of no interest.
    const isNews = (field: string) =>
      field === 'deprecated' ? !cell(row, field) : field !== 'value' || shown.includes(field) || row.member.expression
    const changed = compared
      .filter((field) => differs(field) && isNews(field))
      .map((field) => ({ field, was: show(row, `was.${field}`), now: show(row, field) }))
    const note = show(row, 'deprecated').replace(/^yes$/, '') || undefined
    return [
      ...(isDeprecated ? [{ change: 'deprecated' as const, ...named, note }] : []),
      ...(changed.length > 0 ? [{ change, ...named, fields: changed }] : []),
    ]
  })
  return versions.checked(changes)
}

const formatOf = ({ request }: Job, field: string) =>
  request.columns?.find((column) => column.field === field.replace(/^was\./, ''))?.format
