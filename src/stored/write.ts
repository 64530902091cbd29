import type { PhrasingContent } from 'mdast'
import { sliceOf } from '../../directives/find.js'
import { type MarkdownStyle, writeCell, writeMarkdown } from '../render/markdown.js'
import { listLine } from '../render/mdast.js'
import type { Cell } from './cell.js'
import type { MergedRow } from './entries.js'
import type { Merged, MergedTable } from './merge.js'
import { oneLine } from './read.js'

export interface Writing {
  /** The page that the author's nodes were parsed from. */
  markdown: string
  style: MarkdownStyle
}

const verbatim = (value: string): PhrasingContent => ({ type: 'html', value: oneLine(value) })

/** Nodes for the serialiser, in which the author's are written just as they were typed. */
export function asTyped(nodes: PhrasingContent[], markdown: string): PhrasingContent[] {
  return nodes.flatMap((node): PhrasingContent[] => {
    const { sourcetableHeld: held, sourcetableVerbatim } = node.data ?? {}
    if (sourcetableVerbatim && 'value' in node) return [verbatim(node.value)]
    if (!node.position) return ['children' in node ? { ...node, children: asTyped(node.children, markdown) } : node]
    if (!held || !('children' in node)) return [verbatim(sliceOf(node, markdown))]
    return [
      verbatim(markdown.slice(node.position.start.offset, held[0]?.position?.start.offset)),
      ...asTyped(node.children, markdown),
      verbatim(markdown.slice(held.at(-1)?.position?.end.offset, node.position.end.offset)),
    ]
  })
}

export const writeStyled = (type: 'strong' | 'emphasis', children: PhrasingContent[], style: MarkdownStyle): string =>
  writeMarkdown([{ type: 'paragraph', children: [{ type, children }] }], style)

/** The blocks of a merged table or list. */
export function writeMerged(
  { tables, align }: Merged,
  layout: 'table' | 'bullets' | 'numbers',
  { markdown, style }: Writing,
): string[] {
  const line = (cells: string[]) => `|${cells.map((cell) => (cell ? ` ${cell} ` : ' ')).join('|')}|`
  const row = (cells: Cell[]) => line(cells.map(({ raw, nodes }) => raw ?? writeCell(asTyped(nodes, markdown), style)))
  const rule = line(align.map((side) => (side ? { left: ':--', center: ':-:', right: '--:' }[side] : '---')))
  const asTable = ({ header, rows }: MergedTable) => [
    row(header),
    rule,
    ...rows.map(({ raw, cells }) => raw ?? row(cells)),
  ]

  function item({ raw, cells, checkbox = '' }: MergedRow, index: number): string {
    const children = asTyped(listLine({ cells: cells.map(({ nodes }) => nodes) }), markdown)
    const text = raw ?? writeMarkdown([{ type: 'paragraph', children }], style)
    return `${layout === 'numbers' ? `${index + 1}.` : '-'} ${checkbox}${text}`.trimEnd()
  }

  return tables
    .flatMap((table) => [
      ...(table.caption ? [table.caption.raw ?? writeStyled('strong', table.caption.nodes, style)] : []),
      (layout === 'table' ? asTable(table) : table.rows.map(item)).join('\n'),
    ])
    .filter(Boolean)
}
