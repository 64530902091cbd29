import { addGap, type Catalog, type Column, named, type Relation } from './catalog.js'
import { addConstraint, isConstraint, readColumn, readLabels } from './columns.js'
import { Cursor } from './cursor.js'
import { scriptOf } from './script.js'

/** Reads what follows `CREATE`, where that is a table or a type with rows to give. */
export function create(catalog: Catalog, cursor: Cursor): Relation | undefined {
  const replaces = cursor.take('OR REPLACE')
  cursor.take('UNLOGGED', 'FOREIGN', 'EXTERNAL', 'TRANSIENT')
  const what = cursor.take('TABLE', 'TYPE')
  const ifNew = cursor.take('IF NOT EXISTS')
  const path = cursor.path()
  const form = what === 'TYPE' ? cursor.take('AS ENUM', 'AS TABLE', 'AS') : what
  if (!form || path.length === 0 || (form === 'AS' && !cursor.sees('('))) return undefined

  const before = catalog.find(path, [catalog.searchPath[0] ?? ''])
  if (before && ifNew) return undefined
  // Two files that make the same table are two schemas, and both are shown.
  if (before && (replaces || (before.source === cursor.source && before.name === path.at(-1)))) catalog.drop(before)
  const relation = catalog.add(form === 'AS ENUM' ? 'enum' : 'table', path, cursor)
  if (relation.kind === 'table') fillTable(catalog, relation, cursor)
  else {
    const labels = readLabels(cursor.list())
    if (labels) relation.labels = labels
    else relation.unreadable = cursor.span
  }
  return relation
}

/** Whether `(LIKE other INCLUDING ALL EXCLUDING DEFAULTS)` copies `what`. The last option wins, and MySQL copies everything. */
function likeIncludes({ source, text }: Cursor, what: string): boolean {
  const last = [...text.matchAll(new RegExp(`(IN|EX)CLUDING (?:ALL|${what})`, 'gi'))].at(-1)
  return last ? last[1]?.toUpperCase() === 'IN' : source.memo(scriptOf).isMysql
}

/** `SELECT … INTO name` creates a table, except in a procedure, where it sets a declared variable. */
export function selectInto(catalog: Catalog, cursor: Cursor): Relation | undefined {
  const { source, tokens } = cursor
  const select = new Cursor(source, tokens)
  if (!select.sees('SELECT', 'WITH') || source.memo(scriptOf).isMysql) return undefined
  const head = select.until(['INTO', 'INSERT', 'MERGE'])
  if (!select.take('INTO') || select.sees('TEMP', 'TEMPORARY', 'OUTFILE', 'DUMPFILE')) return undefined
  const path = select.take('UNLOGGED TABLE', 'UNLOGGED', 'TABLE') || !declaresVariables(head) ? select.path() : []
  if (path.length === 0) return undefined
  const table = catalog.add('table', path, cursor)
  addGap(table, cursor, 'takes its columns from a query')
  return table
}

/** SQL Server's variables start with `@`, so they can't be taken for tables. */
const declaresVariables = ({ source, span }: Cursor) =>
  /\bDECLARE\s+[^@\s]/i.test(source.text.slice(0, span.startIndex))

function fillTable(catalog: Catalog, table: Relation, cursor: Cursor): void {
  function copy(from: Cursor, isHeir: boolean, keeps = (_what: string) => true): Column[] {
    const path = from.path()
    const other = catalog.find(path)
    if (!other || other === table || other.gaps.length > 0) {
      addGap(table, from, `takes columns from "${path.join('.')}", which is not all in the files given`)
      return []
    }
    if (isHeir) other.heirs.push(table)
    return other.columns.map((column) => ({
      ...column,
      default: keeps('DEFAULTS') ? column.default : undefined,
      automatic: column.automatic && keeps(column.automatic) ? column.automatic : undefined,
      primary: column.primary && keeps('INDEXES'),
      keyName: undefined,
    }))
  }

  const origin = cursor.take('LIKE', 'PARTITION OF', 'OF')
  if (origin) table.columns = copy(cursor, origin !== 'LIKE')
  const items = cursor.sees('(') ? cursor.list() : []
  if (!items) table.unreadable = cursor.span
  const constraints = new Set(items?.filter(isConstraint))
  for (const item of items?.filter((candidate) => !constraints.has(candidate)) ?? []) {
    if (origin) addGap(table, item, 'changes a column that it takes from another table')
    else if (item.take('LIKE')) table.columns.push(...copy(item, false, (what) => likeIncludes(item, what)))
    else {
      const column = readColumn(catalog, item)
      if (column) table.columns.push(column)
      else table.unreadable ??= item.span
    }
  }
  if (cursor.take('INHERITS')) {
    const isInherited = (what: string) => what !== 'INDEXES' && what !== 'IDENTITY'
    const all = [...(cursor.list() ?? []).flatMap((parent) => copy(parent, true, isInherited)), ...table.columns]
    table.columns = []
    for (const column of all) {
      const first = named(table.columns, column.name)
      if (first)
        Object.assign(first, column, {
          default: column.default ?? first.default,
          notNull: column.notNull || first.notNull,
        })
      else table.columns.push(column)
    }
  }
  for (const constraint of constraints) addConstraint(table, constraint)
  table.lacksRowId = /\bWITHOUT ROWID\b/i.test(cursor.until(['SELECT', 'AS', 'CLONE']).text)
  if (cursor.next) addGap(table, cursor, 'takes its columns from a query')
  else if (!origin && items?.length === 0 && !cursor.tokens.some(({ word }) => word === '('))
    table.unreadable = cursor.span
}
