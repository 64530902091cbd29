import { isFatal, type Problem } from '../../../directives/problem.js'
import { Core, Snapshot } from '../../../src/core.js'
import type { EngineOptions } from '../../../src/settings.js'
import type { Dependencies } from '../../../src/sources/dependencies.js'
import { loadSettings } from '../../setup/config.js'
import { configFiles } from '../../setup/config-paths.js'
import { Addresses, type LinkStyle, outputName, readBase } from '../content/addresses.js'
import type { Article } from '../content/article.js'
import { LinkChecker } from '../content/broken-links.js'
import { readRecord } from '../content/build-record.js'
import type { Entry, Outline } from '../content/outline.js'
import { assetType, LLMS_NAME, publicFile } from '../content/site-files.js'
import { SitePage } from '../content/site-page.js'
import { layOut, notFound } from '../theme/layout.js'
import { allPages, allPagesRoute, folderIndex } from '../theme/navigation.js'
import { SCRIPT, SEARCH_INDEX_NAME, SEARCH_SCRIPT, STYLESHEET } from '../theme/theme-files.js'
import { llmsText } from './llms.js'
import { searchIndex } from './search-index.js'

/** By name in the output folder: the text, the file to copy, or a text that yields to an existing file of that name. */
export type OutputFiles = Map<string, string | { bytes: Buffer } | { copyOf: string } | { optional: string }>

export interface BuiltSite {
  files: OutputFiles
  problems: Problem[]
  /** Whether the problems forbid publishing it. */
  failed: boolean
  dependencies: Dependencies
}

interface BuildOptions {
  base?: string
  settings?: EngineOptions
  onProgress?(done: number): void
}

/** Renders every page of a site, and writes nothing. */
export async function buildSite(outline: Outline, { base, settings, onProgress }: BuildOptions): Promise<BuiltSite> {
  const { folder } = outline
  const core = await Core.start(await loadSettings(folder, settings))
  const snapshot = new Snapshot(core)
  const style = { base: readBase(base), extensions: true }
  const files: OutputFiles = new Map()
  const articles = new Map<Entry, Article>()
  const read = [outline.dependencies, { files: configFiles(folder), folders: [] }]
  const assets = new Set(outline.icon ? [outline.icon] : [])

  for (const entry of outline.byRoute.values()) {
    const addresses = new Addresses(style, entry.route)
    const page = entry.file ? new SitePage(snapshot, outline, entry.file) : undefined
    const article = (await page?.render(addresses, core.options.sourceUrl)) ?? folderIndex(entry, addresses)
    files.set(outputName(entry.route), layOut({ outline, entry, article, addresses }))
    articles.set(entry, article)
    if (page && entry.file) files.set(entry.file, { optional: page.markdown() })
    if (page) read.push(page.dependencies())
    for (const name of page?.assets ?? []) assets.add(name)
    onProgress?.(articles.size)
  }
  core.trees.clear()

  const problems: Problem[] = []
  const links = new LinkChecker(outline, (entry) => articles.get(entry), style.base?.replace(/^https?:\/\/[^/]*/, ''))
  for (const [entry, article] of articles) problems.push(...article.problems, ...(await links.check(entry)))

  addSharedFiles(files, outline, articles, style)
  for (const name of assets) {
    const copyOf = publicFile(folder, name, assetType)
    if (copyOf) files.set(name, { copyOf })
  }
  const failed = core.options.onError !== 'warn' && problems.some((problem) => isFatal(problem, core.options))
  const dependencies = { files: read.flatMap((part) => part.files), folders: read.flatMap((part) => part.folders) }
  return { files, problems, failed, dependencies }
}

/** All that belongs to no one page. */
function addSharedFiles(files: OutputFiles, outline: Outline, articles: Map<Entry, Article>, style: LinkStyle): void {
  // Hosts show this page at any depth, where relative links would miss.
  if (style.base && !files.has('404.html')) {
    const addresses = new Addresses(style, '404')
    files.set('404.html', layOut({ outline, addresses, ...notFound(addresses) }))
  }
  const listRoute = allPagesRoute(outline)
  if (listRoute) {
    const addresses = new Addresses(style, listRoute)
    files.set(outputName(listRoute), layOut({ outline, addresses, ...allPages(outline, addresses) }))
  }
  const home = new Addresses(style, '')
  const own = publicFile(outline.folder, LLMS_NAME, assetType)
  files.set(
    LLMS_NAME,
    own && !readRecord(outline.folder).has(LLMS_NAME) ? { copyOf: own } : { optional: llmsText(outline, home) },
  )
  files.set(SEARCH_INDEX_NAME, searchIndex(articles, home))
  for (const { name, content } of [STYLESHEET, SCRIPT, SEARCH_SCRIPT]) files.set(name, content)
}
