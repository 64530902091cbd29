import { Fields } from './fields.js'
import type { Job, Search } from './open-sources.js'
import type { Found, Row } from './row.js'

/** Runs a search at the version that the request names, or else on the job's own files. */
export function atItsVersion(job: Job, search: Search, here = search.find): Found {
  const { ref, changed_since } = job.request
  return (ref || changed_since) && job.versions ? job.versions.rows(job, search) : here(job)
}

/** Gives rows the field `added_in`. `search` finds the same rows, in the same order, at any version. */
export function withAddedIn(job: Job, search: Search, found: Found): Found {
  const { versions } = job
  if (!versions) return found
  const addedIn = () => versions.addedIn(job, search, found)
  if (!found.derived) return { ...found, addedIn }
  const inner = new Fields(found, job.doubts)
  const getter = (field: string) => (field === 'added_in' ? addedIn() : inner.getter(field))
  return { ...found, derived: { getter, namesFor: found.derived.namesFor } }
}

/** For `changed_since`: the rows that differ, with the removed ones last unless the request sorts by `change`. */
export function changedRows({ request }: Job, rows: Row[], fields: Fields): Row[] {
  const change = fields.getter('change')
  const changed = rows.filter(change)
  if (request.sort?.some((key) => /^[-+]?change$/.test(key))) return changed
  const isRemoved = (row: Row) => Number(change(row)?.text === 'removed')
  return changed.sort((a, b) => isRemoved(a) - isRemoved(b))
}
