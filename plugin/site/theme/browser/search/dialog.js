// The search dialog. It opens at once; the library and the index are fetched on first use, as scripts, since a page
// that is opened from disk may fetch nothing else.
import { create } from '../elements.js'

const SHOWN_RESULTS = 30

const button = document.querySelector('.masthead .search')
const input = create('input', {
  type: 'search',
  role: 'combobox',
  placeholder: 'Search pages, headings and rows',
  ariaLabel: 'Search',
  ariaExpanded: 'false',
  ariaAutoComplete: 'list',
  autocomplete: 'off',
  spellcheck: false,
})
const status = create('p', { role: 'status' })
const list = create('div', { id: 'sourcetable-results', role: 'listbox', ariaLabel: 'Results', hidden: true })
const closer = create('button', { type: 'button', onclick: () => dialog.close() }, 'Close')
const dialog = create(
  'dialog',
  { className: 'search-dialog', ariaLabel: 'Search' },
  create('div', {}, input, closer),
  status,
  list,
)

function loadScript(src) {
  return new Promise((onload, onerror) => document.head.append(create('script', { src, onload, onerror })))
}

let library
let searcher
/** Under `serve`, how often the site has changed. It keeps a browser from reusing the index that it has. */
let changes = 0

async function startSearcher() {
  if (!window.sourcetableSearch) library = loadScript(button.dataset.library)
  await Promise.all([library, loadScript(button.dataset.index + (changes ? `?${changes}` : ''))])
  return window.sourcetableSearch(window.sourcetableIndex)
}

let latest = 0

async function search() {
  const turn = ++latest
  if (!searcher) status.textContent = 'Loading…'
  searcher ??= startSearcher()
  const find = await searcher.catch(() => undefined)
  if (turn !== latest) return
  if (!find) searcher = undefined
  const query = input.value.trim()
  const { total, results } = find && query ? find(query, SHOWN_RESULTS) : { total: 0, results: [] }
  status.textContent = find
    ? summary(query, total)
    : 'The search could not be loaded. Check the connection, and type again.'
  list.replaceChildren(...results.map(option))
  list.hidden = results.length === 0
  input.ariaExpanded = String(!list.hidden)
  select(list.firstElementChild)
}

function summary(query, total) {
  if (total > SHOWN_RESULTS) return `The best ${SHOWN_RESULTS} of ${total} results`
  return query && (total === 0 ? `No results for “${query}”` : `${total} result${total === 1 ? '' : 's'}`)
}

/** Odd parts are the words that matched. */
const marked = (parts) => parts.map((part, index) => (index % 2 ? create('mark', {}, part) : part))

function option({ address, anchor, title, trail, excerpt }, index) {
  const url = new URL(address, new URL(button.dataset.root, location.href))
  // This page may have been reached by another spelling, and must not be loaded again.
  const page = address === button.dataset.page ? location.href.split('#')[0] : url.href
  return create(
    'a',
    { id: `sourcetable-result-${index}`, role: 'option', tabIndex: -1, href: anchor ? `${page}#${anchor}` : page },
    create('strong', {}, ...marked(title)),
    create('small', {}, trail),
    create('span', {}, ...marked(excerpt)),
  )
}

function select(chosen) {
  for (const other of list.children) other.ariaSelected = String(other === chosen)
  if (chosen) input.setAttribute('aria-activedescendant', chosen.id)
  else input.removeAttribute('aria-activedescendant')
  chosen?.scrollIntoView({ block: 'nearest' })
}

async function onKey(event) {
  if (event.isComposing || !['ArrowDown', 'ArrowUp', 'Enter', 'Escape'].includes(event.key)) return
  event.preventDefault()
  // In a search box, Escape would only clear the text.
  if (event.key === 'Escape') return dialog.close()
  // A quick typist presses Enter before the index is there.
  if (event.key === 'Enter' && list.hidden) await search()
  const chosen = list.querySelector('[aria-selected="true"]')
  if (event.key === 'Enter') chosen?.click()
  else if (event.key === 'ArrowDown') select(chosen?.nextElementSibling ?? list.firstElementChild)
  else select(chosen?.previousElementSibling ?? list.lastElementChild)
}

function open() {
  if (!dialog.open) dialog.showModal()
  input.select()
  search()
}

function onShortcut(event) {
  const { key, ctrlKey, metaKey, altKey, target } = event
  const isTyping = target.isContentEditable || target.matches?.('input, textarea, select')
  const isWanted = ctrlKey || metaKey ? key?.toLowerCase() === 'k' && !altKey : key === '/' && !isTyping
  if (!isWanted) return
  event.preventDefault()
  open()
}

export function offerSearch() {
  input.setAttribute('aria-controls', list.id)
  document.body.append(dialog)
  button.hidden = false
  button.addEventListener('click', open)
  document.addEventListener('keydown', onShortcut)
  input.addEventListener('input', search)
  input.addEventListener('keydown', onKey)
  // A click on the dialog itself is one on its backdrop.
  dialog.addEventListener('click', ({ target }) => (target === dialog || target.closest('a')) && dialog.close())
  document.addEventListener('sourcetable:change', () => {
    changes++
    searcher = undefined
    if (dialog.open) search()
  })
}
