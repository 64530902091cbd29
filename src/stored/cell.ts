import type { PhrasingContent } from 'mdast'
import { runsOf, squeeze, wordsOf } from '../names/runs.js'

export interface Cell {
  nodes: PhrasingContent[]
  /** The markdown that it was read from, for a cell that is on the page already. */
  raw?: string
}

export const EMPTY: Cell = { nodes: [], raw: '' }

/** A dash or a non-breaking space is only a placeholder for an empty cell. */
export const isFilled = (cell: Cell | undefined): boolean =>
  cell?.nodes.some((node) => node.type !== 'text' || /[^\s–—-]/.test(node.value)) ?? false

/** The nodes and all that they hold. */
export const flatten = (nodes: PhrasingContent[]): PhrasingContent[] =>
  nodes.flatMap((node) => ('children' in node ? [node, ...flatten(node.children)] : node))

/** GFM makes a link of any address in plain text, which says nothing more than the text does. */
export function targetOf(node: PhrasingContent): string | undefined {
  if (node.type !== 'link') return undefined
  const text = wordsOf(node.children)
  return [text, `mailto:${text}`, `http://${text}`].includes(node.url) ? undefined : node.url
}

export const targetsOf = (nodes: PhrasingContent[]): string[] => flatten(nodes).flatMap((node) => targetOf(node) ?? [])

/** The words, in which the spaces of code count: `"a  b"` is not `"a b"`. One space between two words is like any. */
export function exactWordsOf(nodes: PhrasingContent[] = []): string {
  const shield = (code: string) =>
    code.replace(/(?<=\S) (?=\S)|(\s)/g, (space, odd) => (odd ? `\0${odd.charCodeAt(0)};` : space))
  const text = runsOf(nodes).reduce((all, run) => all + (run.style === 'code' ? shield(run.text) : run.text), '')
  return squeeze(text).replace(/\0(\d+);/g, (_, code) => String.fromCharCode(Number(code)))
}

/** A cell for a message. */
export const says = (nodes: PhrasingContent[]): string =>
  exactWordsOf(nodes) + targetsOf(nodes).reduce((all, url) => `${all} (${url})`, '')

/** Whether a stored cell has the words and the links of a fresh one. More links, and any styling, are the author's. */
export function agrees(stored: PhrasingContent[], fresh: PhrasingContent[]): boolean {
  const text = exactWordsOf(fresh)
  // The tags of `m<sup>2</sup>` may be styling, too.
  const untagged = stored.filter((node) => node.type !== 'html' || /^<\/?(?:br|code)\b/.test(node.value))
  if (exactWordsOf(stored) !== text && (untagged.length === stored.length || exactWordsOf(untagged) !== text))
    return false
  const wanted = targetsOf(fresh)
  const targets = wanted.length > 0 ? targetsOf(stored) : []
  return wanted.every((url) => targets.includes(url))
}
