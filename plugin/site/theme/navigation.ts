import type { Addresses } from '../content/addresses.js'
import type { Article } from '../content/article.js'
import type { Entry, Outline } from '../content/outline.js'
import { escapeHtml, link } from './markup.js'

/** In a site with more pages only the reader's own folder is unfolded: each page carries its own copy of the list. */
const UNFOLDED_PAGES = 40

export function siteNavigation({ home, byRoute }: Outline, addresses: Addresses): string {
  const linkTo = ({ route, title }: Entry) =>
    link(addresses.page(route), title, route === addresses.route ? ' aria-current="page"' : '')

  function item(entry: Entry): string {
    if (entry.children.length === 0) return `<li>${linkTo(entry)}</li>`
    const isOpen = byRoute.size <= UNFOLDED_PAGES || addresses.route.startsWith(entry.route)
    if (!isOpen) return `<li class="folder folded">${linkTo(entry)}</li>`
    return `<li class="folder">${linkTo(entry)}<ul>${entry.children.map(item).join('')}</ul></li>`
  }

  return `<ul><li>${linkTo({ ...home, title: 'Home' })}</li>${home.children.map(item).join('')}</ul>`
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
      ? `<a rel="${relation}" href="${escapeHtml(addresses.page(entry.route))}"><small>${label}</small> ${escapeHtml(entry.title)}</a>`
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
  return { html, headings: [], problems: [] }
}
