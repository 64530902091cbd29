import { dirname, relative } from 'pathe'
import { warning } from '../../directives/problem.js'
import { isInside } from '../sources/access.js'
import { createIgnoreTest } from '../sources/gitignore.js'
import { glance } from './glance.js'
import type { Identity } from './identity.js'
import type { Inquiry } from './look.js'
import { lookBack, type Side } from './moves.js'
import { releasesAmong } from './releases.js'

/** Each exchange with git costs as much as parsing a small file, so the likely files are asked for together. */
const READ_AHEAD = { releases: 50, files: 10 }

/**
 * The release since which each row of a side has always existed. A row that history can't date is left out.
 * It walks back from the latest release until every row is dated. Bisecting would miss a row that left and came back.
 */
export function dateRows(inquiry: Inquiry, start: Side, tagGlob: string | undefined): Map<Identity, string> {
  const { job, history, repository } = inquiry
  const tip = start.version.commit ?? repository.head(job.trail)
  const releases = tip ? releasesAmong(repository.tagsBefore(tip, job.trail), tagGlob) : []
  const dates = new Map<Identity, string>()
  if (releases.length === 0) {
    const kind = tagGlob ? `matches "${tagGlob}"` : 'looks like a version'
    const fix = 'Run `git fetch --tags`, or choose the tags with the setting "tags".'
    job.faults.push(warning('uncertain', `"added_in" is empty: no tag before ${tip?.name ?? 'HEAD'} ${kind}. ${fix}`))
    return dates
  }

  const hasHistory = start.version.commit ? () => true : historyTest(inquiry)
  // Each undated row, and what it is in the version just read.
  let undated = start.rows.filter(({ file }) => hasHistory(file)).map((row) => ({ row, old: row }))
  let newer = start
  let since = 'unreleased'
  for (const [index, release] of releases.entries()) {
    if (undated.length === 0) break
    if (index % READ_AHEAD.releases === 0) {
      const commits = releases.slice(index, index + READ_AHEAD.releases).map(({ id }) => id)
      const files = [...new Set(newer.rows.map(({ file }) => file))].slice(0, READ_AHEAD.files)
      const paths = files.map((file) => relative(repository.folder, file))
      repository.store.readAhead(commits, paths, job.project.files.limits.sourceBytes)
    }
    const version = history.pass(job.project, repository, release)
    const sight = glance(inquiry, version, job.request)
    // Most releases change nothing that the request reads.
    if (sight.rows === newer.rows) {
      newer = { ...newer, version }
      since = release.name
      continue
    }
    const wanted = undated.map(({ old }) => old)
    const { side, pairs } = lookBack(inquiry, glance, newer, version, { wanted, sight })
    undated = undated.filter((entry) => {
      const old = pairs.get(entry.old)
      if (old) entry.old = old
      else if (!side.unsure) dates.set(entry.row, since)
      return old
    })
    newer = side
    since = release.name
  }
  for (const { row } of undated) dates.set(row, since)
  return dates
}

/** Decides whether git could know one of today's files: a generated one that it ignores is in no release. */
export function historyTest({ job, history, repository }: Inquiry): (path: string) => boolean {
  const { files } = job.project
  const isIgnored = createIgnoreTest(files, job.trail)
  const isInIgnored = (path: string, isFolder: boolean): boolean =>
    path !== files.root && isInside(files.root, path) && (isIgnored(path, isFolder) || isInIgnored(dirname(path), true))
  const head = history.pass(job.project, repository, repository.resolve('HEAD', job.trail))
  const known = new Map<string, boolean>()
  return (path) => {
    const real = files.realPath(path)
    if (!known.has(real))
      known.set(
        real,
        head.project.files.isThere(real) || (isInside(repository.folder, real) && !isInIgnored(real, false)),
      )
    return known.get(real) as boolean
  }
}
