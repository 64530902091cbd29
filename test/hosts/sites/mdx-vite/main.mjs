import { createElement } from 'react'
import { createRoot } from 'react-dom/client'
import 'sourcetable/style.css'

const pages = import.meta.glob('./docs/*.{md,mdx}', { eager: true, import: 'default' })
const page = pages[`./docs/${location.search.slice(1)}`]
const main = document.querySelector('main')
const components = { Note: ({ children }) => createElement('aside', null, children) }
// The browser looked for the anchor before there was a page.
new MutationObserver(() => document.getElementById(location.hash.slice(1))?.scrollIntoView()).observe(main, {
  childList: true,
})
if (typeof page === 'string') main.innerHTML = page
else createRoot(main).render(createElement(page, { components }))
