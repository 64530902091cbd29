import { mayHoldRequest } from '../directives/find.js'
import { findIgnored } from '../directives/ignored.js'
import type { Problem } from '../directives/problem.js'
import type { Snapshot } from '../src/core.js'
import { reportOtherFormat } from '../src/fill/check-page.js'
import { parsePage } from '../src/markdown/parse-page.js'
import { encode, unencodableIn } from '../src/node/encode.js'
import type { Page } from '../src/page/page.js'
import { rewriteStored } from '../src/stored/rewrite.js'
import { inPageOrder } from './output.js'
import { type PageFile, readPage } from './pages.js'
import { replaceFile } from './replace-file.js'
import { refuseLinkOut } from './symlinks.js'

/** Whether the page was written. */
export function syncPage(snapshot: Snapshot, page: Page, prune: boolean | undefined, problems: Problem[]): boolean {
  const path = page.path ?? ''
  const file = readPage(path, problems)
  if (!file || !mayHoldRequest(file.text)) return false
  const unencodable = unencodableIn(file)
  const tree = parsePage(file.text, path)
  page.reportIgnored(findIgnored(tree, file.text))
  const text = rewriteStored(page, tree, file.text, prune ? 'prune' : 'sync', { unencodable })
  reportOtherFormat(page, file.text)
  problems.push(...inPageOrder(page.problems))
  if (text === file.text) return false
  const problem = savePage(snapshot, path, file, text)
  if (problem) problems.push(problem)
  return !problem
}

/** Writes a page whole and in its own encoding, or gives the problem that prevented it. */
export function savePage(snapshot: Snapshot, path: string, file: PageFile, text: string): Problem | undefined {
  const refusal = refuseLinkOut(snapshot, path)
  const obstacle = refusal ? undefined : write(path, file, text)
  if (!obstacle) return refusal
  return { code: 'out-of-date', severity: 'error', message: `The page is left as it was: ${obstacle}`, file: path }
}

/** Gives what prevented it, if anything did. */
function write(path: string, file: PageFile, text: string): string | undefined {
  if (!encode(file.text, file).equals(file.bytes))
    return 'it mixes encodings, so writing would change its text. Save it as UTF-8.'
  try {
    return replaceFile(path, file.bytes, encode(text, file))
      ? undefined
      : 'it changed while it was being updated. Run `sourcetable sync` again.'
  } catch (error) {
    return `it could not be written (${(error as NodeJS.ErrnoException).code}). Check its permissions and the free space.`
  }
}
