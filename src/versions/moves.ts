// Code moves: a file is renamed, a folder is renamed, an enum or a few constants go to another file. So where an older
// version seems to lack rows, we look for a donor: a file that had them then, and has lost them since. Suspects are
// found by their text, and confirmed by running the request on them at both versions.
import { basename } from 'pathe'
import type { Request } from '../../directives/options.js'
import { resolveWritten } from '../sources/glob.js'
import type { Version } from './history.js'
import { type Identity, pairRows } from './identity.js'
import type { Inquiry, Look, Sight } from './look.js'
import { findSuspects, type Suspect } from './suspects.js'

/** A common word, such as `name`, is in the lost lines of any number of files. */
const MOST_FALSE_LEADS = 25

/** Where a request's rows were, as the options that find them there. */
type Donor = Pick<Request, 'file' | 'symbol'>

/** A request's rows at one version, wherever they were. */
export interface Side {
  version: Version
  rows: Identity[]
  /** The request as it is written, then each donor. */
  sights: Sight[]
  donors: Donor[]
  unsure?: string
}

export const sideOf = (version: Version, sight: Sight): Side => ({
  version,
  rows: sight.rows,
  sights: [sight],
  donors: [],
  unsure: sight.unsure,
})

const placeOf = ({ file, holder, key }: Identity) => `${file}\n${holder}\n${key}`
const filesOf = ({ sights }: Side) => sights.flatMap(({ files }) => files)

/**
 * The side of an older version, and the pairs of newer and older rows. `wanted` are the newer rows that are worth a
 * search. `look` is how to run the request.
 */
export function lookBack(
  inquiry: Inquiry,
  look: Look,
  newer: Side,
  version: Version,
  { wanted = newer.rows, sight = look(inquiry, version, inquiry.job.request) } = {},
) {
  const { request } = inquiry.job
  const side = sideOf(version, sight)
  const pairs = pairRows(newer.rows, side.rows)
  let strays = wanted.filter((row) => !pairs.has(row))

  /** Adds the donor's rows that are strays, and their old companions. Says whether it had any. */
  function adopt(donor: Donor, isConfirmed = false): boolean {
    const sight = look(inquiry, version, { ...request, ...donor })
    const own = new Set(side.rows.map(placeOf))
    let left = sight.rows.filter((row) => !own.has(placeOf(row)))
    if (!isConfirmed && pairRows(strays, left).size > 0) {
      const stayed = new Set(look(inquiry, newer.version, { ...request, ...donor }).rows.map(placeOf))
      left = left.filter((row) => !stayed.has(placeOf(row)))
    }
    const moved = pairRows(strays, left)
    const homes = new Set([...strays.filter(({ holder }) => holder), ...moved.values()].map(({ holder }) => holder))
    const taken = new Set(moved.values())
    // The rest of a file's loose rows belong to this table only if the file as a whole became the new one.
    const isRename =
      moved.size * 2 >= left.length && !sight.files.some((path) => newer.version.project.files.isThere(path))
    const rows = left.filter((row) => taken.has(row) || (row.holder && homes.has(row.holder)) || isRename)
    if (isConfirmed || moved.size > 0) side.unsure ??= sight.unsure
    if (rows.length === 0) return false
    side.rows = [...side.rows, ...rows]
    side.sights.push(sight)
    side.donors.push(donor)
    for (const [now, then] of moved) pairs.set(now, then)
    strays = strays.filter((row) => !pairs.has(row))
    return true
  }

  for (const donor of strays.length > 0 ? newer.donors : []) adopt(donor, true)
  // The type that holds flags or settings may have had another name.
  if (request.symbol && side.rows.length === 0 && strays.some(({ isPublic }) => isPublic))
    adopt({ file: request.file, symbol: undefined })

  // A member can't have moved into a declaration that has all its members in one place, and was there before.
  const lasting = new Set(strays.length > 0 ? side.rows.map(({ home }) => home) : [])
  strays = strays.filter(({ isSealed, home }) => !isSealed || !lasting.has(home))
  if (strays.length === 0) return { side, pairs }

  const newFiles = filesOf(newer).filter((path) => !version.project.files.isThere(path))
  const suspects = findSuspects(inquiry, { older: version, newer: newer.version, strays, newFiles })
  let falseLeads = 0
  for (const suspect of suspects) {
    if (strays.length === 0 || falseLeads === MOST_FALSE_LEADS) break
    const isLead = suspect.isLikeNewFile || suspect.mentions.some((row) => !pairs.has(row))
    if (!isLead || filesOf(side).includes(suspect.path)) continue
    const folder = filesOf(side).length === 0 && inMovedFolder(inquiry, suspect, newFiles)
    const { symbol } = newer.donors[0] ?? request
    if (!(folder && adopt({ file: folder, symbol })) && !adopt({ file: [suspect.path], symbol })) falseLeads++
  }
  side.unsure ??= unreadForm(inquiry, look, side, strays, suspects)
  return { side, pairs }
}

/** The request's globs as they would be written before a folder moved, going by one file that kept its name. */
function inMovedFolder({ job }: Inquiry, { path, isGone }: Suspect, newFiles: string[]): string[] | undefined {
  const moved = isGone && newFiles.find((file) => basename(file) === basename(path))
  if (!moved) return undefined
  const [then, now] = [path.split('/'), moved.split('/')]
  while (then.at(-1) === now.at(-1) && now.length > 1) {
    then.pop()
    now.pop()
  }
  const [from, to] = [`${now.join('/')}/`, `${then.join('/')}/`]
  return job.request.file.map((written) => {
    const sign = written.startsWith('!') ? '!' : ''
    const pattern = resolveWritten(job.project.files, job.folder, written.slice(sign.length))
    return sign + (pattern.startsWith(from) ? to + pattern.slice(from.length) : pattern)
  })
}

/**
 * The rows may have been there in a form that gives none: with a syntax error, or as flags of a library that is not
 * read. That shows as a file that lost most of their names. To call them new would be wrong.
 */
function unreadForm(inquiry: Inquiry, look: Look, side: Side, strays: Identity[], suspects: Suspect[]) {
  const missing = new Set(strays)
  const suspect = suspects.find(({ mentions }) => mentions.filter((row) => missing.has(row)).length * 2 > missing.size)
  if (!suspect || side.rows.length > 0) return undefined
  const label = side.version.project.files.label(suspect.path)
  if (strays.length > 1 && strays.every(({ isPublic }) => isPublic))
    return `${label} names these rows, but in a form that is not read`
  return look(inquiry, side.version, { ...inquiry.job.request, file: [suspect.path] }).unsure
}
