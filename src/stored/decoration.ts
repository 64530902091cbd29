// Separates a stored cell into the core, which the request gave, and what the author put around it, so that a new
// core can take its place: `**9**[^1]` becomes `**2**[^1]`. Ornaments come off both ends, then a single wrapper such
// as a link, and so on inwards.
import type { PhrasingContent } from 'mdast'
import { findOrnaments, tagOf, wordsOf } from '../names/runs.js'
import { flatten, targetOf, targetsOf } from './cell.js'
import type { FreshColumn } from './fresh.js'

declare module 'mdast' {
  interface Data {
    /** On a wrapper of the author's with new content: the content that it had. */
    sourcetableHeld?: PhrasingContent[]
    /** On text that is to be written without escapes. */
    sourcetableVerbatim?: boolean
  }
}

export interface Undressed {
  core: PhrasingContent[]
  /** The cell with another core; nothing where something of the author's would have no place in it. */
  dress(core: PhrasingContent[]): PhrasingContent[] | undefined
}

/** A footnote mark that the parser left as text, since its definition is in another file or another syntax. */
const FOOTNOTE_MARKS = /(?:\[\^[\w-]+\])+$/
/** We write nothing beside a number or code, so the `(legacy)` of `9 (legacy)` is the author's. */
const REMARK = / ?(?:\([^()]*\)|[*†‡]+)$/

const text = (value: string): PhrasingContent[] => (value ? [{ type: 'text', value }] : [])
const isBlank = (node: PhrasingContent | undefined) => node?.type === 'text' && node.value.trim() === ''

/** Whether a cell has what no request gives: an image, a footnote, a reference link, HTML. */
export const hasOwnMarkup = (nodes: PhrasingContent[]): boolean =>
  findOrnaments(nodes).includes(true) ||
  nodes.some(
    (node) =>
      node.type === 'linkReference' ||
      !/^(?:br|code)$/.test(tagOf(node)?.name ?? 'br') ||
      ('children' in node && hasOwnMarkup(node.children)),
  )

export function undress(nodes: PhrasingContent[], kind: FreshColumn['kind'], raw = ''): Undressed {
  const ornaments = findOrnaments(nodes)
  const isCore = (node: PhrasingContent, index: number) => !ornaments[index] && !isBlank(node)
  const start = Math.max(nodes.findIndex(isCore), 0)
  const end = nodes.findLastIndex(isCore) + 1
  const [before, inner, after] = [nodes.slice(0, start), nodes.slice(start, end), nodes.slice(end)]

  const first = inner[0]
  if (first?.type === 'text' && first.value.startsWith(' ')) {
    before.push(...text(' '))
    inner[0] = { type: 'text', value: first.value.trimStart() }
  }
  const last = inner.at(-1)
  if (last?.type === 'text') {
    const trimmed = last.value.trimEnd()
    const [marks = ''] = FOOTNOTE_MARKS.exec(trimmed) ?? []
    // We escape the bracket of a comment that ends in `[^a]`.
    const own = raw.includes(`\\${marks}`) ? '' : marks
    const unmarked = trimmed.slice(0, trimmed.length - own.length)
    const kept = kind === 'literal' ? unmarked.replace(REMARK, '') : unmarked
    const mark: PhrasingContent[] = own ? [{ type: 'text', value: own, data: { sourcetableVerbatim: true } }] : []
    after.unshift(...text(unmarked.slice(kept.length)), ...mark, ...text(last.value.slice(trimmed.length)))
    if (kept !== last.value) inner.splice(-1, 1, ...text(kept))
  }

  const { core, dress } = unwrap(inner, kind, raw)
  return {
    core,
    dress(fresh) {
      const dressed = dress(fresh)
      return dressed && [...before, ...dressed, ...after]
    },
  }
}

function unwrap(nodes: PhrasingContent[], kind: FreshColumn['kind'], raw: string): Undressed {
  const [only, second] = nodes
  if (!only || second || !('children' in only) || tagOf(only)?.name === 'code' || only.type === 'textDirective')
    return { core: nodes, dress: (fresh) => keepInnerMarkup(nodes, fresh, kind) }
  // A comment may itself be all bold, or all a link.
  if ((kind === 'prose' && !hasOwnMarkup([only])) || (only.type === 'link' && !targetOf(only)))
    return { core: nodes, dress: (fresh) => keepInnerMarkup(nodes, fresh, kind) }

  const { core, dress } = undress(only.children, kind, raw)
  return {
    core,
    dress(fresh) {
      const children = dress(fresh)
      const isLinked = flatten(fresh).some(({ type }) => type === 'link')
      // The request gives its own link, and strikes the names of deprecated members itself.
      if ((only.type === 'link' && isLinked) || (only.type === 'delete' && kind === 'name')) return children
      if (only.type.startsWith('link') && (isLinked || fresh.length === 0)) return undefined
      if (!children || children.length === 0) return children
      return [{ ...only, children, data: { ...only.data, sourcetableHeld: only.children } }]
    },
  }
}

/** A link in mid-cell goes to the same words in the new text, and a footnote or image to its end. */
function keepInnerMarkup(old: PhrasingContent[], fresh: PhrasingContent[], kind: FreshColumn['kind']) {
  const ornaments = findOrnaments(old)
  const given = targetsOf(fresh)
  const nodes = [...fresh]
  const marks: PhrasingContent[] = []
  for (const [index, node] of old.entries()) {
    const tag = tagOf(node)
    if (ornaments[index] && (!tag?.step || /^su[bp]$/.test(tag.name))) marks.push(node)
    else if (node.type === 'linkReference' || (node.type === 'link' && targetOf(node) && !given.includes(node.url))) {
      // In prose the link may be from the old comment, and goes with its words.
      if (!relink(nodes, node) && (kind !== 'prose' || hasOwnMarkup([node]))) return undefined
    } else if (hasOwnMarkup([node])) return undefined
  }
  return [...nodes, ...marks]
}

function relink(nodes: PhrasingContent[], link: PhrasingContent): boolean {
  const label = wordsOf([link])
  const at = nodes.findIndex((node) =>
    node.type === 'text' ? node.value.includes(label) : node.type === 'inlineCode' && node.value === label,
  )
  const holder = nodes[at]
  if (!holder || !('value' in holder)) return false
  const from = holder.value.indexOf(label)
  nodes.splice(at, 1, ...text(holder.value.slice(0, from)), link, ...text(holder.value.slice(from + label.length)))
  return true
}
