import { createElement } from 'react'
import { createRoot } from 'react-dom/client'

const pages = import.meta.glob('./docs/*.mdx', { eager: true, import: 'default' })
const page = pages[`./docs/${location.search.slice(1)}.mdx`]
const components = { Note: ({ children }) => createElement('aside', null, children) }
createRoot(document.querySelector('main')).render(createElement(page, { components }))
