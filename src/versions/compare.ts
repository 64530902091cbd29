import { Fault, isError } from '../../directives/problem.js'
import { Doubts } from '../table/doubts.js'
import type { Job, Search } from '../table/open-sources.js'
import { selectRows } from '../table/select.js'
import { changesBetween, comparedFields } from './changes.js'
import { atVersion, inquire, versionAt } from './inquiry.js'
import { isAbsence, look } from './look.js'
import { lookBack, sideOf } from './moves.js'
import { type Change, notesOn } from './notes.js'
import { faultsOf, foundOf } from './side-rows.js'
import type { Versions } from './versions.js'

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
  const table = { fields, differences: all.differences, compared, shown, columns: job.request.columns ?? [] }
  return versions.checked(rows.flatMap((row) => notesOn(row, table)))
}
