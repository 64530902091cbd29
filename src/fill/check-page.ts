import { findRequests, mayHoldRequest } from '../../directives/find.js'
import { plainFences } from '../../directives/plain-fences.js'
import { parsePage } from '../markdown/parse-page.js'
import type { Page } from '../page/page.js'
import { rewriteStored } from '../stored/rewrite.js'

/** Resolves every request of a page for the sake of its problems. */
export function checkPage(page: Page, markdown: string): void {
  if (!mayHoldRequest(markdown)) return
  const fences = plainFences(markdown, page.path)
  if (fences) {
    for (const { written } of fences) page.check(written)
    return
  }
  const tree = parsePage(markdown, page.path)
  for (const { written } of findRequests(tree, markdown)) page.check(written)
  rewriteStored(page, tree, markdown, 'check')
}
