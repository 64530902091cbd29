import { isError, type Problem } from '../../../directives/problem.js'
import { Core, Snapshot } from '../../../src/core.js'
import type { EngineOptions } from '../../../src/settings.js'
import type { Dependencies } from '../../../src/sources/dependencies.js'
import { loadSettings } from '../../setup/config.js'
import { configPaths } from '../../setup/config-paths.js'
import { Addresses, outputName, readBase } from '../content/addresses.js'
import type { Outline } from '../content/outline.js'
import { assetType, publicFile } from '../content/site-files.js'
import { SitePage } from '../content/site-page.js'
import { layOut, notFound } from '../theme/layout.js'
import { folderIndex } from '../theme/navigation.js'
import { SCRIPT, STYLESHEET } from '../theme/theme-files.js'

/** By name in the output folder: the text, or the file to copy. */
export type OutputFiles = Map<string, string | { copyOf: string }>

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
  const problems: Problem[] = []
  const read = [outline.dependencies, { files: configPaths(folder), folders: [] }]
  const assets = new Set(outline.icon ? [outline.icon] : [])

  for (const entry of outline.byRoute.values()) {
    const addresses = new Addresses(style, entry.route)
    const page = entry.file ? new SitePage(snapshot, outline, entry.file) : undefined
    const article = (await page?.render(addresses, core.options.sourceUrl)) ?? folderIndex(entry, addresses)
    files.set(outputName(entry.route), layOut({ outline, entry, article, addresses }))
    problems.push(...article.problems)
    if (page) read.push(page.dependencies())
    for (const name of page?.assets ?? []) assets.add(name)
    onProgress?.(files.size)
  }
  core.trees.clear()

  // Hosts show this page at any depth, where relative links would miss.
  if (style.base && !files.has('404.html')) {
    const addresses = new Addresses(style, '404')
    files.set('404.html', layOut({ outline, addresses, ...notFound(addresses) }))
  }
  for (const { name, content } of [STYLESHEET, SCRIPT]) files.set(name, content)
  for (const name of assets) {
    const copyOf = publicFile(folder, name, assetType)
    if (copyOf) files.set(name, { copyOf })
  }
  const failed = core.options.onError !== 'warn' && problems.some(isError)
  const dependencies = { files: read.flatMap((part) => part.files), folders: read.flatMap((part) => part.folders) }
  return { files, problems, failed, dependencies }
}
