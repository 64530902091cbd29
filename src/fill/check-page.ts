import { findRequests, mayHoldRequest } from '../../directives/find.js'
import { findIgnored } from '../../directives/ignored.js'
import { plainFences } from '../../directives/plain-fences.js'
import { parsePage } from '../markdown/parse-page.js'
import { mapSurroundings } from '../markdown/surroundings.js'
import type { Page } from '../page/page.js'
import { rewriteStored } from '../stored/rewrite.js'

/** Formats that have no markdown fences. */
const OTHER_FORMAT = /\.(?:rst|rest|adoc|asciidoc|org|tex|ipynb|html?|pod|textile|wiki)$/i

/** Resolves every request of a page for the sake of its problems. */
export function checkPage(page: Page, markdown: string): void {
  if (!mayHoldRequest(markdown)) return
  const fences = plainFences(markdown, page.path)
  for (const { written } of fences ?? []) page.check(written)
  if (!fences) {
    const tree = parsePage(markdown, page.path)
    const surroundingsOf = mapSurroundings(tree)
    page.reportIgnored(findIgnored(tree, markdown))
    for (const { written, node } of findRequests(tree, markdown)) page.check(written, surroundingsOf(node))
    rewriteStored(page, tree, markdown, 'check')
  }
  reportOtherFormat(page, markdown)
}

/** Warns of a request in a file that is not markdown. Call it last: it warns only if no request was read. */
export function reportOtherFormat(page: Page, text: string): void {
  const [ending] = OTHER_FORMAT.exec(page.path ?? '') ?? []
  if (!ending || page.requests > 0 || page.problems.length > 0) return
  const line = text.split(/\r\n?|\n/).findIndex(mayHoldRequest) + 1
  const message = `Requests are read only in markdown, and not in a ${ending} file. Store the table in a markdown page, and include that.`
  page.reportIgnored([{ line, column: 1, message }])
}
