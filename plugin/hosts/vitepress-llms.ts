import type { Plugin } from 'vite'
import { mayHoldRequest } from '../../directives/find.js'
import type { Filler } from './filler.js'
import { fillHostText } from './text.js'

/** The part of vitepress-plugin-llms that collects the text of each page. */
const COLLECTOR = 'vitepress-plugin-llms:llm-tags'

/**
 * Has vitepress-plugin-llms publish the tables and not the requests. Its hook both keeps a page's text and gives
 * VitePress a changed one, so it is run twice: for VitePress on the page as it is, and then on the filled text.
 */
export function giveTablesToLlms(plugins: readonly Plugin[], filler: Filler, folder: string): void {
  const collector = plugins.find(({ name }) => name === COLLECTOR)
  const collect = collector?.transform
  if (!collector || typeof collect !== 'function' || 'givesTables' in collect) return
  const transform: typeof collect = async function (text, path, ...rest) {
    const result = await collect.call(this, text, path, ...rest)
    if (path.endsWith('.md') && mayHoldRequest(text)) {
      const { markdown } = await fillHostText(filler, { text, path, folder })
      await collect.call(this, markdown, path, ...rest)
    }
    return result
  }
  collector.transform = Object.assign(transform, { givesTables: true })
}
