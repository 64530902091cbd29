import type { Problem } from '../directives/problem.js'
import { loadSettings } from '../plugin/setup/config.js'
import { pageLabel, reportProblems } from '../plugin/setup/report.js'
import { Core, Snapshot } from '../src/core.js'
import { checkPage } from '../src/page/check-page.js'
import { count, createProgress, exitCodeFor, inPageOrder, printJson } from './output.js'
import { configFolder, findPages, readPage } from './pages.js'

/** Fails on an error even with `onError: "warn"`: it is the guard for hosts that are told to go on. */
export async function check(paths: string[], { format }: { format: string }): Promise<number> {
  const snapshot = new Snapshot(await Core.start(await loadSettings(configFolder(paths))))
  const problems: Problem[] = []
  const pages = findPages(paths, problems)
  const progress = createProgress(pages.length)
  let requests = 0
  for (const [index, path] of pages.entries()) {
    progress.update(index)
    const file = readPage(path, problems)
    if (!file) continue
    const page = snapshot.page({ path, anchors: false })
    checkPage(page, file.text)
    requests += page.requests
    problems.push(...inPageOrder(page.problems))
  }
  progress.clear()

  if (format === 'json') printJson({ problems })
  else {
    if (format === 'github') process.stdout.write(problems.map(annotation).join(''))
    else reportProblems(problems)
    console.log(
      `Checked ${count(requests, 'request')} in ${count(pages.length, 'page')}: ${count(problems.length, 'problem')}.`,
    )
  }
  return exitCodeFor(problems)
}

/** A GitHub workflow command. A line end in a message would let a source's text start a command of its own. */
function annotation({ severity, file, line, column, code, message }: Problem): string {
  const properties = Object.entries({ file: file && pageLabel(file), line, col: column, title: code })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`)
  return `::${severity} ${properties.join(',')}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`
}
