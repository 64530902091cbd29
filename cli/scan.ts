import { dirname, resolve } from 'pathe'
import type { Problem } from '../directives/problem.js'
import { groupBy } from '../grammars/model/group-by.js'
import { loadSettings } from '../plugin/setup/config.js'
import { pageLabel, reportProblems } from '../plugin/setup/report.js'
import { Core, Snapshot } from '../src/core.js'
import { limitHeapGrowth } from '../src/node/optimiser.js'
import { Scanner } from '../src/scan/scanner.js'
import { createProgress, createStatusLine, exitCodeFor, printJson } from './output.js'
import { configFolder, findPages, readPage } from './pages.js'
import { annotationsFor, asJson, hasDrifted, type Placed, report, summary } from './scan-report.js'
import { withoutLinksOut } from './symlinks.js'
import { savePage } from './sync-page.js'

export async function scan(paths: string[], { write, format }: { write?: boolean; format: string }): Promise<number> {
  // A scan makes much garbage.
  limitHeapGrowth(60)
  const snapshot = new Snapshot(await Core.start(await loadSettings(configFolder(paths))))
  const problems: Problem[] = []
  const all = findPages(write ? withoutLinksOut(snapshot, paths, problems) : paths, problems)
  const named = new Set(paths.map((path) => resolve(path)))
  const scanners = scannersFor(snapshot, all, named)
  // A page that is named is wanted, even if it is a changelog.
  const pages = all.filter((path) => named.has(path) || scanners.get(path)?.isCurrent(path))

  const found: Placed[] = []
  const written: string[] = []
  const progress = createProgress(pages.length)
  for (const [done, path] of pages.entries()) {
    progress.update(done)
    const file = readPage(path, problems)
    const scanned = file && scanners.get(path)?.scan(path, file.text)
    if (!file || !scanned?.findings.length) continue
    found.push(...scanned.findings.map((finding) => ({ ...finding, path })))
    if (!write) continue
    const text = scanned.marked()
    const problem = text === undefined ? wouldChange(path) : savePage(snapshot, path, file, text)
    if (problem) problems.push(problem)
    else written.push(path)
  }
  progress.clear()

  if (format === 'json') printJson({ found: found.map(asJson), problems })
  else {
    if (format === 'github') process.stdout.write(annotationsFor(found, problems))
    else {
      reportProblems(problems)
      process.stdout.write(report(found))
    }
    for (const path of written) console.log(`Updated ${pageLabel(path)}`)
    console.log(summary(found, { pages: pages.length, paths, written: write ? written.length : undefined }))
  }
  return found.some(hasDrifted) ? 1 : exitCodeFor(problems)
}

/** The scanner of each page. Pages of one project share it. */
function scannersFor(snapshot: Snapshot, pages: string[], named: Set<string>): Map<string, Scanner> {
  const byProject = groupBy(pages, (path) => snapshot.projectAt(dirname(path)))
  const scanners = new Map<string, Scanner>()
  const status = createStatusLine()
  for (const [project, own] of byProject) {
    const scanner = new Scanner(
      snapshot,
      project,
      { pages: own, named: own.filter((path) => named.has(path)) },
      (done, total) => status.show(() => `${done} of ${total} files`),
    )
    for (const path of own) scanners.set(path, scanner)
  }
  status.clear()
  return scanners
}

const wouldChange = (file: string): Problem => ({
  code: 'invalid-fence',
  severity: 'error',
  message:
    'The page is left as it was: markers would change how it reads. `sourcetable scan --format json` gives the requests to place by hand.',
  file,
})
