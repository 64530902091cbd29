// Marks up tables so that ../table-style.ts can fit them to any width without JavaScript. The header row says how
// wide the table must be to have columns (`data-needs`); in less room each row is stacked, and a fact shows its
// `data-label`. All of it goes into the nodes' `data`, so their text and their markdown stay as they were.
import type { Properties } from 'hast'
import type { Nodes, Parents, RootContent, Table } from 'mdast'
import { addBreaks } from './breaks.js'
import { type Column, leavesOf, measureColumns } from './columns.js'

/** In rem: any phone has this much room. */
const ALWAYS_FITS = 18
/** In rem: the narrowest column that a host has on a desktop. A wider table gives up some of the host's padding. */
const WIDEST_ROOMY = 38
const WIDEST = 999
/** A container query can't read a variable, so a table's width is rounded up to one of these. */
export const WIDTH_STEPS = [...Array.from({ length: 22 }, (_, step) => 20 + 2 * step), 68, 76, 88, WIDEST]

const hasClass = (node: Nodes | undefined, name: string) => [node?.data?.hProperties?.className].flat().includes(name)
const isOurs = (table: Table) => hasClass(table, 'sourcetable')

function addProperties(node: Nodes, properties: Properties): void {
  node.data = { ...node.data, hProperties: { ...node.data?.hProperties, ...properties } }
}

/** Marks the tables in and below `nodes`: by default only ours, since a host's own are the host's to style. */
export function fitTables(nodes: RootContent[], isWanted: (table: Table) => boolean = isOurs): void {
  const groups: Table[][] = []
  for (const [index, node] of nodes.entries()) {
    if (node.type !== 'table') {
      if (mayHoldTables(node)) fitTables(node.children, isWanted)
    } else if (isWanted(node)) {
      const group = groups.at(-1)
      const previous = group?.at(-1)
      const follows = previous && previous === nodes[index - 2] && hasClass(nodes[index - 1], 'sourcetable-caption')
      if (follows && headerOf(previous) === headerOf(node)) group?.push(node)
      else groups.push([node])
    }
  }
  groups.forEach(fitGroup)
}

const mayHoldTables = (node: Nodes): node is Parents => 'children' in node && node.type !== 'paragraph'

const headerOf = ({ children: [header] }: Table) =>
  JSON.stringify(header?.children.map((cell) => leavesOf(cell).map(({ value }) => value)))

const widthOf = (columns: Column[]) => columns.reduce((sum, column) => sum + column.width, 0)

/** The tables of one `group_by` are measured as one, so that their columns line up and they are stacked together. */
function fitGroup(tables: Table[]): void {
  const header = tables[0]?.children[0]
  if (!header) return
  const rows = tables.flatMap(({ children }) => children.slice(1))
  const roomy = measureColumns(header, rows, false)
  const isDense = widthOf(roomy) > WIDEST_ROOMY
  const columns = isDense ? measureColumns(header, rows, true) : roomy
  const width = widthOf(columns)
  for (const leaf of rows.flatMap(leavesOf)) addBreaks(leaf)
  if (width <= ALWAYS_FITS && tables.length === 1) return

  for (const head of tables.flatMap(({ children }) => children.slice(0, 1))) {
    addProperties(head, {
      dataNeeds: String(WIDTH_STEPS.find((step) => step >= width) ?? WIDEST),
      ...(isDense && { dataDense: '' }),
    })
    if (tables.length === 1) continue
    for (const [index, cell] of head.children.entries()) addProperties(cell, alignedHeader(columns, index))
  }
  const marks = columns.map(cellProperties)
  for (const row of rows) {
    for (const [index, cell] of row.children.entries()) if (marks[index]) addProperties(cell, marks[index])
  }
}

/** The description, or else the last column, takes the room that is left. */
function alignedHeader(columns: Column[], index: number): Properties {
  const filling = columns.find(({ role }) => role === 'description') ?? columns.at(-1)
  const column = columns[index]
  return column === filling ? { dataFills: '' } : { style: `--sourcetable-width:${column?.width.toFixed(1)}rem` }
}

function cellProperties({ role, label }: Column): Properties | undefined {
  if (role === 'name') return undefined
  return { ...(label !== undefined && { dataLabel: label }), ...(role !== 'fact' && { dataProse: '' }) }
}
