// Keeps the reader's place through an update: what is in view stays where it is, the focus stays, and so do open
// <details>. An element that the update replaces is found again by its words, in the table that its own has become.
import { describeTable, framesIn, pairTables } from '../tables/identity.js'

const BLOCKS = 'tbody tr, li, p, h1, h2, h3, h4, h5, h6, pre, dt, dd, summary'
const LANDMARKS = 40

const article = () => document.querySelector('article')
const frameOf = (element) => element.closest('.table')

function keyOf(element) {
  const row = element.closest('tbody tr')
  const name = row?.querySelector('td:not([data-label], [data-prose])')?.textContent
  return JSON.stringify([element.tagName, name, element === row || element.textContent.slice(0, 200)])
}

/** The elements of one kind in a table or, without one, outside all tables, that have this key. */
function sameAs(tag, key, frame) {
  const all = [...(frame ?? article()).querySelectorAll(tag)]
  return all.filter((other) => frameOf(other) === frame && keyOf(other) === key)
}

/** Returns the function that finds the element, or the one that has taken its place. `isUnique` rules out a guess. */
function track(element, { isUnique }) {
  const [key, frame] = [keyOf(element), frameOf(element)]
  return (currentFrame) => {
    if (element.isConnected) return element
    const current = frame && currentFrame(frame)
    const found = frame && !current ? [] : sameAs(element.tagName, key, current)
    return isUnique && found.length > 1 ? undefined : found[0]
  }
}

/** Returns the function that gives, for a table that is on the page now, the one that it has become. */
function trackTables() {
  const before = framesIn(article())
  const descriptions = before.map((frame) => describeTable(frame))
  return (frame) => {
    if (frame.isConnected) return frame
    const added = framesIn(article()).filter((other) => !before.includes(other))
    const [index] = pairTables(
      added.map((other) => describeTable(other)),
      [descriptions[before.indexOf(frame)]],
    )
    return added[index]
  }
}

function placeNow() {
  const inView = [...article().querySelectorAll(BLOCKS)]
    .map((element) => ({ element, box: element.getBoundingClientRect() }))
    .filter(({ box }) => box.height > 0 && box.top >= 0 && box.top < innerHeight)
  // At the very top, a reader wants to see what is added there.
  const landmarks = (scrollY > 0 ? inView : [])
    .slice(0, LANDMARKS)
    .map(({ element, box }) => ({ find: track(element, { isUnique: true }), top: box.top }))
  return { landmarks, currentFrame: trackTables(), scroll: scrollY }
}

/** How far the first landmark has moved, unless it has moved alone, as a changed row does in a sorted table. */
function shiftOf({ landmarks, currentFrame }) {
  const votes = new Map()
  for (const { find, top } of landmarks) {
    const box = find(currentFrame)?.getBoundingClientRect()
    const shift = box?.height > 0 ? Math.round(box.top - top) : undefined
    if (shift !== undefined) votes.set(shift, (votes.get(shift) ?? 0) + 1)
  }
  const [first, second] = votes
  return second && first[1] === 1 && second[1] > 1 ? second[0] : first?.[0]
}

/** The place that the last update could not keep, and where it left the reader. */
let lost
/** Finds the element that had the focus, which the last update took off the page. */
let lostFocus

export function keepingPlace(update) {
  // A half-written save shrinks a long table to one line. When it is back, so is the reader, unless they moved on.
  const place = lost?.reached === scrollY ? lost.place : placeNow()
  const currentFrame = trackTables()
  const { activeElement } = document
  const findFocused = article().contains(activeElement) && track(activeElement, { isUnique: false })
  const focus = findFocused ? () => findFocused(currentFrame) : activeElement === document.body && lostFocus
  const open = [...article().querySelectorAll('details[open] > summary')].map((one) => track(one, { isUnique: true }))

  update()

  for (const find of open) find(currentFrame)?.parentElement.setAttribute('open', '')
  const focused = focus ? focus() : undefined
  if (focused !== document.activeElement) focused?.focus({ preventScroll: true })
  lostFocus = focused ? undefined : focus
  const shift = shiftOf(place)
  const wanted = shift === undefined ? place.scroll : scrollY + shift
  scrollTo(scrollX, wanted)
  const isKept = (shift !== undefined || place.landmarks.length === 0) && Math.abs(scrollY - wanted) < 1
  lost = isKept ? undefined : { place, reached: scrollY }
}
