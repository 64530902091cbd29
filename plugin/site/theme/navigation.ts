import type { Addresses } from '../content/addresses.js'
import { type Article, plainArticle } from '../content/article.js'
import { type Entry, labelOf, type Outline } from '../content/outline.js'
import { escapeHtml, link } from './markup.js'

// Each page carries its own copy of the list of pages, so that it works without JavaScript. These two limits keep that
// copy to a fixed size, and with it the site in step with the number of its pages.
/** In a site with more pages only the reader's own folder is unfolded. */
const UNFOLDED_PAGES = 40
/** Of a folder with more entries, only this many around the reader's own are listed. */
const LISTED_SIBLINGS = 50

/** The route of the page that lists all pages. Nothing for a site whose navigation leaves none out. */
export function allPagesRoute({ byRoute }: Outline): string | undefined {
  if (![...byRoute.values()].some(({ children }) => children.length > LISTED_SIBLINGS)) return undefined
  let route = 'all-pages'
  while (byRoute.has(route)) route += '-list'
  return route
}

export function siteNavigation(outline: Outline, addresses: Addresses): string {
  const { home, byRoute } = outline
  const linkTo = (entry: Entry) =>
    link(addresses.page(entry.route), labelOf(entry), entry.route === addresses.route ? ' aria-current="page"' : '')
  const holdsReader = ({ route }: Entry) =>
    addresses.route === route || (route.endsWith('/') && addresses.route.startsWith(route))
  const more = (count: number) =>
    count > 0 ? `<li class="more">${link(addresses.page(allPagesRoute(outline) ?? ''), `${count} more…`)}</li>` : ''
  const heading = ({ navHeading }: Entry) => (navHeading ? `<li class="heading">${escapeHtml(navHeading)}</li>` : '')

  function items(entries: Entry[]): string {
    const centred = entries.findIndex(holdsReader) - LISTED_SIBLINGS / 2
    const start = Math.max(0, Math.min(centred, entries.length - LISTED_SIBLINGS))
    const listed = entries.slice(start, start + LISTED_SIBLINGS)
    const html = listed.map((entry) => heading(entry) + item(entry)).join('')
    return more(start) + html + more(entries.length - start - listed.length)
  }

  function item(entry: Entry): string {
    if (entry.children.length === 0) return `<li>${linkTo(entry)}</li>`
    if (byRoute.size > UNFOLDED_PAGES && !holdsReader(entry)) return `<li class="folder folded">${linkTo(entry)}</li>`
    return `<li class="folder">${linkTo(entry)}<ul>${items(entry.children)}</ul></li>`
  }

  return `<ul><li>${linkTo({ ...home, title: 'Home' })}</li>${items(home.children)}</ul>`
}

export function allPages({ home }: Outline, addresses: Addresses): { entry: { title: string }; article: Article } {
  const item = (entry: Entry) => `<li>${link(addresses.page(entry.route), labelOf(entry))}${list(entry)}</li>`
  const list = ({ children }: Entry): string => (children.length > 0 ? `<ul>${children.map(item).join('')}</ul>` : '')
  return { entry: { title: 'All pages' }, article: plainArticle(list(home)) }
}

export function pageContents({ headings }: Article): string {
  const listed = headings.filter(({ depth, text }) => (depth === 2 || depth === 3) && text.trim())
  if (listed.length < 2) return ''
  const items = listed.map(({ depth, id, text }) => `<li class="depth-${depth}">${link(`#${id}`, text)}</li>`)
  return `<nav aria-label="On this page"><p>On this page</p><ul>${items.join('')}</ul></nav>`
}

export function neighbours({ byRoute }: Outline, addresses: Addresses): string {
  const entries = [...byRoute.values()]
  const index = entries.findIndex(({ route }) => route === addresses.route)
  if (index < 0 || entries.length < 2) return ''
  const step = (entry: Entry | undefined, relation: string, label: string) =>
    entry
      ? `<a rel="${relation}" href="${escapeHtml(addresses.page(entry.route))}"><small>${label}</small> ${escapeHtml(labelOf(entry))}</a>`
      : ''
  const steps = step(entries[index - 1], 'prev', 'Previous') + step(entries[index + 1], 'next', 'Next')
  return `<nav class="neighbours" aria-label="Previous and next page">${steps}</nav>`
}

/** The index of a folder that has none of its own. */
export function folderIndex({ children }: Entry, addresses: Addresses): Article {
  function card({ route, title, description, children }: Entry) {
    const titles = children.slice(0, 5).map((child) => child.title)
    const summary = description ?? titles.join(', ') + (children.length > titles.length ? ', …' : '')
    return `<li>${link(addresses.page(route), title)}${summary && `<p>${escapeHtml(summary)}</p>`}</li>`
  }
  const html =
    children.length > 0
      ? `<ul class="cards">${children.map(card).join('')}</ul>`
      : '<p>There are no pages yet. Save a <code>.md</code> file in this folder, and it will appear here.</p>'
  return plainArticle(html)
}
