// Determines which of a table's columns are fields of its rows. A column is a field where most of its cells agree.
// A cell that says the same in other words is kept as the author's, in `values`; one that says something else is drift.
import type { PhrasingContent } from 'mdast'
import type { COLUMN_KEYS } from '../../directives/columns.js'
import { sliceOf } from '../../directives/find.js'
import { attempt } from '../../directives/problem.js'
import type { InputOf } from '../../directives/shapes.js'
import { escapeRegExp } from '../../grammars/model/regexp.js'
import { readLead } from '../names/lead.js'
import { NameIndex } from '../names/name-index.js'
import { squeeze, wordsOf } from '../names/runs.js'
import { undress } from '../stored/decoration.js'
import type { Built } from '../table/build.js'
import { headerOf, textOf } from '../table/columns.js'
import { ownersOf } from '../table/naming.js'
import type { Datum, Row } from '../table/row.js'
import type { Group } from './references.js'

export type ColumnDraft = InputOf<typeof COLUMN_KEYS>

const FIELDS = [
  'value',
  'default',
  'type',
  'env',
  'short',
  'long',
  'key',
  'name',
  'choices',
  'required',
  'labels',
  'comment',
  'summary',
]
const NOTHING = /^(?:[-–—]*|n\/a|none|null|nil|undefined|no)$/i

interface Pair {
  row: Row
  nodes: PhrasingContent[]
  raw: string
}

/** The request's columns, in the table's order. `built` has one column, which names the rows. */
export function findColumns(
  { node, column }: NonNullable<Group['table']>,
  built: Built,
  markdown: string,
): ColumnDraft[] {
  const { fields, rowOf, columns } = built.basis
  const nameField = columns[0]?.field
  const index = new NameIndex(
    [...rowOf].map(([{ cells }, row]) => [row, { text: wordsOf(cells[0]), owners: ownersOf(row) }]),
  )
  const [head, ...body] = node.children
  const paired = body.flatMap(({ children: cells }) => {
    const [row] = index.find(readLead(cells[column]?.children ?? []))[0]?.members ?? []
    return row ? { row, cells } : []
  })
  const own = paired.slice(0, 10).flatMap(({ row }) => attempt([], undefined, () => fields.namesFor(row)) ?? [])
  const free = new Set([...FIELDS, ...own.filter((field) => /^(?:arg|chain|attr|tag)\./.test(field))])
  free.delete(nameField ?? '')

  return (head?.children ?? []).flatMap((header, at): ColumnDraft | [] => {
    const name = wordsOf(header.children)
    if (at === column) return { name, field: nameField }
    const pairs = paired.map(({ row, cells }) => {
      const nodes = cells[at]?.children ?? []
      return { row, nodes, raw: nodes.map((part) => sliceOf(part, markdown)).join('') }
    })
    const fits = [...free].flatMap(
      (field) => attempt([], undefined, () => fitOf(field, fields.getter(field), pairs, name)) ?? [],
    )
    const [best] = fits.sort((a, b) => b.score - a.score)
    if (!best || !name) return []
    free.delete(best.column.field ?? '')
    return { name, ...best.column }
  })
}

/** A column that needs no more than its field is written as that. */
export const shortened = (column: ColumnDraft): ColumnDraft | string =>
  column.field && Object.keys(column).length === 2 && headerOf({ field: column.field }) === column.name
    ? column.field
    : column

function fitOf(field: string, get: (row: Row) => Datum | undefined, pairs: Pair[], header: string) {
  const cells = pairs.map((pair) => {
    const datum = get(pair.row)
    const kind = datum?.inline ? 'prose' : 'literal'
    return { ...pair, datum, whole: wordsOf(pair.nodes), core: wordsOf(undress(pair.nodes, kind).core) }
  })
  type Cell = (typeof cells)[number]
  const agreesIn = (format?: string) => (cell: Cell) =>
    cell.datum !== undefined && [cell.whole, cell.core].includes(squeeze(textOf(cell.datum, format)))
  const formats = [undefined, 'text', 'hex'] as const
  const counts = formats.map((format) => cells.filter(agreesIn(format)).length)
  const count = Math.max(...counts)
  const format = formats[counts.indexOf(count)]
  const isTitled = (
    field === 'value' ? /value|code|number/i : new RegExp(escapeRegExp(field.replace(/^\w+\./, '')), 'i')
  ).test(header)
  const filled = cells.filter(({ datum, whole }) => datum && !NOTHING.test(whole)).length
  const contents = new Set(cells.filter(agreesIn(format)).map(({ core }) => core))
  // A member that is inserted shifts the values of all after it.
  const least = filled * (isTitled && field === 'value' ? 0.3 : 0.6)
  if (count < 2 || count < least || (contents.size < 2 && !isTitled)) return undefined

  const blanks = cells.filter(({ datum, whole }) => !datum && NOTHING.test(whole)).map(({ whole }) => whole)
  const blank =
    blanks.sort((a, b) => blanks.filter((one) => one === b).length - blanks.filter((one) => one === a).length)[0] ?? ''
  const differing = cells.filter((cell) => !agreesIn(format)(cell) && (cell.datum || cell.whole !== blank))
  const changed = differing.filter(({ core, datum }) => datum && contradicts(core, datum, field))
  const kept = differing.filter((cell) => !changed.includes(cell))
  // Text that is copied into the request must be edited in two places.
  const isProse = cells.some(({ datum }) => datum?.inline)
  if (kept.length > (isProse ? 0 : cells.length * (changed.length > 0 ? 0.5 : 0.2))) return undefined
  const values = Object.fromEntries(
    kept.map(({ row: { member }, raw }) => [member.long ?? member.key ?? member.name, raw]),
  )
  const column: ColumnDraft = {
    field,
    ...(format && { format }),
    ...(blank && { default: blank }),
    ...(kept.length > 0 && { values }),
  }
  return { column, score: count + (isTitled ? 0.5 : 0) }
}

/** Whether a cell and the source state two different literals of one kind. `5s` and `5000` may well be the same. */
function contradicts(cell: string, { value }: Datum, field: string): boolean {
  if (!value || field === 'type') return false
  const text = cell.replace(/^(["'])(.*)\1$/, '$2')
  if (value.kind === 'boolean') return text.toLowerCase() === String(!value.value)
  if (value.kind === 'integer' || value.kind === 'float') {
    const [stated, actual] = [Number(text.replace(/[,_]/g, '')), Number(value.value)]
    // 0 and -1 often stand for a default that is computed later, and a factor of 1000 is another unit.
    const isUnset = field !== 'value' && actual <= 0
    const isOtherUnit = [60, 1000, 1024, 1e6, 1024 ** 2, 1e9].some(
      (factor) => stated !== 0 && stated * factor === actual,
    )
    return (
      /^-?(?:0x[\da-f]+|[\d.,_]+)$/i.test(text) &&
      !Number.isNaN(stated) &&
      stated !== actual &&
      !isUnset &&
      !isOtherUnit
    )
  }
  if (value.kind !== 'string') return false
  const [stated, actual] = [text.toLowerCase(), value.value.toLowerCase()]
  const isWord = (one: string) => /^[\w./:-]+$/.test(one) && !NOTHING.test(one)
  return isWord(stated) && isWord(actual) && !stated.includes(actual) && !actual.includes(stated)
}
