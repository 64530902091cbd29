import { fileURLToPath } from 'node:url'
import { join } from 'pathe'
import { mayHoldRequest } from '../directives/find.js'
import type { EngineOptions } from '../src/settings.js'
import { BundledPages } from './hosts/bundler/pages.js'
import { SIGNALS_FOLDER, Signals } from './hosts/bundler/signals.js'
import type { Compiler, Step } from './hosts/bundler/webpack.js'
import { isCalledByHost } from './hosts/misplaced.js'
import { type RouteService, RowAnchors } from './hosts/rspress/anchors.js'
import { remarkTablesFirst } from './hosts/rspress/remark.js'
import { indexTables, type PageIndex } from './hosts/rspress/search.js'
import { TABLE_STYLE } from './hosts/table-style.js'
import { plainError } from './hosts/tracker.js'
import { loadSettings } from './setup/config.js'

const LOADER = './loader.js'

/** The compilation that writes each page as markdown, for llms.txt. It runs no plugin's remark plugins. */
const MARKDOWN_OUTPUT = 'node_md'

/** Keeps a linked row out from under the navigation bar, and lets a column be narrower than the theme's 8rem. */
const THEME_STYLE =
  '.sourcetable [id]{scroll-margin-top:calc(var(--rp-nav-height,4rem) + 3.5rem)}' +
  '.sourcetable :where(th,td){min-width:0}'

interface RspackTools {
  appendRules(rules: object[]): void
  appendPlugins(plugin: { apply(compiler: Compiler): void }): void
  environment: { name: string }
}

function refuse(): never {
  throw plainError("sourcetable/rspress makes a plugin for the site's own list: write `plugins: [sourcetable()]`.")
}

/** An Rspress plugin for `.md` and `.mdx`. */
export default function sourcetable(this: unknown, options: EngineOptions = {}): { name: string } {
  if (isCalledByHost(this)) refuse()
  const folder = process.cwd()
  const signals = new Signals(join(folder, SIGNALS_FOLDER))
  const pages = new BundledPages(folder, signals, options)
  const anchors = new RowAnchors()
  let indexesCode = true

  const rule = (enforce: 'pre' | 'post', step: Step) => ({
    test: /\.mdx?$/,
    resourceQuery: { not: /[?&]raw(?:[&=]|$)/ },
    enforce,
    use: [{ loader: fileURLToPath(new URL(LOADER, import.meta.url)), options: { step } }],
  })

  function rspack(_config: object, { appendRules, appendPlugins, environment }: RspackTools): void {
    const beforePage: Step = (loader, text) => {
      if (!mayHoldRequest(text)) return undefined
      // Already here, for a page that does not compile until the settings are fixed.
      signals.subscribe(loader)
      return environment.name === MARKDOWN_OUTPUT ? pages.fillText(loader, text) : undefined
    }
    appendRules([rule('pre', beforePage), rule('post', (loader) => void pages.afterPage(loader))])
    appendPlugins({ apply: (compiler) => pages.follow(compiler) })
  }

  const plugin = {
    name: 'sourcetable',
    async beforeBuild({ search }: { search?: { codeBlocks?: boolean } }) {
      // A bad setting is reported once and plainly, and not as a failure of each page.
      await loadSettings(options.root ?? folder, options)
      signals.startRun()
      indexesCode = search?.codeBlocks !== false
    },
    routeServiceGenerated: (routes: RouteService) => anchors.addTo(routes),
    markdown: { remarkPlugins: [remarkTablesFirst(pages, anchors)] },
    async modifySearchIndexData(indexes: PageIndex[]) {
      for (const index of indexes) await indexTables(index, { filler: pages.filler, folder, indexesCode })
    },
    builderConfig: { html: { tags: [{ tag: 'style', children: THEME_STYLE + TABLE_STYLE }] }, tools: { rspack } },
    // Only Rsbuild calls this: the plugin was put under `builderConfig`.
    setup: refuse,
  }
  return plugin
}
