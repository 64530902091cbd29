import { createHash } from 'node:crypto'
import { TABLE_STYLE } from '../../hosts/table-style.js'
import live from './browser/live/live.js?bundled'
import page from './browser/page.js?bundled'
import searcher from './browser/search/searcher.js?bundled'
import base from './styles/base.css?raw'
import layout from './styles/layout.css?raw'
import prose from './styles/prose.css?raw'
import search from './styles/search.css?raw'
import tables from './styles/tables.css?raw'

/** Named by content, so that a browser may keep them for good. No leading `_`: GitHub Pages would drop the folder. */
function themeFile(extension: string, type: string, content: string) {
  const hash = createHash('sha256').update(content).digest('hex').slice(0, 8)
  return { name: `assets/sourcetable-${hash}.${extension}`, type: `${type}; charset=utf-8`, content }
}

const script = (content: string) => themeFile('js', 'text/javascript', content)

export const STYLESHEET = themeFile('css', 'text/css', [base, layout, prose, TABLE_STYLE, tables, search].join('\n'))
export const SCRIPT = script(page)
export const SEARCH_SCRIPT = script(searcher)
export const LIVE_SCRIPT = script(live)
export const EVENTS_NAME = '@sourcetable/events'
/** Not named by content, or one edit would change every page. */
export const SEARCH_INDEX_NAME = 'assets/sourcetable-index.js'
