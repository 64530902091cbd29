import { create } from '../elements.js'

const FLAG = /((?<![!-~])[("']?--?[a-z][!-~]{0,22}(?![!-~]))/i
const enhanced = new WeakSet()

/** Gives a row the link to itself, once. */
export function enhanceRow(row) {
  if (enhanced.has(row)) return
  enhanced.add(row)
  const name = row.querySelector('td:not([data-label], [data-prose])')
  if (row.id)
    name?.append(create('a', { className: 'anchor', href: `#${row.id}`, ariaLabel: `Link to ${name.textContent}` }))
  keepFlagsWhole(row)
}

/** A browser would break a `--flag` in a sentence after its dashes. */
function keepFlagsWhole(row) {
  const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT)
  const texts = []
  while (walker.nextNode()) texts.push(walker.currentNode)
  for (const text of texts) {
    const parts = text.data.split(FLAG)
    if (parts.length === 1 || text.parentElement.closest('code')) continue
    text.replaceWith(...parts.map((part, index) => (index % 2 ? create('span', { className: 'word' }, part) : part)))
  }
}
