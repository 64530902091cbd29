import type { AlignType, List, RootContent, TableCell } from 'mdast'
import type { Region } from '../../directives/marker.js'
import type { Request } from '../../directives/options.js'
import { Fault } from '../../directives/problem.js'
import { INCOMPLETE_NOTE } from '../table/table.js'
import { type Cell, wordsOf } from './cell.js'

export interface StoredTable {
  caption?: string
  header: Cell[]
  align: AlignType[]
  rows: Cell[][]
}

export interface Stored {
  tables: StoredTable[]
  note?: string
}

/** What stands between the markers. Throws where that holds something which a rewrite would lose. */
export function readStored({ content }: Region, request: Request, markdown: string): Stored {
  const stored: Stored = { tables: [] }
  const isBody = (node: RootContent | undefined) => node?.type === (request.as ?? 'table')
  let caption: string | undefined
  for (const [index, node] of content.entries()) {
    const only = node.type === 'paragraph' && node.children.length === 1 ? node.children[0] : undefined
    if (only?.type === 'strong' && request.group_by && isBody(content[index + 1])) caption = wordsOf([only])
    else if (only?.type === 'emphasis' && wordsOf([only]).startsWith(INCOMPLETE_NOTE)) stored.note = wordsOf([only])
    else if (!isBody(node) || (stored.tables.length > 0 && !request.group_by)) throw stray(node, fixFor(node, request))
    else {
      if (node.type === 'list') stored.tables.push({ caption, ...readList(node) })
      if (node.type === 'table') {
        const [header = [], ...rows] = node.children.map((row) => row.children.map((cell) => readCell(cell, markdown)))
        const overfull = rows.findIndex((cells) => cells.slice(header.length).some(({ nodes }) => nodes.length > 0))
        if (overfull >= 0) {
          const line = node.children[overfull + 1]?.position?.start.line
          throw new Fault(
            'invalid-fence',
            `The row on line ${line} has more cells than the header. Write a "|" inside a cell as "\\|".`,
          )
        }
        stored.tables.push({ caption, header, align: node.align ?? [], rows })
      }
      caption = undefined
    }
  }
  return stored
}

function fixFor(node: RootContent, { as = 'table', group_by }: Request): string | undefined {
  if ((node.type === 'table' || node.type === 'list') && node.type !== as)
    return `The request asks for a ${as}: write "as: ${node.type}", or delete the ${node.type}.`
  if (node.type === 'paragraph' && wordsOf(node.children).startsWith('|'))
    return 'A table needs a line such as "| --- | --- |" under its header, with as many cells.'
  const isCaption = node.type === 'paragraph' && node.children.length === 1 && node.children[0]?.type === 'strong'
  if (!group_by && (isCaption || node.type === as))
    return 'Move it outside them, or add "group_by" for several tables with captions.'
  return group_by && node.type === 'heading' ? 'Move it outside them, or make it a caption: **Text**.' : undefined
}

const stray = (node: RootContent, fix = 'Move it outside them.') =>
  new Fault(
    'invalid-fence',
    `Line ${node.position?.start.line} stands between the markers but is no part of the stored table. ${fix}`,
  )

/** A cell's extent takes in the pipe before it and, for the last of a row, the one after. */
function readCell({ children, position }: TableCell, markdown: string): Cell {
  const written = markdown.slice(position?.start.offset, position?.end.offset).trim()
  return {
    nodes: children,
    raw: written
      .replace(/^\|/, '')
      .replace(/(?<!\\)((?:\\\\)*)\|$/, '$1')
      .trim(),
  }
}

/** A list is read as a table of one column. */
function readList({ children }: List): StoredTable {
  const rows = children.map(({ children: [first, second] }) => {
    if (second || (first && first.type !== 'paragraph')) throw stray(second ?? (first as RootContent))
    return [{ nodes: first?.children ?? [] }]
  })
  return { header: [{ nodes: [] }], align: [], rows }
}
