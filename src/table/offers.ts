import { attempt } from '../../directives/problem.js'
import type { Declaration, QueryName } from '../../grammars/model/index.js'
import { offers, QUERY_NAMES } from '../parse/query-names.js'
import type { ParsedSource } from '../parse/source.js'
import { errorInDeclaration } from '../parse/syntax-errors.js'
import { Fields } from './fields.js'
import { keyBudget } from './key-budget.js'
import { leadsIn } from './leads.js'
import type { Job } from './open-sources.js'
import { type Found, isHidden } from './row.js'
import { allRows } from './select.js'
import { filePath, selectBySymbol } from './symbols.js'

/** A table that a source can give. */
export interface Offer {
  query: string
  of?: string
  /** Absent for all in the file. */
  symbol?: string
  rows: number
  /** The fields that have content in some row. */
  fields: string[]
  /** Why the table would be refused. */
  caveat?: string
}

const SAMPLE = 200
/** Every row has these, so naming them says nothing. */
const ALWAYS = ['parent', 'qualified_name', 'value_kind', 'file', 'line', 'summary']

export function offersOf(job: Job, source: ParsedSource): Offer[] {
  const declared = declaredOffers(source)
  const isNew = ({ query, symbol }: Offer) =>
    query === 'entry' || !declared.some((offer) => offer.query === query && (!symbol || offer.symbol === symbol))
  const leads = leadsIn(job, [source], allRows).map(({ options: { query = '', symbol, of }, found, caveat }) => {
    const rows = found.rows.filter((row) => !isHidden(row))
    return { query, symbol: symbol?.[0], of: of?.[0], rows: rows.length, fields: fieldsOf({ ...found, rows }), caveat }
  })
  return [...declared, ...leads.filter(isNew)]
}

/** Judged by the first rows, which show what a table is like. */
function fieldsOf(found: Found): string[] {
  const rows = found.rows.slice(0, SAMPLE)
  const fields = new Fields(found)
  const names = new Set(rows.flatMap((row) => fields.namesFor(row)).filter((name) => !ALWAYS.includes(name)))
  return [...names].filter((name) => attempt([], undefined, () => rows.some(fields.getter(name))))
}

function declaredOffers(source: ParsedSource): Offer[] {
  return QUERY_NAMES.filter((query) => offers(source.language, query)).flatMap((query) => {
    const all = source.declarations(query)
    const isInventory = query === 'function' || query === 'import'
    // A lock file has thousands of branches, and those further down are plain to see from the keys.
    const listed = all.filter(({ branch, path }) => !branch || (path.length === 1 && !path[0]?.endsWith(']')))
    const symbols = new Set(listed.map((declaration) => (isInventory ? undefined : shortestSymbol(declaration, all))))
    const withinBudget = keyBudget()
    return [...symbols].flatMap((symbol) => {
      const declarations = symbol === undefined ? all.filter(({ nested }) => !nested) : selectBySymbol(all, symbol)
      return offerOf(declarations.map(withinBudget), query, symbol)
    })
  })
}

export function shortestSymbol(declaration: Declaration, all: Declaration[]): string | undefined {
  if (declaration.name === '') return undefined
  const spellings = [
    declaration.name,
    declaration.path.join('.'),
    [...filePath(declaration).slice(-1), ...declaration.path].join('.'),
  ]
  return spellings.find((symbol) => attempt([], undefined, () => selectBySymbol(all, symbol))?.includes(declaration))
}

function offerOf(declarations: Declaration[], query: QueryName, symbol: string | undefined): Offer[] {
  const everyRow = declarations.flatMap((declaration) => declaration.members.map((member) => ({ declaration, member })))
  const rows = everyRow.filter((row) => !isHidden(row))
  if (rows.length === 0) return []
  const [gap] = declarations.flatMap(({ gaps = [] }) => gaps)
  const broken = declarations.map((declaration) => errorInDeclaration(declaration, query)).find(Boolean)
  const caveat = broken?.message ?? (gap && `Rows are missing: ${gap.reason}.`)
  const fields = fieldsOf({ rows, defaultFields: [], ownFields: [], gaps: [], subject: '' })
  return [{ query, symbol, rows: rows.length, fields, caveat }]
}
