import { readFile } from 'node:fs/promises'
import { asksForTables } from './mdast.js'
import { plainError } from './tracker.js'

/** For a page that was compiled without us. Fails it if it holds a request, since readers would get a fence as code. */
export async function refuseUnfilled(path: string, fix: string): Promise<void> {
  const { parsePage } = await import('../../src/page/parse-page.js')
  const text = await readFile(path, 'utf8').catch(() => '')
  if (asksForTables(parsePage(text, path)))
    throw plainError(`${path} asks for a table, but sourcetable is not among the plugins that compile it. ${fix}`)
}
