import type { BlockContent, List, Table as MdastTable, Paragraph, PhrasingContent } from 'mdast'
import type {} from 'mdast-util-to-hast'
import type { Problem } from '../../directives/problem.js'
import type { Table, TableRow } from '../table/table.js'

const text = (value: string): PhrasingContent => ({ type: 'text', value })
const classed = (name: string) => ({ hProperties: { className: [name] } })
const anchored = ({ anchor }: TableRow) => (anchor ? { data: { hProperties: { id: anchor } } } : {})

/** Only plain mdast nodes, never `html`: that is what keeps a comment's text as text on every host. */
export function tableNodes(tables: Table[], layout: 'table' | 'list' = 'table', note?: string): BlockContent[] {
  const nodes = tables.flatMap((table): BlockContent[] => [
    ...(table.caption ? [captionBlock(table.caption)] : []),
    ...(layout === 'table' ? [asTable(table)] : table.rows.length > 0 ? [asList(table)] : []),
  ])
  return note ? [...nodes, noteBlock(note)] : nodes
}

export const captionBlock = (caption: string): Paragraph =>
  paragraph('sourcetable-caption', { type: 'strong', children: [text(caption)] })

export const noteBlock = (note: string): Paragraph =>
  paragraph('sourcetable-note', { type: 'emphasis', children: [text(note)] })

const paragraph = (className: string, child: PhrasingContent): Paragraph => ({
  type: 'paragraph',
  data: classed(className),
  children: [child],
})

function asTable({ columns, rows }: Table): MdastTable {
  const cells = (contents: PhrasingContent[][]) =>
    contents.map((children) => ({ type: 'tableCell' as const, children }))
  return {
    type: 'table',
    align: columns.map(({ align }) => align ?? null),
    data: classed('sourcetable'),
    children: [
      { type: 'tableRow', children: cells(columns.map(({ name }) => (name ? [text(name)] : []))) },
      ...rows.map((row) => ({ type: 'tableRow' as const, ...anchored(row), children: cells(row.cells) })),
    ],
  }
}

export const LIST_SEPARATOR = ' — '

/** A row as one item of a list. */
export const listLine = ({ cells }: Pick<TableRow, 'cells'>): PhrasingContent[] =>
  cells.filter((cell) => cell.length > 0).flatMap((cell, index) => (index > 0 ? [text(LIST_SEPARATOR), ...cell] : cell))

function asList({ rows }: Table): List {
  return {
    type: 'list',
    ordered: false,
    spread: false,
    data: classed('sourcetable'),
    children: rows.map((row) => ({
      type: 'listItem',
      spread: false,
      ...anchored(row),
      children: [{ type: 'paragraph', children: listLine(row) }],
    })),
  }
}

/** A cell as part of a sentence or a heading: on one line, and with no link inside a link. */
export const asPhrase = (nodes: PhrasingContent[], inLink = false): PhrasingContent[] =>
  nodes.flatMap((node): PhrasingContent[] => {
    if (node.type === 'break') return [text(' ')]
    if (!('children' in node)) return [node]
    const children = asPhrase(node.children, inLink)
    return node.type === 'link' && inLink ? children : [{ ...node, children }]
  })

const problemLine = ({ code, message }: Problem): PhrasingContent[] => [
  { type: 'inlineCode', value: code },
  text(` ${message}`),
]

/** What is shown instead of a table that could not be made. */
export const problemBlock = (problems: Problem[]): BlockContent => ({
  type: 'blockquote',
  data: { hProperties: { className: ['sourcetable-problem'], role: 'alert' } },
  children: problems.map((problem) => ({ type: 'paragraph', children: problemLine(problem) })),
})

/** What is shown instead of a value inside a sentence. */
export const problemPhrase = (problems: Problem[]): PhrasingContent => ({
  type: 'strong',
  data: classed('sourcetable-problem'),
  children: problems.flatMap((problem, index) => [...(index > 0 ? [text(' ')] : []), ...problemLine(problem)]),
})
