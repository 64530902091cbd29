import type { Parents, RootContent } from 'mdast'
import type { Position } from './problem.js'

/** `<!-- sourcetable is handy -->` is an ordinary comment: a request starts on the next line, or with an option. */
const MARKER = String.raw`<!--\s*sourcetable(?=[ \t]*(?:[\r\n]|-->|$)|\s+(?:\{|\w+[:=]))`
const OPENING = new RegExp(String.raw`^\s*${MARKER}[ \t]*([\s\S]*?)(?:-->|$)`, 'i')
/** A block such as `<details>` takes in all up to the next blank line. */
const INSIDE_HTML = new RegExp(String.raw`^\s*<(?!!--|pre|script|textarea)[\s\S]*?${MARKER}`, 'i')
const CLOSING = /^\s*<!--\s*\/sourcetable\s*-->/i

/** A stored table: its request, and what stands between its markers. The position is the opening marker's. */
export interface Region extends Position {
  /** The YAML, from the opening marker's own line on. */
  body: string
  opening: RootContent
  /** Absent where there is a mistake. */
  closing?: RootContent
  content: RootContent[]
  /** Why the markers make no region, and the fix. */
  mistake?: string
}

const htmlOf = (node: RootContent | undefined): string => (node?.type === 'html' ? node.value : '')

const NO_END =
  'The stored table has no end marker. Add <!-- /sourcetable --> on a line of its own below it, indented alike.'
const NO_START = 'This end marker closes no stored table. Start one with "<!-- sourcetable" on a line of its own.'
const IN_HTML = 'The marker is part of the HTML above it. Put a blank line before each marker.'

/** The region that opens at this child, if one does. Markers are found in the tree, so one shown as code is none. */
function regionAt(siblings: RootContent[], index: number): Region | undefined {
  const opening = siblings[index]
  if (opening?.type !== 'html') return undefined
  const { line = 1, column = 1 } = opening.position?.start ?? {}
  const body = OPENING.exec(opening.value)?.[1]
  const region = { body: body ?? '', opening, line, column, content: [] }
  if (body === undefined) {
    const [above] = INSIDE_HTML.exec(opening.value) ?? []
    if (above) return { ...region, line: line + above.split(/\r\n?|\n/).length - 1, mistake: IN_HTML }
    return CLOSING.test(opening.value) ? { ...region, mistake: NO_START } : undefined
  }
  for (let end = index + 1; end < siblings.length; end++) {
    const html = htmlOf(siblings[end])
    if (CLOSING.test(html)) return { ...region, closing: siblings[end], content: siblings.slice(index + 1, end) }
    // That region's end marker must not be taken for this one's.
    if (OPENING.test(html)) break
  }
  return { ...region, mistake: NO_END }
}

export function findRegions(parent: Parents, found: { region: Region; parent: Parents }[] = []) {
  const siblings: RootContent[] = parent.children
  for (const [index, node] of siblings.entries()) {
    const region = regionAt(siblings, index)
    const last = found.at(-1)?.region
    // After a region with a mistake, a lone end marker is most likely its own.
    const isTaken = region?.mistake === NO_START && (last?.mistake || found.some((one) => one.region.closing === node))
    if (region && !isTaken) found.push({ region, parent })
    else if ('children' in node) findRegions(node, found)
  }
  return found
}
