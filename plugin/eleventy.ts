import type { EngineOptions } from '../src/settings.js'
import { signalFile } from './hosts/eleventy-signal.js'
import { Filler } from './hosts/filler.js'
import { installTables, isMarkdownIt } from './hosts/markdown-it/install.js'
import { TABLE_STYLE } from './hosts/table-style.js'
import { plainError, Tracker } from './hosts/tracker.js'

interface EleventyConfig {
  amendLibrary(name: 'md', amend: (library: object) => void): void
  addTransform(name: string, transform: (content: unknown) => unknown): void
  addWatchTarget(path: string): void
  on<Event>(name: string, listener: (event: Event) => unknown): void
}

/** By which `--incremental` chooses the pages to render again. */
interface UsesGraph {
  addDependency(page: string, used: string[]): void
}

/** An Eleventy plugin for markdown templates. */
export default function sourcetable(eleventyConfig: object, options: EngineOptions = {}): void {
  if (typeof (eleventyConfig as Partial<EleventyConfig> | undefined)?.amendLibrary !== 'function')
    throw plainError('sourcetable/eleventy must not be called: write `eleventyConfig.addPlugin(sourcetable)`.')
  const eleventy = eleventyConfig as EleventyConfig
  const filler = new Filler(options)
  const tracker = new Tracker()
  const signal = ['serve', 'watch'].includes(process.env.ELEVENTY_RUN_MODE ?? '') ? signalFile() : undefined
  let graph: UsesGraph | undefined

  eleventy.on('eleventy.config', (config: { usesGraph?: UsesGraph }) => {
    graph = config.usesGraph
  })
  eleventy.on('eleventy.before', () => filler.start(process.cwd()))
  eleventy.amendLibrary('md', (md) => {
    if (!isMarkdownIt(md)) throw plainError('sourcetable/eleventy needs markdown-it as the library for markdown.')
    installTables(md, filler, {
      onOutcome(outcome, { page }) {
        // A paginated template is rendered once for each of its pages, maybe with other requests.
        tracker.record(`${outcome.path} ${page?.url}`, outcome)
        if (signal && outcome.path) graph?.addDependency(outcome.path, [signal.path])
      },
    })
  })
  eleventy.addTransform('sourcetable', withStyle)

  if (signal) {
    // Eleventy takes watch targets only from the config, before any request is known. So it watches one file of ours.
    eleventy.addWatchTarget(signal.path)
    // It stays open when the config is run again: a library from `setLibrary` may keep its first amendments.
    tracker.watch(signal.send)
  } else {
    eleventy.on('eleventy.after', () => {
      const failure = tracker.failure()
      if (failure) throw failure
    })
  }
}

/** In the head of an HTML page with a table; or before the first table, where a page has no layout. */
function withStyle(this: { page?: { outputPath?: unknown } }, content: unknown): unknown {
  if (typeof content !== 'string' || !/\.html?$/.test(String(this.page?.outputPath))) return content
  const table = content.search(/<table[^>]* class="sourcetable"/)
  if (table < 0) return content
  const head = content.slice(0, table).search(/<\/head>/i)
  const at = head < 0 ? table : head
  return `${content.slice(0, at)}<style>${TABLE_STYLE}</style>${content.slice(at)}`
}
