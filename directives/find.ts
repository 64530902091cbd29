import type { Nodes, Parents, RootContent } from 'mdast'
import type {} from 'remark-directive'
import type { Written } from './written.js'

export interface Found {
  written: Written
  node: RootContent
  parent: Parents
}

/** False where a page is sure to hold no request, so that it costs nothing more. */
export const mayHoldRequest = (markdown: string): boolean => /sourcetable|:sourcevalue/i.test(markdown)

/** The requests in a tree, in page order. `markdown` is the text it was parsed from, where that is at hand. */
export function findRequests(parent: Parents, markdown = '', found: Found[] = []): Found[] {
  for (const node of parent.children) {
    const written = writtenAs(node, markdown)
    if (written) found.push({ written, node, parent })
    else if ('children' in node) findRequests(node, markdown, found)
  }
  return found
}

function writtenAs(node: RootContent, markdown: string): Written | undefined {
  const { line = 1, column = 1 } = node.position?.start ?? {}
  if (node.type === 'code' && node.lang?.toLowerCase() === 'sourcetable') {
    return { kind: 'fence', body: node.value, line, column }
  }
  if (node.type !== 'leafDirective' && node.type !== 'textDirective') return undefined
  const place = { attributes: node.attributes ?? {}, text: textOf(node, markdown), line, column }
  if (node.type === 'leafDirective') return node.name === 'sourcetable' ? { kind: 'leaf', ...place } : undefined
  if (node.name !== 'sourcevalue') return undefined
  // The label as typed: markdown would read `__version__` as bold.
  const label = /^:sourcevalue\[(.*?)\](?:\{|$)/s.exec(place.text)?.[1]?.replace(/\\(\W|_)|`/g, '$1')
  return { kind: 'inline', label: label ?? wordsOf(node), ...place }
}

const textOf = ({ position }: Nodes, markdown: string): string =>
  position ? markdown.slice(position.start.offset, position.end.offset) : ''

const wordsOf = (node: Nodes): string =>
  'value' in node ? node.value : 'children' in node ? node.children.map(wordsOf).join('') : ''
