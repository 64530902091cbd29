import type { Node } from 'web-tree-sitter'
import { attempt, type Fault } from '../../../directives/problem.js'
import type { Facts, Span } from '../../../grammars/model/index.js'
import type { ParsedSource } from '../../parse/source.js'
import { Trail } from '../../sources/dependencies.js'
import { Doubts } from '../doubts.js'
import { Fields } from '../fields.js'
import type { Job } from '../open-sources.js'
import { type Datum, described, type Found, lineOf, type Row } from '../row.js'

/** A row as plain data, with its cells computed. */
export interface SheetRow {
  /** The same for a member that several files list, as they do an enum that is spread over them. */
  id: string
  path: string
  line: number
  span: Span
  facts: Facts & { name: string; expression?: string; holder?: string[] }
  isComputed: boolean
  declaration: { name: string; path: string[] }
  cells: Map<string, Datum>
}

/** What one file adds to a table. It holds no node and no source, so it outlives the trees. */
export interface Sheet {
  rows: SheetRow[]
  gaps: string[]
  faults: Fault[]
  /** The warnings and errors that reading a field gave, which count only where the request shows that field. */
  faultsByField: Map<string, Fault[]>
  /** What it was made from. */
  trail: Trail
}

/** What the later steps read from a member itself, and not from its cells. */
const KEPT = [
  'key',
  'flag',
  'long',
  'short',
  'env',
  'placeholder',
  'hidden',
  'deprecated',
  'conditions',
  'default',
  'expression',
  'holder',
] as const

/** The cells to compute: those of these fields, and with `isAll` those of every field that a row lists. */
export interface Wanted {
  fields: string[]
  isAll: boolean
}

export function makeSheet(
  job: Job,
  open: (job: Job) => ParsedSource[],
  find: (job: Job) => Found,
  wanted: Wanted,
): Sheet {
  const sheet: Sheet = { rows: [], gaps: [], faults: [], faultsByField: new Map(), trail: new Trail() }
  const later: Fault[] = []
  const inner = {
    ...job,
    trail: sheet.trail,
    faults: sheet.faults,
    doubts: new Doubts(sheet.faults, job.request.allow_incomplete),
  }
  const found = attempt(sheet.faults, undefined, () => {
    const sources = open(inner)
    return sources.length > 0 ? find({ ...inner, sources }) : undefined
  })
  if (!found) return sheet
  sheet.gaps = found.gaps
  inner.doubts.check(found.rows)

  const getters = new Map<string, ReturnType<Fields['getter']> | undefined>()
  function cellOf(row: Row, field: string): Datum | undefined {
    // Each field has its own record of doubts, since only the fields that are shown raise theirs.
    if (!getters.has(field))
      getters.set(
        field,
        attempt(later, undefined, () =>
          new Fields(found as Found, new Doubts(later, job.request.allow_incomplete)).getter(field),
        ),
      )
    const datum = attempt(later, undefined, () => getters.get(field)?.(row))
    if (later.length > 0)
      sheet.faultsByField.set(field, [...(sheet.faultsByField.get(field) ?? []), ...later.splice(0)])
    return datum
  }
  const fields = new Fields(found)
  const declarations = new Map<Row['declaration'], SheetRow['declaration']>()
  sheet.rows = found.rows.map((row) => {
    const member = described(row)
    const { startIndex, endIndex } = member.span ?? member.node
    const cells = new Map<string, Datum>()
    for (const field of wanted.isAll ? [...fields.namesFor(row), ...wanted.fields] : wanted.fields) {
      const datum = cellOf(row, field)
      if (datum) cells.set(field, datum)
    }
    const facts: SheetRow['facts'] = { name: member.name }
    for (const key of KEPT) if (member[key] !== undefined) Object.assign(facts, { [key]: member[key] })
    const { name, path, source } = row.declaration
    const declaration = declarations.get(row.declaration) ?? { name, path }
    declarations.set(row.declaration, declaration)
    // A C macro gives a row at one place to each file that uses it.
    const home = row.declaration.span ? source.path : ''
    return {
      id: `${home} ${path.join('.')} ${member.source.path} ${member.nameAt ?? startIndex} ${member.name}`,
      path: member.source.path,
      line: lineOf(row),
      span: { startIndex, endIndex },
      facts,
      isComputed: member.compute !== undefined,
      declaration,
      cells,
    }
  })
  return sheet
}

/** `source` is the row's file as it is now. It is there for its name, and is not parsed. */
export function rowFrom({ facts, span, line, isComputed, declaration, cells }: SheetRow, source: ParsedSource): Row {
  const node = span as Node
  const compute = isComputed ? () => cells.get('value')?.value ?? { kind: 'none' as const } : undefined
  return {
    member: { source, node, span, compute, ...facts },
    declaration: { name: declaration.name, path: declaration.path, source, node, members: [] },
    detached: { line },
  }
}
