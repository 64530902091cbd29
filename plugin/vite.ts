import type { Plugin } from 'vite'
import type { EngineOptions } from '../src/settings.js'
import { markdownImports } from './site/vite/markdown-imports.js'
import { markdownSite } from './site/vite/markdown-site.js'

/**
 * In an app, `import html from './page.md'` gives the page with its tables filled in. Where there is no app (no
 * `index.html` and no other entry), Vite's root is served and built as a site.
 */
export default function sourcetable(options: EngineOptions = {}): Plugin[] {
  return [markdownSite(options), markdownImports(options)]
}
