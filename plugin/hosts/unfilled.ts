import { readFile } from 'node:fs/promises'
import { mayHoldRequest } from '../../directives/find.js'
import { holdsRequest } from './mdast.js'
import { plainError } from './tracker.js'

/**
 * For a page that was compiled without us. Fails it if it holds a request, since readers would get a fence as code.
 * It reads the page's own text: a highlighter may have left no trace of the fence's language in the compiled one.
 */
export async function refuseUnfilled(path: string, fix: string, isCompiled = async () => true): Promise<void> {
  const text = await readFile(path, 'utf8').catch(() => '')
  if (!mayHoldRequest(text) || !(await isCompiled())) return
  const { parsePage } = await import('../../src/markdown/parse-page.js')
  if (holdsRequest(parsePage(text, path)))
    throw plainError(`${path} asks for a table, but sourcetable is not among the plugins that compile it. ${fix}`)
}
