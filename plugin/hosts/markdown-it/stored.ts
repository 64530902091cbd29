import type { Token } from 'markdown-it'
import type { PhrasingContent, Root, RootContent } from 'mdast'
import { findRegions, type Region } from '../../../directives/marker.js'
import type { Page } from '../../../src/page/page.js'
import { readRegion } from '../../../src/stored/resolve.js'
import { showRegion } from '../../../src/stored/show.js'
import { fitTables } from '../fit/tables.js'

/** A region, and the indexes of its two markers among the host's tokens. */
export interface StoredSpan {
  region: Region
  first: number
  last: number
}

/** How the host renders. */
export interface Rendering {
  toTokens(nodes: RootContent[]): Token[]
  renderCell(inline: Token): string
}

const lineOf = (node: RootContent | undefined) => (node?.position?.start.line ?? 0) - 1

/** The index of the token of `type` on each line. */
const byLine = (tokens: Token[], type: string) =>
  new Map(tokens.flatMap((token, index) => (token.type === type && token.map ? [[token.map[0], index]] : [])))

/** Regions are read as `sync` reads them, so that both pair the same rows. They count where the host sees markers too. */
export function findStored(tokens: Token[], tree: Root): StoredSpan[] {
  const markers = byLine(tokens, 'html_block')
  return findRegions(tree).flatMap(({ region }) => {
    const first = markers.get(lineOf(region.opening))
    const last = markers.get(lineOf(region.closing ?? region.opening))
    return first !== undefined && last !== undefined ? [{ region, first, last }] : []
  })
}

/**
 * Puts a region's fresh content into `answers`, which has an entry for each of the host's tokens. The author's cells and
 * blocks are rendered by the host, from its own tokens, so that its syntax works in them.
 */
export function showStored(
  page: Page,
  { region, first, last }: StoredSpan,
  { text, depth }: { text: string; depth: number },
  answers: Token[][],
  host: Rendering,
): void {
  const reading = readRegion(region)
  const nodes = showRegion(page, reading, text, depth)
  if (reading.isProse) {
    answers[last] = []
    answers[first] = host.toTokens(nodes)
    return
  }

  const tokens = answers.slice(first + 1, last).flat()
  const rowStarts = byLine(tokens, 'tr_open')
  const hostCells = new Map<PhrasingContent[], Token | undefined>()
  for (const row of rowsOf(region.content)) {
    const start = rowStarts.get(lineOf(row))
    // After `tr_open`, each cell is three tokens: its opening, its content and its closing.
    for (const [index, cell] of row.children.entries())
      if (start !== undefined) hostCells.set(cell.children, tokens[start + 2 + index * 3])
  }
  fitTables(nodes)
  for (const cell of rowsOf(nodes).flatMap((row) => row.children)) {
    const inline = hostCells.get(cell.children)
    if (inline?.type === 'inline') cell.children = [{ type: 'html', value: host.renderCell(inline) }]
  }
  const hostBlocks = blocksByLine(tokens)
  answers.fill([], first, last + 1)[first] = nodes.flatMap((node) => {
    const { start, end } = node.position ?? {}
    if (!start || !end) return host.toTokens([node])
    return Array.from(
      { length: end.line - start.line + 1 },
      (_, down) => hostBlocks.get(start.line - 1 + down) ?? [],
    ).flat()
  })
}

const rowsOf = (nodes: RootContent[]) => nodes.flatMap((node) => (node.type === 'table' ? node.children : []))

/** The tokens of each outermost block, by its first line. */
function blocksByLine(tokens: Token[]): Map<number, Token[]> {
  const blocks = new Map<number, Token[]>()
  let block: Token[] = []
  let open = 0
  for (const token of tokens) {
    if (open === 0 && token.map) {
      block = []
      blocks.set(token.map[0], block)
    }
    block.push(token)
    open += token.nesting
  }
  return blocks
}
