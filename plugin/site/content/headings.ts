import GithubSlugger from 'github-slugger'
import type { Heading, Nodes, Parents } from 'mdast'
import { plainText } from '../../hosts/plain-text.js'
import { CUSTOM_ID } from './page-head.js'

/** Gives each heading GitHub's id, or the one that it names with `{#id}`. */
export function identifyHeadings(tree: Parents): Map<Heading, string> {
  const slugger = new GithubSlugger()
  const ids = new Map<Heading, string>()
  for (const heading of headingsIn(tree)) {
    const custom = takeCustomId(heading)
    // GitHub's id has no dash for a line break.
    const words = heading.children.map((node) => (node.type === 'break' ? '' : plainText(node))).join('')
    const id = slugger.slug(custom ?? (words.trim() || 'section'), custom !== undefined)
    heading.data = { ...heading.data, hProperties: { id } }
    ids.set(heading, id)
  }
  return ids
}

/** Of a heading or a row. Empty for a node that has none. */
export const idOf = (node: Nodes): string => String(node.data?.hProperties?.id ?? '')

const headingsIn = (parent: Parents): Heading[] =>
  parent.children.flatMap((node) => (node.type === 'heading' ? [node] : 'children' in node ? headingsIn(node) : []))

function takeCustomId({ children }: Heading): string | undefined {
  const last = children.at(-1)
  if (last?.type !== 'text') return undefined
  const id = CUSTOM_ID.exec(last.value)?.[1]
  last.value = last.value.replace(CUSTOM_ID, '')
  return id
}
