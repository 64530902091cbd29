import type { Nodes, Paragraph, Parents, RootContent } from 'mdast'
import type {} from 'remark-directive'
import type { Written } from './written.js'

export interface FoundRequest {
  written: Written
  node: RootContent
  parent: Parents
}

/** False where a page is sure to hold no request, nor a misspelt one, so that it costs nothing more. */
export const mayHoldRequest = (markdown: string): boolean =>
  /source[-_]?tab|:source[-_]?value|[`~]{3} ?s[a-z]{8,11}\s+[\w-]+:/i.test(markdown)

/** The requests in a tree, in page order. `markdown` is the text it was parsed from, where that is at hand. */
export function findRequests(
  parent: Parents,
  markdown = '',
  found: FoundRequest[] = [],
  inLink = false,
): FoundRequest[] {
  for (const node of parent.children) {
    const written = writtenAs(node, markdown, inLink)
    if (written) found.push({ written, node, parent })
    else if ('children' in node) findRequests(node, markdown, found, inLink || node.type.startsWith('link'))
  }
  return found
}

/** A paragraph that starts like a directive and names a file, but that the parser took for none. */
const MISTYPED = /^:+source(?:table|value) ?(?:\[[^\]\n]*\] ?)?\{[^}]*\bfile\b/

export function isMistyped(paragraph: Paragraph, markdown: string): boolean {
  const [first] = paragraph.children
  // With an escape, the author shows a directive on purpose.
  return first?.type === 'text' && MISTYPED.test(first.value) && !/^:*[\\&]/.test(sliceOf(paragraph, markdown))
}

function writtenAs(node: RootContent, markdown: string, inLink: boolean): Written | undefined {
  const { line = 1, column = 1 } = node.position?.start ?? {}
  if (node.type === 'code' && node.lang?.toLowerCase() === 'sourcetable') {
    return { kind: 'fence', body: node.value, ...(node.meta && { meta: node.meta }), line, column }
  }
  if (node.type === 'paragraph' && isMistyped(node, markdown))
    return { kind: 'leaf', attributes: {}, mistyped: true, line, column }
  if (node.type !== 'leafDirective' && node.type !== 'textDirective') return undefined
  const place = { attributes: node.attributes ?? {}, text: sliceOf(node, markdown), line, column }
  if (node.name !== (node.type === 'leafDirective' ? 'sourcetable' : 'sourcevalue')) return undefined
  // The label as typed: markdown would read `__version__` as bold.
  const label = /^:+\w+\[(.*?)\](?:\{|$)/s.exec(place.text)?.[1]?.replace(/\\(\W|_)|`/g, '$1')
  const labelled = { label: label ?? wordsOf(node), ...place }
  return node.type === 'leafDirective' ? { kind: 'leaf', ...labelled } : { kind: 'inline', inLink, ...labelled }
}

export const sliceOf = ({ position }: Nodes, markdown: string): string =>
  position ? markdown.slice(position.start.offset, position.end.offset) : ''

const wordsOf = (node: Nodes): string =>
  'value' in node ? node.value : 'children' in node ? node.children.map(wordsOf).join('') : ''
