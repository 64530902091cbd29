import type { AlignType, List, Paragraph, RootContent, Table, TableCell } from 'mdast'
import { sliceOf } from '../../directives/find.js'
import type { Region } from '../../directives/marker.js'
import type { Request } from '../../directives/options.js'
import { Fault } from '../../directives/problem.js'
import { wordsOf } from '../names/runs.js'
import { INCOMPLETE_NOTE } from '../table/table.js'
import type { Cell } from './cell.js'

/** The start of the note that a site shows where it leaves out the author's text. */
export const LEFT_OUT_NOTE = 'This page is out of date.'

export interface StoredRow {
  cells: Cell[]
  /** The words of its caption; empty for none. */
  caption: string
  /** The markdown of the whole line, or of a list's item. */
  raw: string
  /** A list item's `[x] `. */
  checkbox?: string
  /** It has fewer cells than the header. */
  isShort?: boolean
  /** It lacks the pipe that the header starts with: a sentence that touches the table. */
  isSentence?: boolean
  isLast: boolean
  /** The rows below it that only continue the author's cells. */
  continued: StoredRow[]
}

export interface StoredTable {
  /** `nodes` are those inside the bold. */
  caption?: Cell
  header: Cell[]
  align: AlignType[]
  rows: StoredRow[]
  isOrdered?: boolean
}

export interface Stored {
  tables: StoredTable[]
  notes: string[]
}

/** The text of a note that we put below the rows, if the block is one. */
export function noteIn(node: RootContent): string | undefined {
  const words =
    node.type === 'paragraph' &&
    node.children[0]?.type === 'emphasis' &&
    node.children.length === 1 &&
    wordsOf(node.children)
  return words && [INCOMPLETE_NOTE, LEFT_OUT_NOTE].some((start) => words.startsWith(start)) ? words : undefined
}

export const boldIn = (node: RootContent): Paragraph['children'] | undefined =>
  node.type === 'paragraph' && node.children.length === 1 && node.children[0]?.type === 'strong'
    ? node.children[0].children
    : undefined

/** What is between the markers. Throws where that holds something which a rewrite would lose. */
export function readStored({ content }: Region, request: Request, markdown: string): Stored {
  const stored: Stored = { tables: [], notes: [] }
  const isBody = (node: RootContent | undefined) => node?.type === (request.as ?? 'table')
  let caption: Cell | undefined
  for (const [index, node] of content.entries()) {
    const bold = boldIn(node)
    const note = noteIn(node)
    if (bold && request.group_by && isBody(content[index + 1]))
      caption = { nodes: bold, raw: oneLine(sliceOf(node, markdown)) }
    else if (note) stored.notes.push(note)
    else if (!isBody(node) || (stored.tables.length > 0 && !request.group_by)) throw stray(node, fixFor(node, request))
    else {
      const words = wordsOf(caption?.nodes)
      if (node.type === 'list') stored.tables.push({ caption, ...readList(node, words, markdown) })
      if (node.type === 'table') stored.tables.push({ caption, ...readTable(node, words, markdown) })
      caption = undefined
    }
  }
  return stored
}

/** Wrapped lines as one, without the prefixes of a quote or a list. */
export const oneLine = (markdown: string): string =>
  markdown.replace(/(?: {2,}|\\)(?=[\r\n])/g, '<br>').replace(/[ \t]*[\r\n][\s>]*/g, ' ')

function fixFor(node: RootContent, { as = 'table', group_by }: Request): string | undefined {
  if ((node.type === 'table' || node.type === 'list') && node.type !== as)
    return `The request asks for a ${as}: write "as: ${node.type}", or delete the ${node.type}.`
  if (node.type === 'paragraph' && wordsOf(node.children).startsWith('|'))
    return 'A table needs a line such as "| --- | --- |" under its header, with as many cells.'
  if (!group_by && (boldIn(node) || node.type === as))
    return 'Move it outside them, or add "group_by" for several tables with captions.'
  if (node.type !== 'heading') return undefined
  return group_by
    ? 'Move it outside them, or make it a caption: **Text**.'
    : 'Move it outside them, or write "as: prose" to guard text as it is.'
}

const stray = (node: RootContent, fix = 'Move it outside them.') =>
  new Fault(
    'invalid-fence',
    `Line ${node.position?.start.line} is between the markers but is not part of the stored table. ${fix}`,
  )

function readTable({ children: [head, ...body], align }: Table, caption: string, markdown: string): StoredTable {
  const header = head?.children.map((cell) => readCell(cell, markdown)) ?? []
  const hasPipe = head && sliceOf(head, markdown).trimStart().startsWith('|')
  const rows = body.map((row): StoredRow => {
    const cells = row.children.map((cell) => readCell(cell, markdown))
    if (cells.slice(header.length).some(({ nodes }) => nodes.length > 0)) {
      const message = `The row on line ${row.position?.start.line} has more cells than the header. Write a "|" inside a cell as "\\|".`
      throw new Fault('invalid-fence', message)
    }
    const raw = sliceOf(row, markdown).trim()
    const isSentence = hasPipe && !raw.startsWith('|') && !raw.endsWith('|')
    return {
      cells,
      caption,
      raw,
      isShort: cells.length < header.length,
      isSentence,
      isLast: row === body.at(-1),
      continued: [],
    }
  })
  return { header, align: align ?? [], rows }
}

/** A cell's range includes the pipe before it and, for the last of a row, the one after. */
function readCell(cell: TableCell, markdown: string): Cell {
  return {
    nodes: cell.children,
    raw: sliceOf(cell, markdown)
      .trim()
      .replace(/^\|/, '')
      .replace(/(?<!\\)((?:\\\\)*)\|$/, '$1')
      .trim(),
  }
}

/** A list is read as a table of one column. */
function readList({ children, ordered }: List, caption: string, markdown: string): StoredTable {
  const rows = children.map((item): StoredRow => {
    const [first, second] = item.children
    if (second || (first && first.type !== 'paragraph')) throw stray(second ?? (first as RootContent))
    const checkbox = typeof item.checked === 'boolean' ? `[${item.checked ? 'x' : ' '}] ` : undefined
    const raw = first ? oneLine(sliceOf(first, markdown)).replace(checkbox ? /^\[[ xX]\]\s+/ : '', '') : ''
    return {
      cells: [{ nodes: first?.children ?? [], raw }],
      caption,
      raw,
      checkbox,
      isLast: item === children.at(-1),
      continued: [],
    }
  })
  return { header: [{ nodes: [] }], align: [], rows, isOrdered: ordered ?? false }
}
