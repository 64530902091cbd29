// Statements that are not applied, and that may still change a table or a type.
import type { Relation } from './catalog.js'
import { addGap, type Catalog } from './catalog.js'
import { Cursor } from './cursor.js'
import { STATEMENT } from './vocabulary.js'

const relationsNamedIn = (catalog: Catalog, text: string): Relation[] =>
  [...new Set(text.match(/[\p{L}\d_$]+/gu))].flatMap((word) => catalog.named(word))

export function suspect(relations: Iterable<Relation>, { source, span }: Cursor, reason: string): void {
  for (const relation of relations) relation.doubts.push({ reason, source, node: span, fields: [] })
}

/** A statement that is built as a string, and SQL Server's `sp_rename`, are not followed. */
function doubtDynamic(catalog: Catalog, cursor: Cursor): void {
  if (!cursor.tokens.some(({ word }) => /^(?:EXEC|EXECUTE|PREPARE|SET|SP_RENAME)$/.test(word))) return
  const change =
    /(?:ALTER (?:TABLE|TYPE) (?=\S+ (?:ADD|DROP|RENAME|ALTER|MODIFY|CHANGE) (?!CONSTRAINT|INDEX))|sp_rename N?')([^\s']+)/gi
  for (const [, written = ''] of cursor.text.matchAll(change)) {
    const path = written.replace(/["`[\]]/g, '').split('.')
    const relation = catalog.find(path) ?? catalog.find(path.slice(0, -1))
    if (relation) addGap(relation, cursor, 'is changed by a statement that is built at run time')
  }
}

const CHANGES_COLUMNS =
  /\bALTER\s+(?:TABLE|TYPE)\b[^;]*?\b(?:ADD|DROP|RENAME|ALTER|MODIFY|CHANGE)\s+(?!CONSTRAINT|INDEX|KEY|FOREIGN|UNIQUE|PARTITION)/i

/** Keeps the text of a function or procedure that alters tables, for the statements that call it. */
export function noteRoutine(catalog: Catalog, { source, tokens }: Cursor): void {
  const cursor = new Cursor(source, tokens)
  cursor.until(['FUNCTION', 'PROCEDURE', 'PROC', '(', 'ON', 'AS'])
  const name = cursor.take('FUNCTION', 'PROCEDURE', 'PROC') && cursor.path().at(-1)
  if (name && CHANGES_COLUMNS.test(cursor.text)) catalog.routines.set(name.toUpperCase(), cursor.text)
}

function doubtCalls(catalog: Catalog, cursor: Cursor): void {
  for (const { word, text } of cursor.tokens) {
    // PostGIS adds columns through functions.
    const body = /^(?:ADD|DROP)GEOMETRYCOLUMN$/.test(word) ? '' : catalog.routines.get(word)
    const changed = body === undefined ? [] : relationsNamedIn(catalog, `${body} ${cursor.text}`)
    for (const relation of changed) addGap(relation, cursor, `may be changed by "${text}", which is not followed`)
  }
}

export function noteUnread(catalog: Catalog, cursor: Cursor): void {
  const [first, second] = cursor.tokens
  const word = first?.word ?? ''
  doubtDynamic(catalog, cursor)
  if (/^(?:CALL|SELECT|PERFORM|EXEC|EXECUTE)$/.test(word)) doubtCalls(catalog, cursor)
  if (word === 'ROLLBACK') suspect(catalog.uncommitted, cursor, 'the statements before "ROLLBACK" are undone')
  if (
    /^(?:COMMIT|ROLLBACK|SAVEPOINT|START)$/.test(word) ||
    (word === 'BEGIN' && /^(?:|TRAN\w*|WORK)$/.test(second?.word ?? ''))
  )
    catalog.uncommitted.clear()
  if (
    /^(?:UPDATE|DELETE)$/.test(word) &&
    cursor.tokens.slice(1, 6).some((token) => /^(?:PG_(?:ENUM|ATTR\w+)|SQLITE_(?:MASTER|SCHEMA))$/.test(token.word))
  )
    suspect(catalog.relations, cursor, "the statement edits the database's own catalogue")
  // In a block, `name := value` assigns a variable.
  if (first?.kind === 'word' && second?.word !== ':' && STATEMENT.affectedBy(word))
    suspect(relationsNamedIn(catalog, cursor.text), cursor, `the statement "${first.text}" is not read`)
}
