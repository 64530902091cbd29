// A request's result as the merge needs it: what names each row, and what each column could ever hold. The second is
// how the merge tells text that we wrote from text that we can't have.
import type { PhrasingContent } from 'mdast'
import { NameIndex } from '../names/name-index.js'
import { wordsOf } from '../names/runs.js'
import type { Built } from '../table/build.js'
import type { Column } from '../table/columns.js'
import { namesRow, ownersOf, rankNaming } from '../table/naming.js'

export interface FreshColumn {
  name: string
  align?: Column['align']
  field?: string
  /** `name` says which member a row is about, `literal` holds only code and numbers, and `prose` any markdown. */
  kind: 'name' | 'literal' | 'text' | 'prose'
}

export interface FreshRow {
  name: string
  anchor?: string
  caption: string
  cells: PhrasingContent[][]
  owners: string[]
}

export interface Fresh {
  columns: FreshColumn[]
  rows: FreshRow[]
  /** The columns that name a row, best first. */
  naming: number[]
  /** The field of the captions. */
  groupBy?: string
}

const PROSE = /(?:^|\.)(?:comment|summary|section|deprecated)$|^tag\./

export const isComment = (field = ''): boolean => /(?:^|\.)(?:comment|summary)$/.test(field)

export const isNumber = (text: string): boolean =>
  text.split(' or ').every((option) => /^[-+]?(?:[\d.][\w.+-]*|inf(?:inity)?|nan)$/i.test(option))

export function describeFresh({ tables, basis: { columns, rowOf } }: Built, groupBy: string | undefined): Fresh {
  const rows = tables.flatMap(({ rows, caption = '' }) =>
    rows.map((row) => {
      const origin = rowOf.get(row)
      return { ...row, caption: wordsOf([{ type: 'text', value: caption }]), owners: origin ? ownersOf(origin) : [] }
    }),
  )
  const described = columns.map((column, index) => {
    const cells = rows.map((row) => row.cells[index] ?? [])
    return { name: column.name, align: column.align, field: column.field, kind: kindOf(column, cells) }
  })
  const naming = rankNaming(columns, (column) => rows.map(({ cells }) => wordsOf(cells[column])))
  return { columns: described, rows, naming, groupBy }
}

function kindOf({ request }: Column, cells: PhrasingContent[][]): FreshColumn['kind'] {
  const { field, values, format } = request
  if (namesRow(request)) return 'name'
  if (!field || values || PROSE.test(field) || request.default !== undefined || format === 'markdown') return 'prose'
  const isLiteral = (node: PhrasingContent): boolean =>
    node.type === 'link' ? node.children.every(isLiteral) : node.type === 'inlineCode' || isNumber(wordsOf([node]))
  if (format !== 'text' && cells.every((nodes) => nodes.every(isLiteral))) return 'literal'
  return cells.every((nodes) => nodes.every(({ type }) => type === 'text')) ? 'text' : 'prose'
}

export const indexBy = (rows: FreshRow[], column: number): NameIndex<FreshRow> =>
  new NameIndex(rows.map((row) => [row, { text: wordsOf(row.cells[column]), owners: row.owners }]))
