import { readFile } from 'node:fs/promises'
import type { Plugin } from 'vite'
import { mayHoldRequest } from '../../directives/find.js'
import { asksForTables } from './mdast.js'
import { plainError, type Tracker } from './tracker.js'

/** Fails an `.mdx` page whose requests were compiled without us, where readers would get a fence as code. */
export function refuseUnfilledMdx(tracker: Tracker, fix: string): Plugin {
  return {
    name: 'sourcetable:unfilled',
    enforce: 'post',
    async transform(code, id) {
      if (!id.endsWith('.mdx') || tracker.outcomeOf(id) || !mayHoldRequest(code)) return
      const { parsePage } = await import('../../src/page/parse-page.js')
      const text = await readFile(id, 'utf8').catch(() => '')
      if (asksForTables(parsePage(text, id)))
        throw plainError(`${id} asks for a table, but sourcetable is not among the plugins that compile it. ${fix}`)
    },
  }
}
