// Keeps an open page up to date, and says when it can't.
import { create } from '../elements.js'
import { patch, remember } from './patch.js'
import { keepingPlace } from './place.js'

/** A restart of the server takes about this long, and needs no notice. */
const PATIENCE_MS = 1000
const STOPPED = 'The server has stopped, so this page may be out of date. It will update when the server is back.'

const eventsAddress = document.currentScript.dataset.events
const partsOf = (root) => root.querySelectorAll('[data-live]')
const notice = create('div', { className: 'server-notice' })

partsOf(document).forEach(remember)
document.querySelector('.masthead').append(notice)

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
  // Without an answer the server is away. The first event after its return asks again.
  const html = await fetch(location.pathname)
    .then((response) => response.text())
    .catch(() => shown)
  asking = false
  if (askAgain) refresh()
  if (html !== shown) keepingPlace(() => show(html))
  shown = html
}

let events
let waiting

function onChange() {
  clearTimeout(waiting)
  waiting = undefined
  notice.replaceChildren()
  document.dispatchEvent(new Event('sourcetable:change'))
  refresh()
}

function onSilence() {
  waiting ??= setTimeout(() => notice.replaceChildren(create('p', { role: 'alert' }, STOPPED)), PATIENCE_MS)
  // A browser tries again by itself, unless something else answered in the server's place.
  if (events.readyState === EventSource.CLOSED) setTimeout(listen, PATIENCE_MS)
}

/** A browser has six connections for one server, so a hidden tab gives its own back. */
function listen() {
  events?.close()
  if (document.hidden) return
  events = Object.assign(new EventSource(eventsAddress), { onmessage: onChange, onerror: onSilence })
}

listen()
document.addEventListener('visibilitychange', listen)
