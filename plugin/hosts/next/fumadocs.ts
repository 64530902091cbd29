// Fumadocs makes its search index, and the markdown that it gives to llms.txt, from slices of the page's own text.
// That text holds the requests and none of our rows, so we give it what replaced them.
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import type { Nodes, Parents, Root, RootContent } from 'mdast'
import { join } from 'pathe'
import type { Offer } from '../announcements.js'
import { descendants } from '../mdast.js'
import { plainText } from '../plain-text.js'

interface FumadocsPage extends Pick<Offer, 'tree' | 'file'> {
  signals: string[]
  /** The site's, from which Fumadocs is found. */
  folder: string
}

/** Adjacent nodes that filling removed, and their replacement. */
interface Replacement {
  parent: Parents
  removed: RootContent[]
  added: RootContent[]
}

type ReplaceSource = (file: object, node: object, markdown: string) => void

export async function fillFumadocsPage(
  { tree, file, signals, folder }: FumadocsPage,
  fill: () => Promise<unknown>,
): Promise<void> {
  // Fumadocs has a cache of its own in front of the compiler, which knows only the files registered here.
  const { _compiler: compiler } = file.data as { _compiler?: { addDependency(path: string): void } }
  for (const signal of signals) compiler?.addDependency(signal)

  const before = childrenByParent(tree)
  await fill()
  const [replaceSource, { writeMarkdown }] = await Promise.all([
    loadReplaceSource(folder),
    import('../../../src/render/markdown.js'),
  ])
  for (const { parent, removed, added } of [...before].flatMap(([node, children]) => replacementsIn(node, children))) {
    const isInline = removed[0]?.type === 'textDirective'
    const nodes = (isInline ? [{ type: 'paragraph', children: added }] : added).map(withPlainNodes)
    const position = { start: removed[0]?.position?.start, end: removed.at(-1)?.position?.end }
    const markdown = writeMarkdown(nodes, { mdx: true })
    replaceSource?.(file, { position }, parent.type === 'tableCell' ? markdown.replaceAll('|', '\\|') : markdown)
    if (!isInline) addSearchRecords(added)
  }
}

function childrenByParent(tree: Root): Map<Parents, RootContent[]> {
  return new Map(
    [tree, ...descendants(tree)].flatMap((node) => ('children' in node ? [[node, [...node.children]]] : [])),
  )
}

function replacementsIn(parent: Parents, before: RootContent[]): Replacement[] {
  const after: RootContent[] = parent.children
  const old = new Set(before)
  const kept = new Set(after.filter((node) => old.has(node)))
  /** The nodes before the first kept one, then those after each kept one. */
  function gapsIn(nodes: RootContent[]): RootContent[][] {
    const gaps: RootContent[][] = [[]]
    for (const node of nodes) kept.has(node) ? gaps.push([]) : gaps.at(-1)?.push(node)
    return gaps
  }
  const added = gapsIn(after)
  return gapsIn(before).flatMap((removed, index) =>
    removed.length > 0 ? [{ parent, removed, added: added[index] ?? [] }] : [],
  )
}

/** A copy for the serialiser, in which the text that we hide from the host's plugins is text again. */
const withPlainNodes = (node: object): RootContent =>
  JSON.parse(JSON.stringify(node), (key, value) => (key === 'type' && value === 'sourcetableText' ? 'text' : value))

/** A record for each row, so that a result leads to that row. */
function addSearchRecords(blocks: RootContent[]): void {
  let section: unknown
  for (const block of blocks) {
    if (block.type === 'heading') section = block.data?.hProperties?.id
    const rows: Nodes[] =
      block.type === 'table' ? block.children.slice(1) : block.type === 'list' ? block.children : [block]
    const contents = rows.map((row) => ({
      heading: row.data?.hProperties?.id ?? section,
      // A record is markdown.
      content: plainText(row).replace(/[\\`*_[\]<>{}&~]/g, '\\$&'),
    }))
    Object.assign(block, { data: { ...block.data, structuredData: { contents } } })
  }
}

/** Nothing where Fumadocs is older, and writes that markdown from the tree. */
async function loadReplaceSource(folder: string): Promise<ReplaceSource | undefined> {
  let path: string
  try {
    path = createRequire(join(folder, 'package.json')).resolve('fumadocs-core/mdx-plugins/stringifier')
  } catch {
    return undefined
  }
  return (await import(/* @vite-ignore */ pathToFileURL(path).href)).replaceSource
}
