import { createHash } from 'node:crypto'
import live from './browser/live.js?raw'
import page from './browser/page.js?raw'
import tables from './browser/tables.js?raw'
import base from './styles/base.css?raw'
import layout from './styles/layout.css?raw'
import prose from './styles/prose.css?raw'
import tableStyles from './styles/tables.css?raw'

/** Named by content, so that a browser may keep them for good. No leading `_`: GitHub Pages would drop the folder. */
function themeFile(extension: string, type: string, content: string) {
  const hash = createHash('sha256').update(content).digest('hex').slice(0, 8)
  return { name: `assets/sourcetable-${hash}.${extension}`, type: `${type}; charset=utf-8`, content }
}

/** Each in a scope of its own. Not modules, which a browser refuses to a page opened from disk. */
const script = (...parts: string[]) =>
  themeFile('js', 'text/javascript', `'use strict';\n${parts.map((part) => `{\n${part}}\n`).join('')}`)

export const STYLESHEET = themeFile('css', 'text/css', [base, layout, prose, tableStyles].join('\n'))
export const SCRIPT = script(page, tables)
export const LIVE_SCRIPT = script(live)
export const EVENTS_NAME = '@sourcetable/events'
