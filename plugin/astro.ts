import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import type { Plugin, ViteDevServer } from 'vite'
import type { EngineOptions } from '../src/settings.js'
import { Ledger } from './hosts/astro/ledger.js'
import { addToProcessor, type MarkdownConfig } from './hosts/astro/processor.js'
import { Filler, type Outcome } from './hosts/filler.js'
import { isCalledByHost } from './hosts/misplaced.js'
import { TABLE_STYLE } from './hosts/table-style.js'
import { plainError, Tracker } from './hosts/tracker.js'
import { refuseUnfilled } from './hosts/unfilled.js'
import { trackUnderVite } from './hosts/vite-tracking.js'
import { loadSettings } from './setup/config.js'

interface Setup {
  config: { root: URL; cacheDir: URL; markdown: MarkdownConfig }
  updateConfig(config: object): void
  injectScript(stage: 'page-ssr', code: string): void
}

/** Represents all the pages that Astro took from its cache, and we never saw. */
const CACHED = 'cached pages'

const OWN_MDX_PLUGINS =
  'Move the `remarkPlugins` or `processor` of mdx() to `markdown` in the Astro config, and leave `extendMarkdownConfig` on.'

const STYLE_SHEET = 'virtual:sourcetable.css'
/** The dev server of Astro 5 asks again by the resolved name, with `?inline`. */
const isStyleSheet = (id: string) => id.replace(/^\0|\?.*/g, '') === STYLE_SHEET
const styleSheet: Plugin = {
  name: 'sourcetable:style',
  resolveId: (id) => (isStyleSheet(id) ? id.replace(/^\0?/, '\0') : undefined),
  load: (id) => (isStyleSheet(id) ? TABLE_STYLE : undefined),
}

function refuse(): never {
  throw plainError('sourcetable/astro is an integration of Astro: write `integrations: [sourcetable()]`.')
}

/** An Astro integration for `.md` and `.mdx`, with or without Starlight. */
export default function sourcetable(this: unknown, options: EngineOptions = {}): { name: string; hooks: object } {
  if (isCalledByHost(this)) refuse()
  const tracker = new Tracker()
  let refreshContent: (options: object) => Promise<void>
  let crash: unknown

  const guardMdx: Plugin = {
    name: 'sourcetable:unfilled',
    enforce: 'post',
    async transform(_code, id) {
      if (id.endsWith('.mdx') && !tracker.outcomeOf(id)) await refuseUnfilled(id, OWN_MDX_PLUGINS)
    },
  }

  async function setUp({ config, updateConfig, injectScript }: Setup): Promise<void> {
    const folder = fileURLToPath(config.root)
    const { version } = createRequire(import.meta.url)('sourcetable/package.json')
    const setup = JSON.stringify([version, folder, await loadSettings(options.root ?? folder, options)])
    const readAt = Date.now()
    const ledger = new Ledger(fileURLToPath(new URL('sourcetable.jsonl', config.cacheDir)), setup)
    tracker.record(CACHED, { dependencies: ledger.inherited(), readAt, problems: [], failed: false })

    async function follow(filling: Promise<Outcome>): Promise<void> {
      const outcome = await filling.catch((error) => {
        // Astro 5 would log this, and publish and cache an empty page.
        ledger.spoil()
        crash = error
        throw error
      })
      tracker.record(outcome.path ?? '', outcome)
      if (!outcome.path?.endsWith('.mdx')) ledger.add(outcome)
    }

    async function refresh(server: ViteDevServer, pages: string[]): Promise<void> {
      // Pages that are modules are compiled again as after an edit. Entries of a collection can only go all at once.
      for (const page of pages) if (page && page !== CACHED) server.watcher.emit('change', page)
      if (pages.every((page) => page.endsWith('.mdx'))) return
      tracker.forget(CACHED)
      ledger.renew()
      await refreshContent({})
      // Astro 5 serves the old entries until its watcher has seen this file change.
      server.watcher.emit('change', fileURLToPath(new URL('.astro/data-store.json', config.root)))
    }

    addToProcessor(config.markdown, {
      filler: new Filler(options),
      folder,
      follow,
      stamp: { toJSON: () => ledger.stamp },
    })
    updateConfig({ vite: { plugins: [trackUnderVite(tracker, refresh), guardMdx, styleSheet] } })
    injectScript('page-ssr', `import '${STYLE_SHEET}'`)
  }

  const integration = {
    name: 'sourcetable',
    hooks: {
      'astro:config:setup': setUp,
      'astro:server:setup': (server: { refreshContent: typeof refreshContent }) => {
        refreshContent = server.refreshContent
      },
      'astro:build:start': () => {
        if (crash) throw crash
      },
    },
  }
  // Only Vite calls this: the integration was taken for a Vite plugin.
  return Object.assign(integration, { configResolved: refuse })
}
