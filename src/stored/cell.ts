import type { PhrasingContent } from 'mdast'

export interface Cell {
  nodes: PhrasingContent[]
  /** The markdown that it was read from, for a cell that is on the page already. */
  raw?: string
}

function walk(nodes: PhrasingContent[], targets: string[]): string {
  return nodes
    .map((node) => {
      if (node.type === 'break') return ' '
      if (node.type === 'html') return /^<br\b/i.test(node.value) ? ' ' : ''
      const text = 'children' in node ? walk(node.children, targets) : 'value' in node ? node.value : ''
      // GFM makes a link of any address in plain text, which says nothing more than the text does.
      if (node.type === 'link' && ![text, `mailto:${text}`, `http://${text}`].includes(node.url)) targets.push(node.url)
      return text
    })
    .join('')
}

/** What a reader sees, with no padding or styling. */
export const wordsOf = (nodes: PhrasingContent[] = []): string => walk(nodes, []).replace(/\s+/g, ' ').trim()

/** The words and the link targets: two cells that say the same are no difference. */
export function says(nodes: PhrasingContent[] = []): string {
  const targets: string[] = []
  walk(nodes, targets)
  return wordsOf(nodes) + targets.map((url) => ` (${url})`).join('')
}
