import type { Addresses } from '../content/addresses.js'
import { type Article, plainArticle } from '../content/article.js'
import type { Entry, Outline } from '../content/outline.js'
import { escapeHtml, icon, link } from './markup.js'
import { neighbours, pageContents, siteNavigation } from './navigation.js'
import { EVENTS_NAME, LIVE_SCRIPT, SCRIPT, SEARCH_INDEX_NAME, SEARCH_SCRIPT, STYLESHEET } from './theme-files.js'

export const GENERATOR = '<meta name="generator" content="sourcetable">'

const MENU_ICON = icon('M4 7h16M4 12h16M4 17h16')
const SEARCH_ICON = icon('M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14ZM16 16l5 5')
const THEME_ICON = icon('M12 3a9 9 0 1 0 9 9 7 7 0 0 1-9-9Z')
const DEFAULT_ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="3" fill="#0b6b61"/><path d="M3 5h10M3 8h10M3 11h10" stroke="#fff" stroke-width="1.4"/></svg>',
)}`
// In the head, so that a reader who chose dark sees no flash of white. Storage throws where cookies are blocked.
const RESTORE_THEME = "try{document.documentElement.dataset.theme=localStorage.getItem('sourcetable-theme')??''}catch{}"

export interface View {
  outline: Outline
  entry: Pick<Entry, 'title' | 'description'>
  article: Article
  addresses: Addresses
  /** Follows the server's changes. */
  live?: boolean
}

/** A whole HTML document. The parts marked `data-live` are those that an open page replaces. */
export function layOut({ outline, entry, article, addresses, live }: View): string {
  const site = outline.name
  const address = (name: string) => escapeHtml(addresses.file(name))
  const head = [
    `<title>${escapeHtml(entry.title === site ? site : `${entry.title} · ${site}`)}</title>`,
    entry.description && `<meta name="description" content="${escapeHtml(entry.description)}">`,
    `<link rel="icon" href="${outline.icon ? address(outline.icon) : DEFAULT_ICON}">`,
    `<link rel="stylesheet" href="${address(STYLESHEET.name)}">`,
    `<script>${RESTORE_THEME}</script>`,
    live && `<script defer src="${address(LIVE_SCRIPT.name)}" data-events="${address(EVENTS_NAME)}"></script>`,
    `<script defer src="${address(SCRIPT.name)}"></script>`,
  ]
  const heading = /<h1[\s>]/i.test(article.html) ? '' : `<h1>${escapeHtml(entry.title)}</h1>\n`
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${GENERATOR}
${head.filter(Boolean).join('\n')}
</head>
<body>
<header class="masthead">
<a class="skip" href="#sourcetable-content">Skip to content</a>
<button class="menu" type="button" popovertarget="sourcetable-pages" aria-label="Pages">${MENU_ICON}</button>
<span class="site-title" data-live="title">${link(addresses.page(''), site)}</span>
${searchButton(addresses)}
<button class="theme" type="button" aria-label="Dark theme" hidden>${THEME_ICON}</button>
</header>
<div class="columns">
<nav class="pages" id="sourcetable-pages" popover aria-label="Pages" data-live="pages">${siteNavigation(outline, addresses)}</nav>
<main id="sourcetable-content" tabindex="-1">
<article data-live="article">
${heading}${article.html}
</article>
<div data-live="neighbours">${neighbours(outline, addresses)}</div>
</main>
<div class="contents" data-live="contents">${pageContents(article)}</div>
</div>
</body>
</html>
`
}

/** Hidden until the script that makes it work has run. `page` is this page's address as the search index has it. */
function searchButton(addresses: Addresses): string {
  const data = {
    root: addresses.file(''),
    page: addresses.fromHome().page(addresses.route),
    library: addresses.file(SEARCH_SCRIPT.name),
    index: addresses.file(SEARCH_INDEX_NAME),
  }
  const attributes = Object.entries(data).map(([name, value]) => ` data-${name}="${escapeHtml(value)}"`)
  return `<button class="search" type="button" aria-label="Search" aria-keyshortcuts="/ Control+K Meta+K"${attributes.join('')} hidden>${SEARCH_ICON}<span>Search</span></button>`
}

/** What is shown for a page that does not exist. */
export function notFound(addresses: Addresses): Pick<View, 'entry' | 'article'> {
  const html = `<p>There is no page at this address. ${link(addresses.page(''), 'Go to the home page')}.</p>`
  return { entry: { title: 'Page not found' }, article: plainArticle(html) }
}

/** What is shown for a page that could not be rendered at all. */
export function failure(message: string): Article {
  const html = `<blockquote class="sourcetable-problem" role="alert"><p>${escapeHtml(message)}</p></blockquote>`
  return { ...plainArticle(html), failed: true }
}
