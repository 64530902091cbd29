import { resolve } from 'pathe'
import { findRegions } from '../directives/marker.js'
import type { Problem } from '../directives/problem.js'
import { loadSettings, SettingsError } from '../plugin/setup/config.js'
import { reportProblems } from '../plugin/setup/report.js'
import { realPath } from '../plugin/site/content/site-files.js'
import type { OutputFiles } from '../plugin/site/output/build-site.js'
import { OutputError, publish } from '../plugin/site/output/publish.js'
import { Snapshot } from '../src/core.js'
import { fillMarkdown } from '../src/fill/fill-markdown.js'
import { applyEdits } from '../src/markdown/edits.js'
import { parsePage } from '../src/markdown/parse-page.js'
import { encode, NOT_WINDOWS_1252 } from '../src/node/encode.js'
import { isInside } from '../src/sources/access.js'
import { startEngine } from './engine.js'
import { filesToCopy } from './files-to-copy.js'
import { count, createProgress, exitCodeFor, inPageOrder } from './output.js'
import { readPage } from './pages.js'
import { siteFolder } from './site-folder.js'

const isPage = (name: string) => /\.(?:mdx?|markdown)$/i.test(name)

/** Copies a folder with its pages filled in, for a generator that runs no plugin of ours. Gives the exit code. */
export async function renderFolder(dir: string, out: string): Promise<number> {
  const folder = siteFolder(dir)
  const target = realPath(resolve(out))
  if (isInside(target, folder))
    throw new SettingsError(`--out ${out} holds the pages themselves. Name a folder for the copy, such as build/docs.`)
  const settings = await loadSettings(folder)
  const snapshot = new Snapshot(await startEngine(settings))
  const { files, leftOut } = filesToCopy(folder, target, snapshot.projectAt(folder).files.root)
  const pages = [...files.keys()].filter(isPage)
  if (pages.length === 0) throw new SettingsError(`No markdown page in ${dir}. Name the folder that holds the pages.`)

  const output: OutputFiles = new Map([...files].map(([name, path]) => [name, { copyOf: path }]))
  const problems: Problem[] = []
  const progress = createProgress(pages.length)
  for (const [index, name] of pages.entries()) {
    progress.update(index)
    const filled = fillPage(snapshot, resolve(folder, name), problems)
    if (filled) output.set(name, { bytes: filled })
  }
  progress.clear()
  reportProblems(problems)
  if (settings.onError !== 'warn' && exitCodeFor(problems, settings) > 0) {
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
  console.log(`Wrote ${count(pages.length, 'page')} and ${count(files.size - pages.length, 'other file')} to ${out}`)
  return 0
}

/** Nothing for a page that stays as it is. */
function fillPage(snapshot: Snapshot, path: string, problems: Problem[]): Buffer | undefined {
  const file = readPage(path, problems)
  if (!file) return undefined
  const page = snapshot.page({ path, anchors: false })
  const unencodable = file.encoding === 'windows-1252' ? NOT_WINDOWS_1252 : undefined
  const markdown = withoutMarkers(fillMarkdown(page, file.text, { portable: true, unencodable }), path)
  problems.push(...inPageOrder(page.problems))
  return markdown === file.text ? undefined : encode(markdown, file)
}

/** The paths in a marker would lead nowhere from the copy, and a `check` of the whole repository would fail there. */
function withoutMarkers(markdown: string, path: string): string {
  if (!/<!--\s*\/sourcetable/i.test(markdown)) return markdown
  const markers = findRegions(parsePage(markdown, path)).flatMap(({ region: { opening, closing } }) =>
    closing ? [opening, closing] : [],
  )
  const edits = markers.map(({ position }) => {
    const start = position?.start.offset ?? 0
    // The author's own HTML may follow on the marker's line.
    return { start, end: markdown.indexOf('-->', start) + '-->'.length, text: '' }
  })
  return applyEdits(
    markdown,
    edits.sort((a, b) => a.start - b.start),
  )
}
