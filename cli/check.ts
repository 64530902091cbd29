import { resolve } from 'pathe'
import type { Problem } from '../directives/problem.js'
import { loadSettings } from '../plugin/setup/config.js'
import { reportProblems } from '../plugin/setup/report.js'
import { Snapshot } from '../src/core.js'
import { checkPage } from '../src/fill/check-page.js'
import { annotation } from './annotation.js'
import { CleanRuns } from './clean-runs.js'
import { asksForTree, startEngine } from './engine.js'
import { RowLinks } from './links/row-links.js'
import { count, createProgress, exitCodeFor, inPageOrder, printJson } from './output.js'
import { configFolder, findPages, readPage } from './pages.js'

const MANY_PAGES = 300

interface CheckFlags {
  format: string
  cache: boolean
  strict?: boolean
}

/** Fails on an error even with `onError: "warn"`: it is the guard for hosts that are set to continue. */
export async function check(paths: string[], { format, cache, strict }: CheckFlags): Promise<number> {
  const settings = await loadSettings(configFolder(paths))
  const problems: Problem[] = []
  const pages = findPages(paths, problems)
  const texts = new Map(pages.map((path) => [path, readPage(path, problems)?.text ?? '']))
  const runs = cache ? new CleanRuns([process.cwd(), paths], [settings, [...texts]]) : undefined
  let requests = runs?.recall()
  if (requests === undefined) {
    const size = { readsTree: [...texts.values()].some(asksForTree), hasManyPages: pages.length >= MANY_PAGES }
    const core = await startEngine({ ...settings, files: runs?.files }, size)
    requests = checkAll(new Snapshot(core), texts, problems)
    // Not even a run with only warnings is remembered: they must be shown again, and may fail a strict run.
    if (problems.length === 0) runs?.remember(requests)
  }

  if (format === 'json') printJson({ problems })
  else {
    if (format === 'github') process.stdout.write(problems.map(annotation).join(''))
    else reportProblems(problems)
    console.log(
      `Checked ${count(requests, 'request')} in ${count(pages.length, 'page')}: ${count(problems.length, 'problem')}.`,
    )
  }
  return exitCodeFor(problems, { strict: strict ?? settings.strict })
}

/** Returns the number of requests. */
function checkAll(snapshot: Snapshot, texts: Map<string, string>, problems: Problem[]): number {
  // Only so many trees are kept, so pages about one source are taken together. The order changes no result.
  const firstSource = ([path, text]: [string, string]) =>
    resolve(path, '..', /\bfile[:=] *["']?([^\s"'}]*)/.exec(text)?.[1] ?? '')
  const queue = [...texts]
    .map((entry) => ({ entry, source: firstSource(entry) }))
    .sort((a, b) => Number(a.source > b.source) - Number(a.source < b.source))
  const links = new RowLinks(snapshot, texts)
  const progress = createProgress(queue.length)
  const found = new Map<string, Problem[]>()
  let requests = 0
  for (const {
    entry: [path, text],
  } of queue) {
    progress.update(found.size)
    const page = links.open(path)
    checkPage(page, text)
    requests += page.requests
    found.set(path, page.problems)
  }
  progress.clear()
  for (const path of texts.keys()) problems.push(...inPageOrder([...(found.get(path) ?? []), ...links.brokenIn(path)]))
  return requests
}
