import type { Request } from '../../directives/options.js'
import { lazy } from '../../grammars/model/lazy.js'
import { lettersOf, wordsOf } from '../names/runs.js'
import type { Page } from '../page/page.js'
import type { Built } from '../table/build.js'
import type { WasGiven } from './differences.js'

/** Fewer letters than this are in any source by chance. */
const FEWEST_LETTERS = 12

/**
 * Words came from the source if its text still has them, as when a comment has moved, or if the request gave them at
 * a commit from which the page may have been written. Git is asked only when it comes to that.
 */
export function createGivenTest(page: Page, request: Request, { basis }: Built): WasGiven {
  const sources = lazy(() =>
    [...new Set(basis.found.rows.map(({ member }) => member.source))].map(({ text }) => lettersOf(text)),
  )
  const earlier = lazy(() => {
    const tables = page.answerEarlier(request).flatMap((built) => built.tables)
    const texts = tables.flatMap(({ caption = '', rows }) => [
      caption,
      ...rows.flatMap(({ cells }) => cells.map((nodes) => wordsOf(nodes))),
    ])
    return new Set(texts.map(lettersOf))
  })
  return (words) => {
    const letters = lettersOf(words)
    const isInSource = letters.length >= FEWEST_LETTERS && sources().some((text) => text.includes(letters))
    return isInSource || (earlier().size > 0 ? earlier().has(letters) : undefined)
  }
}
