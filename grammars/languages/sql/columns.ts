import { allDoubts, doubtAt, doubtsAbout } from '../../kit/rows/vocabulary.js'
import { type Catalog, type Column, type Item, named, type Relation } from './catalog.js'
import { Cursor } from './cursor.js'
import { CLAUSE_STARTS, CLAUSES_WITH_VALUE, COLUMN_CLAUSE } from './vocabulary.js'

export const readType = (cursor: Cursor): Cursor => cursor.until(CLAUSE_STARTS)

export function readDefault(cursor: Cursor): Cursor {
  // A `CASE` holds words that would end the default, and a name after a dot or `::` is not a keyword.
  const tokens = cursor.sees('CASE', 'NEXT VALUE FOR') ? cursor.until(['END', 'NOT NULL']).tokens : []
  do tokens.push(...cursor.until(CLAUSE_STARTS, cursor.sees('NOT NULL') ? 0 : 1).tokens)
  while (cursor.next && /^(?:\.|::)$/.test(tokens.at(-1)?.word ?? '') && !cursor.sees('NOT NULL'))
  return new Cursor(cursor.source, tokens)
}

/** The labels of `ENUM(…)`; undefined if an item is not a single string. */
export function readLabels(items: Cursor[] | undefined): Item[] | undefined {
  const labels = items?.flatMap((item) => {
    const { source, span } = item
    const name = item.string()
    return name === undefined || item.next ? [] : { name, source, span, nameAt: span.startIndex }
  })
  return labels?.length === items?.length ? labels : undefined
}

export function setType(catalog: Catalog, column: Column, type: Cursor): void {
  column.type = type.text
  if (/^(?:(?:small|big)?serial[248]?|rowversion)$/i.test(column.type)) column.automatic ??= 'DEFAULTS'
  column.labels = type.take('ENUM', 'SET') ? readLabels(type.list()) : undefined
  const path = type.path()
  const custom = catalog.find(path)
  column.domain = type.next ? undefined : catalog.domains.get(path.at(-1)?.toLowerCase() ?? '')
  column.custom = custom && { type: custom, name: custom.name }
}

/** Reads `name type clauses`, up to MySQL's `FIRST` or `AFTER`. */
export function readColumn(catalog: Catalog, cursor: Cursor): Column | undefined {
  const { source, span, next } = cursor
  const name = cursor.name()
  if (name === undefined || !next) return undefined
  return readDefinition(catalog, { name, source, span, nameAt: next.startIndex, type: '' }, cursor)
}

/** Reads the type and the clauses into `column`. */
export function readDefinition(catalog: Catalog, column: Column, cursor: Cursor): Column {
  setType(catalog, column, readType(cursor))
  column.notNull = Boolean(column.automatic)
  while (cursor.next && !cursor.sees('FIRST', 'AFTER')) {
    const name = constraintName(cursor)
    if (cursor.take('NOT NULL')) column.notNull = true
    else if (cursor.take('UNIQUE KEY', 'FOREIGN KEY', 'SET DEFAULT', 'BY DEFAULT ON NULL', 'BY DEFAULT')) continue
    else if (cursor.take('PRIMARY KEY', 'KEY')) Object.assign(column, { primary: true, notNull: true, keyName: name })
    else if (cursor.take('DEFAULT')) Object.assign(column, { default: readDefault(cursor).value(), defaultName: name })
    else if (cursor.take('COMMENT')) column.doc = cursor.string()
    else if (cursor.take(...CLAUSES_WITH_VALUE)) cursor.path()
    else if (cursor.take('ON UPDATE')) cursor.take('SET NULL', 'SET DEFAULT', 'NO ACTION') ?? cursor.skip()
    else if (cursor.take('AS IDENTITY', 'IDENTITY', 'AUTO_INCREMENT', 'AUTOINCREMENT', 'SERIAL DEFAULT VALUE'))
      Object.assign(column, { automatic: 'IDENTITY', notNull: true })
    else if (cursor.take('AS')) column.automatic = 'GENERATED'
    else skipClause(column, cursor)
  }
  return column
}

/** Takes `CONSTRAINT name`, and returns the name in lower case. MySQL allows `CONSTRAINT` without a name. */
export const constraintName = (cursor: Cursor): string | undefined =>
  cursor.take('CONSTRAINT IF EXISTS', 'CONSTRAINT') && !cursor.sees('PRIMARY KEY', 'CHECK')
    ? cursor.name()?.toLowerCase()
    : undefined

function skipClause(column: Column, cursor: Cursor): void {
  const [token] = cursor.skip().tokens
  const doubts =
    token?.kind === 'word' ? doubtsAbout(COLUMN_CLAUSE, [{ name: token.word, source: cursor.source, node: token }]) : []
  column.doubts ??= allDoubts(doubts)
}

/** Whether a table's item is an index or a constraint. PostgreSQL and SQLite allow a column named `key` or `index`. */
export function isConstraint(cursor: Cursor): boolean {
  const ahead = new Cursor(cursor.source, cursor.tokens.slice(cursor.next ? cursor.tokens.indexOf(cursor.next) : 0))
  if (ahead.take('CONSTRAINT', 'PRIMARY KEY', 'FOREIGN KEY', 'UNIQUE', 'CHECK', 'PERIOD FOR', 'DEFAULT')) return true
  if (ahead.take('EXCLUDE')) return Boolean(ahead.sees('USING', '('))
  if (!ahead.take('KEY', 'INDEX', 'FULLTEXT', 'SPATIAL', 'VECTOR KEY', 'VECTOR INDEX')) return false
  if (ahead.sees('(', 'KEY', 'INDEX', 'USING', 'IF')) return true
  // `KEY name (a)` is an index, and `key varchar(10)` a column.
  const isType = ahead.sees('ENUM', 'VARCHAR', 'NVARCHAR', 'GEOMETRY', 'GEOGRAPHY')
  ahead.name()
  if (ahead.sees('USING', 'CLUSTERED', 'NONCLUSTERED')) return true
  return !isType && Boolean(ahead.take('(')) && /^\D/.test(ahead.next?.text ?? '0')
}

/** Applies the table constraints that show in a column's row: a primary key, `NOT NULL`, and SQL Server's `DEFAULT … FOR`. */
export function addConstraint(table: Relation, cursor: Cursor): void {
  const name = constraintName(cursor)
  const change = (column: string | undefined, facts: Partial<Column>) =>
    Object.assign(named(table.columns, column) ?? {}, facts)
  if (cursor.take('DEFAULT')) {
    const value = readDefault(cursor).value()
    if (cursor.take('FOR')) change(cursor.name(), { default: value, defaultName: name })
  } else if (cursor.take('NOT NULL')) change(cursor.name(), { notNull: true })
  else if (cursor.take('PRIMARY KEY USING INDEX')) {
    const place = { source: cursor.source, node: cursor.span }
    table.doubts.push(doubtAt(place, 'the columns of the index are not read', ['required', 'modifiers']))
  } else if (cursor.take('PRIMARY KEY')) {
    cursor.until(['('])
    for (const item of cursor.list() ?? []) change(item.name(), { primary: true, notNull: true, keyName: name })
  }
}
