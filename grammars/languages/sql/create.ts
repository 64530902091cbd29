import { addGap, type Catalog, type Column, named, type Relation } from './catalog.js'
import { addConstraint, isConstraint, readColumn, readLabels } from './columns.js'
import type { Cursor } from './cursor.js'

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

function fillTable(catalog: Catalog, table: Relation, cursor: Cursor): void {
  function copy(from: Cursor, isHeir: boolean, change: Partial<Column> = {}): Column[] {
    const path = from.path()
    const other = catalog.find(path)
    if (!other || other === table || other.gaps.length > 0) {
      addGap(table, from, `takes columns from "${path.join('.')}", which is not all in the files given`)
      return []
    }
    if (isHeir) other.heirs.push(table)
    return other.columns.map((column) => ({ ...column, ...change }))
  }

  const origin = cursor.take('LIKE', 'PARTITION OF', 'OF')
  if (origin) table.columns = copy(cursor, origin !== 'LIKE')
  const items = cursor.sees('(') ? cursor.list() : []
  if (!items) table.unreadable = cursor.span
  const constraints = new Set(items?.filter(isConstraint))
  for (const item of items?.filter((candidate) => !constraints.has(candidate)) ?? []) {
    if (origin) addGap(table, item, 'changes a column that it takes from another table')
    else if (item.take('LIKE')) {
      const includes = (what: string) => new RegExp(`INCLUDING (?:ALL|${what})`, 'i').test(item.text)
      const lost = {
        ...(!includes('DEFAULTS') && { default: undefined, automatic: false }),
        ...(!includes('INDEXES') && { primary: false }),
      }
      table.columns.push(...copy(item, false, lost))
    } else {
      const column = readColumn(catalog, item)
      if (column) table.columns.push(column)
      else table.unreadable ??= item.span
    }
  }
  if (cursor.take('INHERITS')) {
    const all = [...(cursor.list() ?? []).flatMap((parent) => copy(parent, true, { primary: false })), ...table.columns]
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
