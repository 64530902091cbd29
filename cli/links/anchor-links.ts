import type { Nodes } from 'mdast'
import { dirname, join } from 'pathe'
import type { Position } from '../../directives/problem.js'
import { decodePath } from '../../plugin/site/content/addresses.js'
import { parsePage } from '../../src/markdown/parse-page.js'

/** A link with a `#`, found by a regex. It may still turn out to be inside code or a comment. */
export interface AnchorLink {
  /** Empty for the page itself. */
  path: string
  anchor: string
  offset: number
}

/** `](errors.md#fault-jam`, `]: errors.md#fault-jam`, `href="errors.md#fault-jam`. */
const LINK = /(?<=\]\([ \t]*<?|\]:[ \t]*<?|\b(?:href|to)=["'])([^\s#()<>"':?]*)(?:\?[^\s#()<>"']*)?#([^\s()<>"']+)/g
const PAGE = /\.(?:mdx?|markdown)$/i

export function anchorLinks(text: string): AnchorLink[] {
  const links: AnchorLink[] = []
  // Most pages have none, and this is the cheapest way to tell.
  if (!/[^\s#]#[^\s#]|: +#[^\s#]/.test(text)) return links
  for (const { 1: path = '', 2: anchor = '', index } of text.matchAll(LINK)) {
    if (!path.startsWith('//')) links.push({ path: decodePath(path), anchor: decodePath(anchor), offset: index })
  }
  return links
}

export const namesFile = (path: string): boolean => path === '' || PAGE.test(path)

/**
 * The files that a link may mean. Hosts differ: `../errors/` may start from the page as if it were a folder, and
 * `/errors` from any folder between the page and the project's root.
 */
export function candidateFiles(page: string, path: string, root: string): string[] {
  if (path === '') return [page]
  const folders = (folder: string): string[] =>
    folder.length > root.length ? [folder, ...folders(dirname(folder))] : [folder]
  const starts = path.startsWith('/')
    ? folders(dirname(page))
    : [dirname(page), ...(PAGE.test(path) ? [] : [page.replace(PAGE, '')])]
  const stem = path.replace(/\.html$|\/$/, '')
  const names = PAGE.test(path)
    ? [path]
    : ['.md', '.mdx', '/index.md', '/index.mdx', '/README.md'].map((end) => stem + end)
  return starts.flatMap((start) => names.map((name) => join(start, name)))
}

/** Those that are links to a markdown parser too, with their places. */
export function realLinks<Link extends AnchorLink>(links: Link[], text: string, page: string): (Link & Position)[] {
  const tree = parsePage(text, page)
  const holds = ({ position }: Nodes, offset: number) =>
    (position?.start.offset ?? 0) <= offset && offset < (position?.end.offset ?? 0)
  function nodeAt(node: Nodes, offset: number): Nodes {
    const child = 'children' in node ? node.children.find((one) => holds(one, offset)) : undefined
    return child ? nodeAt(child, offset) : node
  }
  return links.flatMap((link) => {
    const node = nodeAt(tree, link.offset)
    const { line = 1, column = 1, offset = 0 } = node.position?.start ?? {}
    if (node.type === 'link' || node.type === 'definition') return { ...link, line, column }
    if (node.type !== 'html' || !/=["']$/.test(text.slice(link.offset - 2, link.offset))) return []
    const before = text.slice(offset, link.offset)
    if (before.lastIndexOf('<!--') > before.lastIndexOf('-->')) return []
    const lines = text.slice(0, link.offset).split(/\r\n?|\n/)
    return { ...link, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 }
  })
}
