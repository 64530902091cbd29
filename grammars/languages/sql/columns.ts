import { allDoubts, doubtsAbout } from '../../kit/rows/vocabulary.js'
import { type Catalog, type Column, type Item, named, type Relation } from './catalog.js'
import { Cursor } from './cursor.js'
import { CLAUSES_WITH_VALUE, COLUMN_CLAUSE } from './vocabulary.js'

/** What ends a column's type or its default. */
const CLAUSES =
  'NOT,NULL,DEFAULT,PRIMARY,UNIQUE,KEY,REFERENCES,CHECK,CONSTRAINT,COLLATE,COMMENT,GENERATED,AS,AUTO_INCREMENT,AUTOINCREMENT,IDENTITY,CHARACTER SET,CHARSET,ON,USING,FIRST,AFTER,FOR,STORAGE,COMPRESSION,INVISIBLE,VISIBLE,ENCODE,OPTIONS,WITH VALUES,ENABLE'

export const readType = (cursor: Cursor): Cursor => cursor.until(CLAUSES.split(','))

export function readDefault(cursor: Cursor): Cursor {
  // A `CASE` holds words that would end it, and a name after a dot or `::` is not a keyword.
  const tokens = cursor.sees('CASE', 'NEXT VALUE FOR') ? cursor.until(['END', 'NOT NULL']).tokens : []
  do tokens.push(...cursor.until(CLAUSES.split(','), cursor.sees('NOT NULL') ? 0 : 1).tokens)
  while (cursor.next && /^(?:\.|::)$/.test(tokens.at(-1)?.word ?? '') && !cursor.sees('NOT NULL'))
  return new Cursor(cursor.source, tokens)
}

/** Nothing where an item is not one string. */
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
  column.automatic ||= /^(?:(?:small|big)?serial[248]?|rowversion)$/i.test(column.type)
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
  column.notNull = column.automatic
  while (cursor.next && !cursor.sees('FIRST', 'AFTER')) {
    if (cursor.take('NOT NULL')) column.notNull = true
    else if (cursor.take('PRIMARY KEY')) Object.assign(column, { primary: true, notNull: true })
    else if (cursor.take('SET DEFAULT', 'BY DEFAULT ON NULL', 'BY DEFAULT')) continue
    else if (cursor.take('DEFAULT')) column.default = readDefault(cursor).value()
    else if (cursor.take('COMMENT')) column.doc = cursor.string()
    else if (cursor.take(...CLAUSES_WITH_VALUE)) cursor.path()
    else if (cursor.take('ON UPDATE')) cursor.take('SET NULL', 'SET DEFAULT', 'NO ACTION') ?? cursor.skip()
    else if (cursor.take('AS IDENTITY', 'IDENTITY', 'AUTO_INCREMENT', 'AUTOINCREMENT'))
      Object.assign(column, { automatic: true, notNull: true })
    else if (cursor.take('AS')) column.automatic = true
    else skipClause(column, cursor)
  }
  return column
}

function skipClause(column: Column, cursor: Cursor): void {
  const [token] = cursor.skip().tokens
  const doubts =
    token?.kind === 'word' ? doubtsAbout(COLUMN_CLAUSE, [{ name: token.word, source: cursor.source, node: token }]) : []
  column.doubts ??= allDoubts(doubts)
}

/** Whether a table's item is an index or a rule. PostgreSQL and SQLite allow a column named `key` or `index`. */
export function isConstraint(cursor: Cursor): boolean {
  const ahead = new Cursor(cursor.source, cursor.tokens.slice(cursor.next ? cursor.tokens.indexOf(cursor.next) : 0))
  if (ahead.take('CONSTRAINT', 'PRIMARY KEY', 'FOREIGN KEY', 'UNIQUE', 'CHECK', 'PERIOD FOR', 'DEFAULT')) return true
  if (ahead.take('EXCLUDE')) return Boolean(ahead.sees('USING', '('))
  if (!ahead.take('KEY', 'INDEX', 'FULLTEXT', 'SPATIAL', 'VECTOR KEY', 'VECTOR INDEX')) return false
  if (ahead.sees('(', 'KEY', 'INDEX', 'USING', 'IF')) return true
  // `KEY name (a)`, against `key varchar(10)`.
  const isType = ahead.sees('ENUM', 'VARCHAR', 'NVARCHAR', 'GEOMETRY', 'GEOGRAPHY')
  ahead.name()
  if (ahead.sees('USING', 'CLUSTERED', 'NONCLUSTERED')) return true
  return !isType && Boolean(ahead.take('(')) && /^\D/.test(ahead.next?.text ?? '0')
}

/** Of constraints, only a primary key and SQL Server's `DEFAULT … FOR` show in a column's row. */
export function addConstraint(table: Relation, cursor: Cursor): void {
  const name = cursor.take('CONSTRAINT') && !cursor.sees('PRIMARY KEY') ? cursor.name() : undefined
  if (cursor.take('DEFAULT')) {
    const value = readDefault(cursor).value()
    const column = cursor.take('FOR') && named(table.columns, cursor.name())
    if (column) column.default = value
  } else if (cursor.take('PRIMARY KEY')) {
    table.keyName = name
    cursor.until(['('])
    for (const item of cursor.list() ?? [])
      Object.assign(named(table.columns, item.name()) ?? {}, { primary: true, notNull: true })
  }
}
