import type { Parents, RootContent } from 'mdast'
import type { Position } from './problem.js'

/** `<!-- sourcetable is handy -->` is an ordinary comment: a request starts on the next line, or with an option. */
const OPENING = /^\s*<!--\s*sourcetable(?=[ \t]*(?:[\r\n]|-->)|\s+(?:\{|\w+:))[ \t]*([\s\S]*?)(?:-->|$)/
const CLOSING = /^\s*<!--\s*\/sourcetable\s*-->/

/** A stored table: its request, and what stands between its markers. The position is the opening marker's. */
export interface Region extends Position {
  /** The YAML, from the opening marker's own line on. */
  body: string
  opening: RootContent
  /** Absent where the end marker is missing. */
  closing?: RootContent
  content: RootContent[]
}

const isClosingMarker = (node: RootContent): boolean => node.type === 'html' && CLOSING.test(node.value)

/** The region that opens at this child, if one does. Markers are found in the tree, so one shown as code is none. */
function regionAt(parent: Parents, index: number): Region | undefined {
  const siblings: RootContent[] = parent.children
  const opening = siblings[index]
  const body = opening?.type === 'html' ? OPENING.exec(opening.value)?.[1] : undefined
  if (!opening || body === undefined) return undefined
  const { line = 1, column = 1 } = opening.position?.start ?? {}
  const region = { body, opening, line, column }
  for (let end = index + 1; end < siblings.length; end++) {
    const node = siblings[end] as RootContent
    if (isClosingMarker(node)) return { ...region, closing: node, content: siblings.slice(index + 1, end) }
    // That region's end marker must not be taken for this one's.
    if (node.type === 'html' && OPENING.test(node.value)) break
  }
  return { ...region, content: [] }
}

export function findRegions(parent: Parents, found: { region: Region; parent: Parents }[] = []) {
  for (const [index, node] of parent.children.entries()) {
    const region = regionAt(parent, index)
    if (region) found.push({ region, parent })
    else if ('children' in node) findRegions(node, found)
  }
  return found
}
