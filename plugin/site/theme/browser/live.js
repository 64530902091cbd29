// Keeps an open page up to date. Only the blocks and rows that changed are replaced, so scroll and focus stay.

const eventsAddress = document.currentScript.dataset.events
/** Each block's HTML as the server sent it, before other scripts added to it. */
const served = new WeakMap()
const htmlOf = (node) => node.outerHTML ?? node.textContent
const partsOf = (root) => root.querySelectorAll('[data-live]')

const rowsOf = (node) => node.matches?.('.table') && node.querySelector('tbody')
const headOf = (table) => served.get(table).split('<tbody>', 1)[0]

function remember(parent) {
  for (const node of parent.childNodes) {
    served.set(node, htmlOf(node))
    if (rowsOf(node)) remember(rowsOf(node))
  }
}

partsOf(document).forEach(remember)

function patch(part, fresh) {
  const unused = new Map()
  for (const node of part.childNodes) {
    if (!unused.has(served.get(node))) unused.set(served.get(node), [])
    unused.get(served.get(node)).push(node)
  }
  const matched = [...fresh.childNodes].map((node) => unused.get(served.get(node))?.shift() ?? node)
  const outdated = new Set([...unused.values()].flat())
  const wanted = matched.map((node) => (part.contains(node) ? node : patchTable(node, outdated)))
  for (const node of outdated) node.remove()
  let next = part.firstChild
  for (const node of wanted) {
    if (node === next) next = next.nextSibling
    else part.insertBefore(node, next)
  }
}

/** An outdated table with the same header takes the new rows, which spares the browser the layout of all the others. */
function patchTable(fresh, outdated) {
  const table = rowsOf(fresh) && [...outdated].find((node) => rowsOf(node) && headOf(node) === headOf(fresh))
  if (!table) return fresh
  outdated.delete(table)
  served.set(table, served.get(fresh))
  patch(rowsOf(table), rowsOf(fresh))
  table.dispatchEvent(new Event('sourcetable:rows'))
  return table
}

/** Where the reader was, and how near the last update could leave them. */
let place = {}

/** A half-written save shrinks a long table to one line. When it is back, so is the reader, unless they moved on. */
function keepingScroll(update) {
  const wanted = scrollY === place.reached ? place.wanted : scrollY
  update()
  scrollTo(scrollX, wanted)
  place = { wanted, reached: scrollY }
}

function show(html) {
  const fresh = new DOMParser().parseFromString(html, 'text/html')
  const [parts, freshParts] = [partsOf(document), partsOf(fresh)]
  if (freshParts.length === 0) return
  // A stray closing tag in the page's own HTML can swallow a part.
  if (parts.length !== freshParts.length) return location.reload()
  document.title = fresh.title
  freshParts.forEach(remember)
  for (const [index, part] of parts.entries()) patch(part, freshParts[index])
  document.dispatchEvent(new Event('sourcetable:update'))
}

let shown
let asking = false
let askAgain = false

/** One request at a time: an old answer must not overtake a new one. */
async function refresh() {
  askAgain = asking
  if (asking) return
  asking = true
  try {
    const html = await (await fetch(location.pathname)).text()
    if (html !== shown) keepingScroll(() => show(html))
    shown = html
  } catch {
    // The server is away. The first event after its return asks again.
  }
  asking = false
  if (askAgain) refresh()
}

let events

/** A browser has six connections for one server, so a hidden tab gives its own back. */
function listen() {
  events?.close()
  if (document.hidden) return
  events = new EventSource(eventsAddress)
  events.onmessage = refresh
}

listen()
document.addEventListener('visibilitychange', listen)
