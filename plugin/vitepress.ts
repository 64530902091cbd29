import type { MarkdownIt } from 'markdown-it'
import { resolve } from 'pathe'
import type { Plugin, UserConfig } from 'vite'
import type { EngineOptions } from '../src/settings.js'
import { Filler } from './hosts/filler.js'
import { findPage } from './hosts/markdown-it/find-page.js'
import { installTables, isMarkdownIt } from './hosts/markdown-it/install.js'
import { TABLE_STYLE } from './hosts/table-style.js'
import { plainError, Tracker } from './hosts/tracker.js'
import { reloadPages, trackUnderVite } from './hosts/vite-tracking.js'
import { giveTablesToLlms } from './hosts/vitepress-llms.js'

interface VitePressConfig {
  head?: unknown[]
  markdown?: { cache?: boolean; config?: (md: MarkdownIt) => unknown }
  vite?: UserConfig
}

/** The config as VitePress has resolved it. */
interface Site extends VitePressConfig {
  srcDir: string
  pages: string[]
}

function refuse(): never {
  throw plainError(
    'sourcetable/vitepress has to wrap the whole config, last of all: write `export default withSourcetable(defineConfig({ … }))`.',
  )
}

/** Adds sourcetable to a VitePress config, and keeps all that is in it. */
export default function withSourcetable<Config extends object>(config: Config, options: EngineOptions = {}): Config {
  if (typeof config !== 'object' || isMarkdownIt(config)) refuse()
  if (config instanceof Promise) return config.then((resolved) => withSourcetable(resolved, options)) as Config
  const { head = [], markdown, vite }: VitePressConfig = config
  const filler = new Filler(options)
  const tracker = new Tracker()
  let site: Site | undefined

  function addTables(md: MarkdownIt): void {
    installTables(md, filler, {
      // An excerpt has a key of its own, or it would hide the rest of its page.
      onOutcome: (outcome, env) => tracker.record(env.path ?? `${outcome.path}?excerpt`, outcome),
      pageOf: (text) => findPage(text, site?.pages.map((page) => resolve(site?.srcDir ?? '', page)) ?? []),
    })
    keepTableClass(md)
  }
  const configure = (md: MarkdownIt) => {
    addTables(md)
    return markdown?.config?.(md)
  }

  const startUp: Plugin = {
    name: 'sourcetable',
    enforce: 'pre',
    config: {
      // After VitePress has added its own config, and before any page is rendered.
      order: 'post',
      async handler(viteConfig, { command }) {
        site = (viteConfig as { vitepress?: Site }).vitepress
        if (!site?.markdown) refuse()
        // That cache is keyed on the page's text alone. Vite's own still spares the pages that have not changed.
        if (command === 'serve') site.markdown.cache = false
        await filler.start(site.srcDir)
      },
    },
    configResolved: ({ plugins, root }) => giveTablesToLlms(plugins, filler, site?.srcDir ?? root),
    async transform(_code, id) {
      if (site && id.endsWith('.md') && tracker.outcomeOf(id)) await filler.start(site.srcDir)
    },
  }
  // The module of a rewritten page is named after its file, and that of a dynamic route after its address.
  const tracking = trackUnderVite(tracker, (server, pages) =>
    reloadPages(server, [...new Set(pages.flatMap((page) => [page, tracker.outcomeOf(page)?.path ?? page]))]),
  )

  return {
    ...config,
    head: [['style', {}, TABLE_STYLE], ...head],
    markdown: { ...markdown, config: configure },
    vite: { ...vite, plugins: [...(vite?.plugins ?? []), startUp, tracking] },
    // Only Vite calls this: the result was taken for a Vite plugin.
    configResolved: refuse,
  }
}

/** VitePress 1 writes `<table tabindex="0">`, whatever attributes the token has. */
function keepTableClass({ renderer }: MarkdownIt): void {
  const hostRule = renderer.rules.table_open
  if (!hostRule) return
  renderer.rules.table_open = (tokens, index, ...rest) => {
    const html = hostRule(tokens, index, ...rest)
    const isLost = tokens[index]?.attrGet('class') === 'sourcetable' && !html.includes('sourcetable')
    return isLost ? html.replace('<table', '<table class="sourcetable"') : html
  }
}
