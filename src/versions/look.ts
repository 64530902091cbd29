import type { Request } from '../../directives/options.js'
import { attempt, Fault, isError } from '../../directives/problem.js'
import { expand } from '../sources/glob.js'
import { withDistinctRows } from '../table/distinct.js'
import { Fields, isVersionField } from '../table/fields.js'
import { filterRows } from '../table/filter.js'
import type { Job, Search } from '../table/open-sources.js'
import { described, type Found, isHidden, type Row } from '../table/row.js'
import type { Repository } from './git/repository.js'
import type { History, Version } from './history.js'
import { type Identity, identifier, typedField } from './identity.js'

/** One request, and the means to run it at any version. */
export interface Inquiry extends Search {
  /** Its project is today's. */
  job: Job
  history: History
  /** Set for `added_in`, which needs only the names of the rows. */
  isDating?: boolean
  repository: Repository
}

/** What a request finds at one version, before its filters. */
export interface Sight {
  rows: Identity[]
  /** The sources that the request names and the version has. */
  files: string[]
  /** Why a row that is not listed may have existed all the same. */
  unsure?: string
  /** What a table is built from. A walk through history keeps none of it. */
  live?: Live
}

export interface Live {
  faults: Fault[]
  /** As the query gave it. */
  all?: Found
  /** With the cells that `distinct` gives. */
  merged?: Found
  /** The row for each identity. */
  rows: Map<Identity, Row>
  identities: Map<Row, Identity>
}

export type Look = (inquiry: Inquiry, version: Version, request: Request) => Sight

/** In another version, these faults only say that the rows did not exist. */
export const isAbsence = ({ code }: Fault): boolean =>
  code === 'file-not-found' || code === 'symbol-not-found' || code === 'member-not-found'

/** Runs the whole request at a version. So every query, language and option works there as it does today. */
export function look(inquiry: Inquiry, version: Version, request: Request, trail = inquiry.job.trail): Sight {
  const { project } = version
  const job: Job = { ...inquiry.job, request, project, trail, faults: [], sources: undefined }
  const named = expand(project.files, job.folder, request.file, trail, []).map(({ path }) => path)
  const files = named.filter((path) => project.files.isThere(path))
  const run = (file: string[], faults: Fault[]) =>
    attempt(faults, undefined, () => inquiry.find({ ...job, request: { ...request, file }, faults }))
  let all = run(request.file, job.faults)
  // `:sourcevalue` gives up at a missing file, though the others may hold its member.
  if (inquiry.member && files.length > 0 && job.faults.some(({ code }) => code === 'file-not-found'))
    all = run(files, [])
  const live = identifyRows(job, all, inquiry)
  checkObjects(inquiry, version)
  const unsure = job.faults.find((fault) => isError(fault) && !isAbsence(fault))?.message ?? all?.gaps[0]
  return { rows: [...live.rows.keys()], files, unsure, live }
}

function identifyRows(job: Job, all: Found | undefined, { member, isDating }: Inquiry): Live {
  const live: Live = { faults: job.faults, all, merged: all, rows: new Map(), identities: new Map() }
  if (!all) return live
  // Reading each member's comment costs nearly as much as parsing. A name in code exists, whether it is hidden or not.
  const isBare = isDating && !typedField(all)
  let rows = isBare || job.request.hidden || member ? all.rows : all.rows.filter((row) => !isHidden(row))
  let keyOf = (_: Row) => ''
  if (job.request.distinct) {
    // The filters decide which rows are merged. Their faults are found when the table is built.
    const where = new Map([...(job.request.where ?? [])].filter(([field]) => !isVersionField(field)))
    const quiet = { ...job, request: { ...job.request, where }, faults: [] }
    const fields = new Fields(all, job.doubts)
    const getters = job.request.distinct.flatMap((field) => attempt([], undefined, () => fields.getter(field)) ?? [])
    rows = filterRows(quiet, { ...all, gaps: [] }, fields)
    live.merged = withDistinctRows(quiet, all, rows, fields).found
    keyOf = (row) => getters.flatMap((get) => get(row)?.text ?? []).join(' ')
  }
  const identify = identifier(job, all, isBare ? (row) => row.member : described)
  const byKey = new Map<string, Identity>()
  for (const row of rows) {
    const key = keyOf(row)
    const identity = byKey.get(key) ?? identify(row, key)
    if (key) byKey.set(key, identity)
    if (!live.rows.has(identity)) live.rows.set(identity, row)
    live.identities.set(row, identity)
  }
  return live
}

/** Throws `unknown-ref` if the clone lacks something that was read of this version. */
export function checkObjects({ job, repository }: Inquiry, { project, commit }: Version): void {
  const lacking = commit?.files.lacking
  if (!lacking) return
  repository.awaitFetch(job.trail)
  const isOwn = lacking.store === repository.store && lacking.kind !== 'submodule'
  const fix = isOwn
    ? 'If the clone is partial, run `git fetch --refetch --no-filter`.'
    : 'Run `git submodule foreach git fetch`.'
  throw new Fault('unknown-ref', `The clone lacks ${project.files.label(lacking.path)} at ${commit.name}. ${fix}`)
}
