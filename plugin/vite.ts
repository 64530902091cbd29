import type { Plugin } from 'vite'
import type { EngineOptions } from '../src/settings.js'
import { mdxPages } from './hosts/mdx-pages.js'
import { isCalledByHost } from './hosts/misplaced.js'
import { plainError, Tracker } from './hosts/tracker.js'
import { markdownImports } from './site/vite/markdown-imports.js'
import { markdownSite } from './site/vite/markdown-site.js'

/** The hosts that compile markdown themselves, by the name of a Vite plugin of theirs. */
const HOSTS = new Map([
  ['vitepress', 'wrap the config in the default export of sourcetable/vitepress'],
  ['astro:markdown', 'add the default export of sourcetable/astro to `integrations`'],
])

const refuseHosts: Plugin = {
  name: 'sourcetable:set-up',
  configResolved({ plugins }) {
    const fix = plugins.map(({ name }) => HOSTS.get(name)).find(Boolean)
    if (fix) throw plainError(`sourcetable/vite is for plain Vite. In its place, ${fix}.`)
  },
}

/**
 * In an app, `import html from './page.md'` gives the page with its tables filled in, and MDX pages that use
 * sourcetable/remark follow their sources. Where there is no app (no `index.html` and no other entry), Vite's root is
 * served and built as a site.
 */
export default function sourcetable(this: unknown, options: EngineOptions = {}): Plugin[] {
  if (isCalledByHost(this)) throw plainError('sourcetable/vite makes a Vite plugin: write `plugins: [sourcetable()]`.')
  // Shared, so that one failed build names the problems of both kinds of page.
  const tracker = new Tracker()
  return [refuseHosts, markdownSite(options), markdownImports(options, tracker), ...mdxPages(tracker)]
}
