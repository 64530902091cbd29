// Replaces only the blocks and rows that changed, so that all the others keep their state and need no new layout.
import { arrange } from '../elements.js'
import { describeTable, pairTables } from '../tables/identity.js'

/** Each block's HTML as the server sent it, before other scripts added to it. */
const served = new WeakMap()
const descriptions = new WeakMap()

const rowsOf = (node) => node.matches?.('.table') && node.querySelector('tbody')
const headOf = (table) => served.get(table).split('<tbody>', 1)[0]

export function remember(parent) {
  for (const node of parent.childNodes) {
    served.set(node, node.outerHTML ?? node.textContent)
    if (!rowsOf(node)) continue
    descriptions.set(node, describeTable(node))
    remember(rowsOf(node))
  }
}

/** Makes `part` like `fresh`. Both have been remembered. */
export function patch(part, fresh) {
  const tables = patchTables(part, fresh)
  const unused = new Map()
  for (const node of part.childNodes) {
    if (rowsOf(node)) continue
    if (!unused.has(served.get(node))) unused.set(served.get(node), [])
    unused.get(served.get(node)).push(node)
  }
  const wanted = [...fresh.childNodes].map((node) => tables.get(node) ?? unused.get(served.get(node))?.shift() ?? node)
  const kept = new Set(wanted)
  for (const node of [...part.childNodes]) if (!kept.has(node)) node.remove()
  arrange(part, wanted)
}

/** A table whose header is unchanged takes its new rows. Returns those tables, by the fresh ones that they stand for. */
function patchTables(part, fresh) {
  const [before, now] = [part, fresh].map((parent) => [...parent.children].filter(rowsOf))
  const pairs = pairTables(...[before, now].map((tables) => tables.map((table) => descriptions.get(table))))
  const kept = new Map()
  for (const [index, update] of now.entries()) {
    const table = before[pairs[index]]
    if (!table || headOf(table) !== headOf(update)) continue
    kept.set(update, table)
    descriptions.set(table, descriptions.get(update))
    if (served.get(table) === served.get(update)) continue
    served.set(table, served.get(update))
    patch(rowsOf(table), rowsOf(update))
    table.dispatchEvent(new Event('sourcetable:rows'))
  }
  return kept
}
