import type { RootContent } from 'mdast'
import { wordsOf } from '../names/runs.js'
import { tableNodes } from '../render/mdast.js'
import type { Merged } from './merge.js'
import type { MergedSections } from './sections/merge.js'

/** A merged table or list for a site. Captions and headers keep the author's links and footnotes. */
export function mergedNodes({ tables, align }: Merged, isList: boolean): RootContent[] {
  return tables.flatMap(({ caption, header, rows }) => {
    const table = {
      caption: wordsOf(caption?.nodes),
      columns: header.map(({ nodes }, index) => ({ name: wordsOf(nodes), align: align[index] ?? undefined })),
      rows: rows.map(({ anchor, cells }) => ({ name: '', anchor, cells: cells.map(({ nodes }) => nodes) })),
    }
    const nodes = tableNodes([table], isList ? 'list' : 'table')
    for (const node of nodes) {
      if (node.type === 'paragraph' && caption) node.children = [{ type: 'strong', children: caption.nodes }]
      if (node.type !== 'table') continue
      for (const [index, cell] of node.children[0]?.children.entries() ?? []) cell.children = header[index]?.nodes ?? []
    }
    return nodes
  })
}

/** The blocks are copies, since a host that is sent only the changes to its tree can't follow a block that moves. */
export const mergedSectionNodes = ({ sections }: MergedSections): RootContent[] =>
  sections.flatMap(({ caption, heading, blocks }) =>
    [caption, heading, ...blocks].flatMap((node) => (node ? { ...node } : [])),
  )
