import type { Nodes, Root } from 'mdast'
import type { Position } from '../../../directives/problem.js'
import { descendants } from '../../hosts/mdast.js'
import { relinkHtml } from './links.js'

export interface PageLink extends Position {
  url: string
  /** An image or the like. */
  embedded: boolean
}

/**
 * Every address of a filled page. `written` is its nodes from before the filling: a link that a request has made is
 * placed at the first of them that is gone, which is the request.
 */
export function linksIn(tree: Root, written: Nodes[]): PageLink[] {
  const order = new Map(written.map((node, index) => [node, index]))
  const nodes = descendants(tree)
  const references = new Map(nodes.flatMap((node) => ('referenceType' in node ? [[node.identifier, node.type]] : [])))
  const links: PageLink[] = []
  let last = -1
  for (const node of nodes) {
    last = order.get(node) ?? last
    const { line = 1, column = 1 } =
      (order.has(node) ? node : (written[last + 1] ?? written[last]))?.position?.start ?? {}
    if (node.type === 'link' || node.type === 'image')
      links.push({ url: node.url, embedded: node.type === 'image', line, column })
    if (node.type === 'definition' && references.has(node.identifier))
      links.push({ url: node.url, embedded: references.get(node.identifier) === 'imageReference', line, column })
    if (node.type !== 'html') continue
    relinkHtml(node.value, (url, embedded) => {
      const above = node.value.slice(0, Math.max(0, node.value.indexOf(url))).split('\n')
      const start = (above.at(-1)?.length ?? 0) + (above.length > 1 ? 1 : column)
      links.push({ url, embedded, line: line + above.length - 1, column: start })
      return url
    })
  }
  return links
}
