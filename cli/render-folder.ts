import { resolve } from 'pathe'
import type { Problem } from '../directives/problem.js'
import { loadSettings, SettingsError } from '../plugin/setup/config.js'
import { configFiles } from '../plugin/setup/config-paths.js'
import { pageLabel, reportProblems } from '../plugin/setup/report.js'
import { realPath } from '../plugin/site/content/site-files.js'
import type { OutputFiles } from '../plugin/site/output/build-site.js'
import { OutputError, publish } from '../plugin/site/output/publish.js'
import { type Core, Snapshot } from '../src/core.js'
import { fillMarkdown } from '../src/fill/fill-markdown.js'
import { withoutMarkers } from '../src/fill/without-markers.js'
import { isPage } from '../src/markdown/is-page.js'
import { encode, unencodableIn } from '../src/node/encode.js'
import type { Page } from '../src/page/page.js'
import { isInside } from '../src/sources/access.js'
import type { Dependencies } from '../src/sources/dependencies.js'
import { startEngine } from './engine.js'
import { filesToCopy } from './files-to-copy.js'
import { count, createProgress, exitCodeFor, inPageOrder } from './output.js'
import { type PageFile, readPage } from './pages.js'
import { siteFolder } from './site-folder.js'

/** Copies a folder with its pages filled in, for a generator that runs no plugin of ours. Gives the exit code. */
export async function renderFolder(dir: string, { out, watch }: { out: string; watch?: boolean }): Promise<number> {
  const folder = siteFolder(dir)
  const target = realPath(resolve(out))
  if (isInside(target, folder))
    throw new SettingsError(`--out ${out} holds the pages themselves. Name a folder for the copy, such as build/docs.`)
  if (!watch) return copy(await startEngine(await loadSettings(folder)), folder, target, [])
  return keepCopying(folder, target)
}

/** Each change copies the whole folder again, which writes only the files that differ. */
async function keepCopying(folder: string, target: string): Promise<number> {
  const { PageWatcher } = await import('../plugin/live/watcher.js')
  let copying = Promise.resolve()
  const copyNext = () => {
    copying = copying.then(copyAgain)
  }
  const watcher = new PageWatcher(copyNext, { persistent: true })

  async function copyAgain(): Promise<void> {
    const readAt = Date.now()
    const read: Dependencies[] = [{ files: configFiles(folder), folders: [] }]
    try {
      const core = await startEngine(await loadSettings(folder))
      copy(core, folder, target, read)
      core.trees.clear()
    } catch (error) {
      if (!(error instanceof SettingsError)) throw error
      console.error(`sourcetable: error: ${error.message}`)
    }
    const all = (kind: keyof Dependencies) => read.flatMap((dependencies) => dependencies[kind])
    watcher.set(folder, { files: all('files'), folders: all('folders') }, readAt)
  }

  await copyAgain()
  console.log('Watching pages and sources. Ctrl-C stops.')
  return 0
}

/** Gives the exit code, and adds to `read` what the copy was made from. */
function copy(core: Core, folder: string, target: string, read: Dependencies[]): number {
  const snapshot = new Snapshot(core)
  const { files, folders, leftOut } = filesToCopy(folder, target, snapshot.projectAt(folder).files.root)
  read.push({ files: [...files.values()], folders })
  const names = [...files.keys()].filter(isPage)
  if (names.length === 0)
    throw new SettingsError(`No markdown page in ${pageLabel(folder) || '.'}. Name the folder that holds the pages.`)

  const output: OutputFiles = new Map([...files].map(([name, path]) => [name, { copyOf: path }]))
  const problems: Problem[] = []
  const progress = createProgress(names.length)
  for (const [index, name] of names.entries()) {
    progress.update(index)
    const path = resolve(folder, name)
    const page = snapshot.page({ path, anchors: false })
    const file = readPage(path, problems)
    if (file) output.set(name, { bytes: filled(page, file) })
    problems.push(...inPageOrder(page.problems))
    read.push(page.dependencies())
  }
  progress.clear()
  reportProblems(problems)
  if (core.options.onError !== 'warn' && exitCodeFor(problems, core.options) > 0) {
    console.error('Nothing was written.')
    return 1
  }

  try {
    publish(output, target, { keepsEdits: true })
  } catch (error) {
    if (!(error instanceof OutputError)) throw error
    console.error(`sourcetable: error: ${error.message}`)
    return 1
  }
  for (const [name, reason] of leftOut) console.error(`Not copied, since it ${reason}: ${name}`)
  const others = count(files.size - names.length, 'other file')
  console.log(`Wrote ${count(names.length, 'page')} and ${others} to ${pageLabel(target)}`)
  return 0
}

function filled(page: Page, file: PageFile): Buffer {
  const unencodable = unencodableIn(file)
  const markdown = withoutMarkers(fillMarkdown(page, file.text, { portable: true, unencodable }), page.path)
  return markdown === file.text ? file.bytes : encode(markdown, file)
}
