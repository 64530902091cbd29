import { attempt, Fault, hasErrors } from '../../directives/problem.js'
import { lazy } from '../../grammars/model/lazy.js'
import { withDefinedFields } from '../table/defined-fields.js'
import { fieldsIn } from '../table/definitions.js'
import { Doubts } from '../table/doubts.js'
import type { Job, Search } from '../table/open-sources.js'
import type { Found, Getter } from '../table/row.js'
import { dateRows, historyTest } from './added-in.js'
import { changesBetween, comparedFields } from './changes.js'
import type { Version } from './history.js'
import { atVersion, blaming, inquire, versionAt } from './inquiry.js'
import { type Inquiry, isAbsence, look } from './look.js'
import { lookBack, type Side, sideOf } from './moves.js'
import { faultsOf, foundOf, plainWord } from './side-rows.js'
import type { Versions } from './versions.js'

/** The rows of a request that has `ref` or `changed_since`. */
export function readVersioned(versions: Versions, job: Job, search: Search): Found {
  const { ref, changed_since: since } = job.request
  // A field that is made from `change` or `was.*` is defined after the comparison, and so are the fields after it.
  const definitions = [...(job.request.fields ?? [])]
  const first = definitions.findIndex(([, made]) => fieldsIn(made).some((field) => /^(?:change$|was\.)/.test(field)))
  const later = since && first >= 0 ? definitions.splice(first) : []
  const request = later.length > 0 ? { ...job.request, fields: new Map(definitions) } : job.request

  const inquiry = blaming(ref ? 'ref' : 'changed_since', () => inquire(versions, { ...job, request }, search))
  const version = ref ? blaming('ref', () => versionAt(versions, inquiry, ref)) : inquiry.history.versionOf(job.project)
  const side = blaming(ref ? 'ref' : 'file', () => sideAt(inquiry, version))
  const faults = faultsOf(side).filter((fault) => side.donors.length === 0 || !isAbsence(fault))
  job.faults.push(...faults.map((fault) => atVersion(fault, version)))
  if (!since || hasErrors(faults)) return since ? withoutRows(side, job) : foundOf(side, job)

  return blaming('changed_since', () => {
    const older = versionAt(versions, inquiry, since)
    const hasHistory = version.commit ? () => true : historyTest(inquiry)
    const unknown = side.rows.find(({ file }) => !hasHistory(file))
    if (unknown) {
      const label = versions.today.files.label(unknown.file)
      throw new Fault('unknown-ref', `Git does not track ${label}, so it has no version ${since}. Name a tracked file.`)
    }
    const before = lookBack(inquiry, look, side, older)
    const errors = faultsOf(before.side).filter((fault) => !isAbsence(fault))
    job.faults.push(...errors.map((fault) => atVersion(fault, older)))
    const shown = job.request.columns ?? []
    const made = later.flatMap(([, definition]) => fieldsIn(definition)).map((field) => ({ field }))
    const fields = comparedFields(job.request, foundOf(side, job), shown.length > 0 ? [...shown, ...made] : undefined)
    const changes = changesBetween(job, side, before, fields)
    if (before.side.unsure && !hasErrors(errors)) changes.gaps.push(`at ${since}, ${before.side.unsure}`)
    return withDefinedFields(job, changes, new Map(later))
  })
}

/** The request as it is written. Only where that finds nothing is its source looked for under an earlier path. */
function sideAt(inquiry: Inquiry, version: Version): Side {
  const { request, project } = inquiry.job
  const side = sideOf(version, look(inquiry, version, request))
  if (!version.commit || (side.rows.length > 0 && !faultsOf(side).some(isAbsence))) return side
  const today = { project }
  const guide = look(inquiry, today, request)
  const followed = lookBack(inquiry, look, sideOf(today, guide), version).side
  if (guide.rows.length > 0 || !request.symbol) return followed
  // The symbol may have been removed since the file moved. The file's other rows then lead to it.
  const broad = { ...inquiry, job: { ...inquiry.job, request: { ...request, symbol: undefined } } }
  const file = lookBack(broad, look, sideOf(today, look(broad, today, broad.job.request)), version).side.donors.flatMap(
    (donor) => donor.file,
  )
  return file.length > 0 ? sideOf(version, look(inquiry, version, { ...request, file })) : side
}

/** After an error there is nothing to compare, but the columns are still checked. */
const withoutRows = (side: Side, job: Job): Found =>
  changesBetween(job, { ...side, rows: [] }, { side: { ...side, rows: [] }, pairs: new Map() }, [])

/** The field `added_in` for the rows of `found`. History is read when the first cell is. */
export function readAddedIn(versions: Versions, job: Job, search: Search, found: Found): Getter {
  const dates = lazy(() => {
    const quiet: Job = {
      ...job,
      doubts: new Doubts([]),
      versions: { rows: (...args) => versions.rows(...args), addedIn: () => () => undefined },
    }
    // A removed row's job has a list of faults that nobody reads any more.
    const dated = attempt(versions.faults, 'columns', () => {
      const inquiry = { ...inquire(versions, { ...quiet, faults: versions.faults }, search), isDating: true }
      const version = inquiry.history.versionOf(job.project)
      // The rows again, as `fields` names them. They come in the same order.
      const sight = look(inquiry, version, inquiry.job.request)
      const byIdentity = dateRows(inquiry, sideOf(version, sight), versions.settings.tags)
      return sight.live?.all?.rows.map((row) => {
        const identity = sight.live?.identities.get(row)
        return identity && byIdentity.get(identity)
      })
    })
    return new Map(found.rows.map((row, index) => [row, plainWord(dated?.[index])]))
  })
  return (row) => dates().get(row)
}
