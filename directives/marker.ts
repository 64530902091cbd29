import type { Parents, RootContent } from 'mdast'
import type { Position } from './problem.js'

/** `<!-- sourcetable is handy -->` is an ordinary comment: a request starts on the next line, or with an option. */
const NAME = String.raw`\s*sourcetable(?=[ \t]*(?:[\r\n]|-->|\*/|$)|\s+(?:\{|\w+[:=]))`
const OPENING = new RegExp(String.raw`^\s*<!--${NAME}[ \t]*([\s\S]*?)(?:-->|$)`, 'i')
/** MDX has no HTML comments. */
const MDX_OPENING = new RegExp(String.raw`^\s*\{\s*/\*${NAME}[ \t]*([\s\S]*?)\*/\s*\}`, 'i')
/** A block such as `<details>` takes in all up to the next blank line. */
const INSIDE_HTML = new RegExp(String.raw`^\s*<(?!!--|pre|script|textarea)[\s\S]*?<!--${NAME}`, 'i')
const CLOSING = /^\s*(?:<!--\s*\/sourcetable\s*-->|\{\s*\/\*\s*\/sourcetable\s*\*\/\s*\})/i
const AS_PROSE = /^(?:[^#\n]*[\s{,])?["']?as["']?\s*:\s*["']?prose\b/m

/** A request between markers, and what is there. The position is the opening marker's. */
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

/** Whether a request's YAML says `as: prose`. Finding requests must not cost a YAML parser. */
export const looksLikeProse = (body: string): boolean => AS_PROSE.test(body)

/** The text of an HTML block, or of an MDX expression with its braces; empty for any other node. */
export function markupOf(node: RootContent | undefined, markdown = ''): string {
  if (node?.type === 'html') return node.value
  if (!node || (node.type as string) !== 'mdxFlowExpression' || !('value' in node)) return ''
  // MDX takes indentation off the lines of an expression, and YAML needs it.
  const { start, end } = node.position ?? {}
  const typed = start && end ? markdown.slice(start.offset, end.offset) : ''
  if (!start || !/^\{[\s\S]*\}$/.test(typed)) return `{${node.value}}`
  return typed.replace(new RegExp(String.raw`(?<=\n)[ \t>]{0,${start.column - 1}}`, 'g'), '')
}

const bodyOf = (markup: string): string | undefined => (OPENING.exec(markup) ?? MDX_OPENING.exec(markup))?.[1]

export const isMarker = (markup: string): boolean => bodyOf(markup) !== undefined || CLOSING.test(markup)

const noEnd = (opening: string) =>
  `The request has no end marker. Add ${opening.startsWith('{') ? '{/* /sourcetable */}' : '<!-- /sourcetable -->'} on a line of its own below it, with the same indentation.`
const NO_START = 'This end marker closes no stored table. Start one with "<!-- sourcetable" on a line of its own.'
const IN_HTML = 'The marker is part of the HTML above it. Put a blank line before each marker.'

/** The region that opens at this child, if one does. Markers are found in the tree, so one shown as code is none. */
function regionAt(siblings: RootContent[], index: number, markdown: string): Region | undefined {
  const opening = siblings[index]
  const markup = markupOf(opening, markdown)
  if (!opening || !markup) return undefined
  const { line = 1, column = 1 } = opening.position?.start ?? {}
  const body = bodyOf(markup)
  const region = { body: body ?? '', opening, line, column, content: [] }
  if (body === undefined) {
    const [above] = INSIDE_HTML.exec(markup) ?? []
    if (above) return { ...region, line: line + above.split(/\r\n?|\n/).length - 1, mistake: IN_HTML }
    return CLOSING.test(markup) ? { ...region, mistake: NO_START } : undefined
  }
  let inner = 0
  for (let end = index + 1; end < siblings.length; end++) {
    const next = markupOf(siblings[end])
    if (CLOSING.test(next) && inner-- === 0)
      return { ...region, closing: siblings[end], content: siblings.slice(index + 1, end) }
    if (bodyOf(next) === undefined) continue
    // That region's end marker must not be taken for this one's. Only prose may hold another region.
    if (!looksLikeProse(body)) break
    inner++
  }
  return { ...region, mistake: noEnd(markup) }
}

export interface FoundRegion {
  region: Region
  parent: Parents
}

/** The regions of a tree, in page order. `markdown` is the text it was parsed from, where that is at hand. */
export function findRegions(parent: Parents, markdown = '', found: FoundRegion[] = []): FoundRegion[] {
  const siblings: RootContent[] = parent.children
  const closings = new Set<RootContent | undefined>()
  for (const [index, node] of siblings.entries()) {
    const region = closings.has(node) ? undefined : regionAt(siblings, index, markdown)
    // After a region with a mistake, a lone end marker is most likely its own.
    if (region && !(region.mistake === NO_START && found.at(-1)?.region.mistake)) {
      found.push({ region, parent })
      closings.add(region.closing)
    } else if ('children' in node) findRegions(node, markdown, found)
  }
  return found
}
