import { resolve } from 'pathe'
import { attempt, type Fault, type Problem } from '../directives/problem.js'
import { loadSettings } from '../plugin/setup/config.js'
import { pageLabel, reportProblems } from '../plugin/setup/report.js'
import { type Core, Snapshot } from '../src/core.js'
import { checkPage } from '../src/fill/check-page.js'
import { writeMarkdown } from '../src/render/markdown.js'
import { Trail } from '../src/sources/dependencies.js'
import { compareRequest, type Range } from '../src/versions/compare.js'
import { historyIn } from '../src/versions/inquiry.js'
import type { Change } from '../src/versions/notes.js'
import { startEngine } from './engine.js'
import { exitCodeFor, printJson } from './output.js'
import { configFolder, findPages, readPage } from './pages.js'
import { type PageChanges, releaseNotes } from './release-notes.js'

/**
 * Only a missing ref fails. Changes don't, nor does a table that can't be compared, which the output names.
 */
export async function diff(written: string, paths: string[], { format }: { format: string }): Promise<number> {
  const [, from, to] = /^(.+?)(?:\.\.(.*))?$/s.exec(written) ?? []
  if (!from || written.startsWith('..') || written.includes('...')) {
    console.error(`error: "${written}" is not a range. Write REF, or REF..REF with two dots.`)
    return 2
  }
  const range = { from, to: to === '' ? 'HEAD' : to }
  const core = await startEngine(await loadSettings(configFolder(paths)))
  const snapshot = new Snapshot(core)
  const problems = checkRange(core, snapshot, resolve(configFolder(paths)), range)
  const pages = (problems.length > 0 ? [] : findPages(paths, problems))
    .map((path) => comparePage(snapshot, path, range, problems))
    .filter(({ changes, skipped }) => changes.length + skipped.length > 0)

  if (format === 'json') {
    const changed = pages.filter(({ changes }) => changes.length > 0).map(({ file, changes }) => ({ file, changes }))
    printJson({ from, to: range.to ?? null, pages: changed, problems })
  } else {
    if (exitCodeFor(problems) === 0 || pages.length > 0) console.log(writeMarkdown(releaseNotes(range, pages)))
    reportProblems(problems)
  }
  return exitCodeFor(problems)
}

/** A ref that is not there is reported once, and even where no page has a request. */
function checkRange(core: Core, snapshot: Snapshot, folder: string, { from, to }: Range): Problem[] {
  const project = snapshot.projectAt(folder)
  const faults: Fault[] = []
  attempt(faults, undefined, () => {
    const repository = historyIn(core.history, project, core.options).repositoryOf(project, folder, new Trail())
    for (const ref of to === undefined ? [from] : [from, to]) repository.resolve(ref, new Trail())
  })
  return faults.map(({ code, severity, message }) => ({ code, severity, message }))
}

function comparePage(snapshot: Snapshot, path: string, range: Range, problems: Problem[]): PageChanges {
  const changes = new Map<string, Change>()
  const page = snapshot.page({
    path,
    anchors: false,
    instead(versions, job, search) {
      // A table at a fixed version does not change, and a table of changes would repeat another's.
      if (job.request.ref || job.request.changed_since) return
      for (const change of compareRequest(versions, job, search, range)) changes.set(JSON.stringify(change), change)
    },
  })
  checkPage(page, readPage(path, problems)?.text ?? '')
  const skipped = page.problems.filter(({ severity }) => severity === 'error')
  // A clone that lacks history can be fixed, and should fail a job. An old version's syntax error can't be.
  problems.push(
    ...skipped.map((problem) =>
      problem.code === 'unknown-ref' ? problem : { ...problem, severity: 'warning' as const },
    ),
  )
  return { file: pageLabel(path), changes: [...changes.values()], skipped }
}
