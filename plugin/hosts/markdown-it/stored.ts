import type { Token } from 'markdown-it'
import type { PhrasingContent, RootContent } from 'mdast'
import { findRegions, type Region } from '../../../directives/marker.js'
import { parsePage } from '../../../src/markdown/parse-page.js'
import type { Page } from '../../../src/page/page.js'
import { regionNodes, showRegion } from '../../../src/stored/resolve.js'
import { fitTables } from '../fit/tables.js'

/** A stored table, and the indexes of its two markers among the host's tokens. */
export interface StoredSpan {
  region: Region
  first: number
  last: number
}

const indexAt = (tokens: Token[], type: string, node: RootContent | undefined) =>
  tokens.findIndex((token) => token.type === type && token.map?.[0] === (node?.position?.start.line ?? 0) - 1)

/** Stored tables are read as `sync` reads them, so that both pair the same rows. They count where the host sees markers too. */
export function findStored(tokens: Token[], text: string): StoredSpan[] {
  if (!tokens.some(({ type, content }) => type === 'html_block' && /<!--\s*\/?sourcetable/i.test(content))) return []
  return findRegions(parsePage(text)).flatMap(({ region }) => {
    const first = indexAt(tokens, 'html_block', region.opening)
    const last = indexAt(tokens, 'html_block', region.closing ?? region.opening)
    return first >= 0 && last >= 0 ? [{ region, first, last }] : []
  })
}

/** The fresh table. The author's cells are rendered by the host, from `tokens`, so that its own syntax works in them. */
export function showStored(
  page: Page,
  { region, text, tokens }: { region: Region; text: string; tokens: Token[] },
  renderCell: (inline: Token) => string,
): RootContent[] {
  const hostCells = new Map<PhrasingContent[], Token | undefined>()
  for (const row of rowsOf(region.content)) {
    const start = indexAt(tokens, 'tr_open', row)
    // After `tr_open`, each cell is three tokens: its opening, its content and its closing.
    for (const [index, cell] of row.children.entries())
      if (start >= 0) hostCells.set(cell.children, tokens[start + 2 + index * 3])
  }
  const nodes = regionNodes(showRegion(page, region, text))
  fitTables(nodes)
  for (const cell of rowsOf(nodes).flatMap((row) => row.children)) {
    const inline = hostCells.get(cell.children)
    if (inline?.type === 'inline') cell.children = [{ type: 'html', value: renderCell(inline) }]
  }
  return nodes
}

const rowsOf = (nodes: RootContent[]) => nodes.flatMap((node) => (node.type === 'table' ? node.children : []))
