import type { Addresses } from '../content/addresses.js'
import type { Article } from '../content/article.js'
import type { Entry } from '../content/outline.js'

/** The script that hands a browser all that it can search. `addresses` are those of the home page. */
export function searchIndex(articles: Map<Entry, Article>, addresses: Addresses): string {
  const pages = [...articles].map(([{ route, title, description = '' }, { parts }]) => {
    const [[, , text] = ['', '', ''], ...rest] = parts
    return [addresses.page(route), title, [['', '', `${description} ${text}`.trim()], ...rest]]
  })
  // Only ASCII, so that it does not matter which encoding a host claims for it.
  const json = JSON.stringify(pages).replace(
    /[^ -~]/g,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
  return `window.sourcetableIndex=${json}\n`
}
