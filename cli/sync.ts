import type { Problem } from '../directives/problem.js'
import { loadSettings, SettingsError } from '../plugin/setup/config.js'
import { configFiles } from '../plugin/setup/config-paths.js'
import { pageLabel, reportProblems } from '../plugin/setup/report.js'
import { type Core, Snapshot } from '../src/core.js'
import { Trail } from '../src/sources/dependencies.js'
import { startEngine } from './engine.js'
import { count, createProgress, exitCodeFor } from './output.js'
import { configFolder, findPages } from './pages.js'
import { withoutLinksOut } from './symlinks.js'
import { syncPage } from './sync-page.js'

export async function sync(paths: string[], { watch, prune }: { watch?: boolean; prune?: boolean }): Promise<number> {
  const start = async () => startEngine(await loadSettings(configFolder(paths)))
  if (watch) return keepInSync(paths, start, prune)
  const snapshot = new Snapshot(await start())
  const problems: Problem[] = []
  const pages = findPages(withoutLinksOut(snapshot, paths, problems), problems)
  const progress = createProgress(pages.length)
  const written = pages.filter((path, index) => {
    progress.update(index)
    return syncPage(snapshot, snapshot.page({ path, anchors: false }), prune, problems)
  })
  progress.clear()
  reportProblems(problems)
  for (const path of written) console.log(`Updated ${pageLabel(path)}`)
  console.log(`Updated ${written.length} of ${count(pages.length, 'page')}: ${count(problems.length, 'problem')}.`)
  return exitCodeFor(problems)
}

/** No page's path is one of these. */
const [PAGE_LIST, CONFIG] = ['\0pages', '\0config']

async function keepInSync(paths: string[], start: () => Promise<Core>, prune: boolean | undefined): Promise<number> {
  const { PageWatcher } = await import('../plugin/live/watcher.js')
  let core = await start()
  let pages = new Set<string>()
  const watcher = new PageWatcher((stale) => (stale.includes(CONFIG) ? restart() : update(stale)), { persistent: true })

  function watchConfig() {
    const readAt = Date.now()
    watcher.set(CONFIG, { files: configFiles(configFolder(paths)), folders: [] }, readAt)
  }

  async function restart() {
    // The change may have added an import.
    watchConfig()
    try {
      const next = await start()
      core.trees.clear()
      core = next
      update([PAGE_LIST, ...pages])
    } catch (error) {
      if (!(error instanceof SettingsError)) throw error
      console.error(`sourcetable: error: ${error.message}`)
    }
  }

  function update(stale: string[]) {
    const readAt = Date.now()
    const problems: Problem[] = []
    const due = new Set(stale)
    if (due.has(PAGE_LIST)) {
      const trail = new Trail()
      const before = pages
      pages = new Set(findPages(withoutLinksOut(new Snapshot(core), paths, problems), problems, trail))
      watcher.set(PAGE_LIST, trail.dependencies(), readAt)
      for (const path of before) if (!pages.has(path)) watcher.delete(path)
      for (const path of pages) if (!before.has(path)) due.add(path)
    }
    const snapshot = new Snapshot(core)
    for (const path of [...due].filter((candidate) => pages.has(candidate))) {
      const page = snapshot.page({ path, anchors: false })
      if (syncPage(snapshot, page, prune, problems)) console.log(`Updated ${pageLabel(path)}`)
      const { files, folders } = page.dependencies()
      watcher.set(path, { files: [path, ...files], folders }, readAt)
    }
    reportProblems(problems)
  }

  watchConfig()
  update([PAGE_LIST])
  console.log(`Watching ${count(pages.size, 'page')}. Ctrl-C stops.`)
  return 0
}
