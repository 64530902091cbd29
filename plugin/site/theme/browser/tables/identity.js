// Decides which table of a changed page is which table of the page before. Neither its place nor its rows' ids will
// do: a fence that is added above a table takes its place, and with the same source its ids too.

/** Enough to know a table by, and little enough to keep in the browser's history. */
const SAMPLE = 300

const nameOf = (row) => (row.querySelector('td:not([data-label], [data-prose])') ?? row).textContent.slice(0, 60)

export const framesIn = (root) => [...root.querySelectorAll('.table:has(> .table-scroll)')]

/** Plain data. `rows` are in the order of the source. */
export function describeTable(frame, rows = [...frame.querySelectorAll('tbody tr')]) {
  let heading = frame
  while (heading && !heading.matches('h1, h2, h3, h4, h5, h6, .sourcetable-caption'))
    heading = heading.previousElementSibling
  return {
    header: [...frame.querySelectorAll('th')].map((cell) => cell.textContent).join('|'),
    heading: heading?.textContent,
    names: rows.slice(0, SAMPLE).map(nameOf),
  }
}

/** Zero for tables with no row in common. */
function likeness(a, b) {
  const names = new Set(a.names)
  const shared = b.names.filter((name) => names.has(name)).length
  const share = shared / Math.max(a.names.length, b.names.length)
  return shared && 4 * share + 2 * Number(a.header === b.header) + Number(a.heading === b.heading)
}

/** For each description in `now`, the index of its match in `before`, if it has one. The most alike are paired first. */
export function pairTables(before, now) {
  const candidates = now.flatMap((table, to) => before.map((old, from) => ({ from, to, score: likeness(old, table) })))
  const pairs = now.map(() => undefined)
  for (const { from, to } of candidates.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)) {
    if (pairs[to] === undefined && !pairs.includes(from)) pairs[to] = from
  }
  return pairs
}
