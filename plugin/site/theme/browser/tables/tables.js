// Row links for every table; a filter box and sorting for long ones. Without this a table is whole, only plainer.
// What the reader has chosen follows its table through live edits, and is kept with the entry in the browser's history.
import { describeTable, framesIn, pairTables } from './identity.js'
import { enhanceRow } from './rows.js'
import { addTools, UNTOUCHED } from './tools.js'

/** By frame: its rows in the order of the source, what the reader has chosen, and the function that shows that. */
const tables = new WeakMap()
/** `{ description, choice }` for each table, and for chosen ones that an error has taken off the page for now. */
let known = []

const frames = () => framesIn(document.querySelector('article'))
const isChosen = ({ choice }) => choice.filter || choice.direction

/** A header can stick to the window only where its table does not scroll. A table of the author's own still may. */
const sizes = new ResizeObserver((entries) => {
  for (const { target: scroller } of entries) {
    const scrolls = scroller.firstElementChild.offsetWidth > scroller.clientWidth + 1
    scroller.parentElement.classList.toggle('scrolls', scrolls)
    scroller.parentElement.classList.toggle('fits', !scrolls)
    if (scrolls) scroller.tabIndex = 0
    else scroller.removeAttribute('tabindex')
  }
})

function enhance(frame) {
  const table = {}
  tables.set(frame, table)
  function takeRows() {
    table.rows = [...(frame.querySelector('tbody')?.rows ?? [])]
    table.rows.forEach(enhanceRow)
    if (frame.classList.contains('long')) table.show ??= addTools(frame, (change) => choose(table, change))
    sizes.unobserve(frame.lastElementChild)
    sizes.observe(frame.lastElementChild)
  }
  frame.addEventListener('sourcetable:rows', takeRows)
  takeRows()
  return table
}

function choose(table, change, { save = true } = {}) {
  Object.assign(table.record.choice, change)
  table.show(table.rows, table.record.choice)
  if (save) saveChoices()
}

export function saveChoices() {
  try {
    history.replaceState({ tables: known.filter(isChosen) }, '')
  } catch {
    // Safari refuses to write the history too often. The next choice is saved with this one.
  }
}

/** Enhances the tables that are new, and gives each the choice of the table in `before` that it was. */
export function enhanceTables(before = known) {
  const current = frames().map((frame) => ({ frame, table: tables.get(frame) ?? enhance(frame) }))
  const descriptions = current.map(({ frame, table }) => describeTable(frame, table.rows))
  const pairs = pairTables(
    before.map(({ description }) => description),
    descriptions,
  )
  const absent = before.filter((record, index) => isChosen(record) && !pairs.includes(index))
  for (const [index, { table }] of current.entries()) {
    table.record = { description: descriptions[index], choice: { ...UNTOUCHED, ...before[pairs[index]]?.choice } }
    table.show?.(table.rows, table.record.choice)
  }
  known = [...current.map(({ table }) => table.record), ...absent]
}

/** Clears the filter that hides a row. The history's entry that the reader is leaving keeps it. */
export function unhide(row) {
  if (row?.hidden) choose(tables.get(row.closest('.table')), { filter: '' }, { save: false })
}
