// Brings the row that the address names into view, whatever a filter, a sticky header or a reload would do to it.
import { topOfView } from '../elements.js'
import { enhanceTables, saveChoices, unhide } from './tables.js'

const rowAt = (hash) =>
  [...document.querySelectorAll('.sourcetable [id]')].find(({ id }) => hash === `#${encodeURI(id)}`)

/** `:target` does not pass to a row that replaces the one that had it. */
function markTarget() {
  for (const row of document.querySelectorAll('article .target')) row.classList.remove('target')
  const row = rowAt(location.hash)
  row?.classList.add('target')
  return row
}

function arrive() {
  enhanceTables(history.state?.tables ?? [])
  const row = markTarget()
  // After Back or a reload the browser restores the scroll, which is right since the rows are as they were.
  if (performance.getEntriesByType('navigation')[0]?.type !== 'navigate') return
  unhide(row)
  // The filter boxes have moved the row that the browser scrolled to.
  row?.scrollIntoView()
  saveChoices()
}

export function followTargets() {
  let { hash } = location
  arrive()
  document.addEventListener('sourcetable:update', () => {
    enhanceTables()
    markTarget()
  })

  // Before the browser follows the link. Where its hash is in the address already, no other event tells of it.
  document.addEventListener('click', ({ target, ctrlKey, metaKey, shiftKey }) => {
    const link = target.closest('a[href]')
    if (!link?.hash || ctrlKey || metaKey || shiftKey) return
    unhide(link.href.split('#')[0] === location.href.split('#')[0] && rowAt(link.hash))
    setTimeout(saveChoices)
  })

  // Unlike `hashchange`, this also comes where the address is entered again as it is.
  addEventListener('popstate', ({ state }) => {
    const row = markTarget()
    const isReturn = state?.tables && location.hash !== hash
    hash = location.hash
    // An entry that was reached by Back or Forward is shown as it was left.
    if (isReturn) return enhanceTables(state.tables)
    unhide(row)
    row?.scrollIntoView()
    saveChoices()
  })

  // A browser scrolls only to what is outside the window, and does not know what sticks over it.
  document.addEventListener('focusin', ({ target }) => {
    if (!target.matches('article :focus-visible') || target.closest('th')) return
    const { top, height } = target.getBoundingClientRect()
    if (top < topOfView(target) && height < innerHeight / 2) scrollBy(0, top - topOfView(target) - 12)
  })
}
