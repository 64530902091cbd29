// Statements that are not applied, and that may still change a table or a type.
import { allDoubts, doubtAt } from '../../kit/rows/vocabulary.js'
import { addGap, type Catalog, type Relation } from './catalog.js'
import { Cursor } from './cursor.js'
import { STATEMENT } from './vocabulary.js'

const relationsNamedIn = (catalog: Catalog, text: string): Relation[] =>
  [...new Set(text.match(/[\p{L}\d_$]+/gu))].flatMap((word) => catalog.named(word))

export function suspect(relations: Iterable<Relation>, { source, span }: Cursor, reason: string): void {
  for (const relation of relations) relation.doubts.push({ reason, source, node: span, fields: [] })
}

/** A statement that is built as a string, and SQL Server's `sp_rename`, are not followed. */
function doubtDynamic(catalog: Catalog, cursor: Cursor): void {
  if (!cursor.tokens.some(({ word }) => /^(?:EXEC|EXECUTE|PREPARE|SET|DO|SP_RENAME)$/.test(word))) return
  // Captures `users` in `'ALTER TABLE users ADD age int'`, and `users.age` in `sp_rename 'users.age'`.
  const change =
    /(?:ALTER (?:TABLE|TYPE) (?=\S+ (?:ADD|DROP|RENAME|ALTER|MODIFY|CHANGE) (?!CONSTRAINT|INDEX))|sp_rename N?')([^\s']+)/gi
  for (const [, written = ''] of cursor.text.matchAll(change)) {
    const path = written.replace(/["`[\]]/g, '').split('.')
    const relation = catalog.find(path) ?? catalog.find(path.slice(0, -1))
    if (relation) addGap(relation, cursor, 'is changed by a statement that is built at run time')
  }
}

/** `ALTER TABLE t ADD age int`, but not `ALTER TABLE t ADD CONSTRAINT …`. */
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

/** Dropping a sequence or function with `CASCADE` drops the defaults that use it, and renaming it rewrites them. */
function doubtDependents(catalog: Catalog, cursor: Cursor): void {
  const { source, span, tokens, text } = cursor
  const cascades = tokens.at(-1)?.word === 'CASCADE'
  if (cursor.sees('DROP OWNED') || (cascades && cursor.sees('DROP EXTENSION', 'DROP SERVER', 'DROP COLLATION')))
    suspect(catalog.relations, cursor, `"${text.slice(0, 40)}" may drop tables or columns`)
  const rest = new Cursor(source, tokens.slice(1))
  if (!rest.take('SEQUENCE', 'FUNCTION', 'ROUTINE') || !(cascades || /\bRENAME TO\b/i.test(text))) return
  rest.take('IF EXISTS')
  const names = rest.items().map((item) => item.path().at(-1)?.toLowerCase())
  const doubt = doubtAt({ source, node: span }, `"${text.slice(0, 40)}" changes a default`, ['default', 'required'])
  for (const column of [...catalog.relations].flatMap(({ columns }) => columns)) {
    const words = column.default?.kind === 'expression' ? column.default.text.toLowerCase().split(/[^\w$]+/) : []
    if (words.some((word) => names.includes(word))) column.doubts = allDoubts(column.doubts, doubt)
  }
}

/** A rollback is not applied: what it undoes becomes a doubt. */
function noteTransaction(catalog: Catalog, cursor: Cursor): void {
  const { uncommitted } = catalog
  const rollback = cursor.sees('ROLLBACK', 'ABORT')
  const isPartial = rollback && cursor.tokens.some(({ word }) => word === 'TO')
  if (rollback) {
    const undone = [...((isPartial && uncommitted.sinceSavepoint) || uncommitted.all)]
    // A table that was dropped has no rows left to carry the doubt.
    for (const relation of undone) if (!catalog.relations.has(relation)) catalog.restore(relation)
    suspect(undone, cursor, `the statements before "${rollback}" are undone`)
  }
  const begins =
    cursor.sees('START', 'BEGIN TRAN', 'BEGIN TRANSACTION', 'BEGIN WORK') || cursor.text.toUpperCase() === 'BEGIN'
  if (cursor.sees('SAVEPOINT')) uncommitted.sinceSavepoint ??= new Set()
  else if (begins || cursor.sees('COMMIT') || (rollback && !isPartial)) catalog.uncommitted = { all: new Set() }
}

export function noteUnread(catalog: Catalog, cursor: Cursor): void {
  const [first, second] = cursor.tokens
  const word = first?.word ?? ''
  doubtDynamic(catalog, cursor)
  if (/^(?:CALL|SELECT|WITH|VALUES|DO|PERFORM|EXEC|EXECUTE)$/.test(word)) doubtCalls(catalog, cursor)
  if (/^(?:DROP|ALTER)$/.test(word)) doubtDependents(catalog, cursor)
  if (/^(?:BEGIN|START|SAVEPOINT|COMMIT|ROLLBACK|ABORT)$/.test(word)) noteTransaction(catalog, cursor)
  if (
    /^(?:INSERT|UPDATE|DELETE)$/.test(word) &&
    cursor.tokens.slice(1, 6).some((token) => /^(?:PG_(?:ENUM|ATTR\w+)|SQLITE_(?:MASTER|SCHEMA))$/.test(token.word))
  )
    suspect(catalog.relations, cursor, "the statement edits the database's own catalogue")
  // In a block, `name := value` assigns a variable.
  if (first?.kind === 'word' && second?.word !== ':' && STATEMENT.affectedBy(word))
    suspect(relationsNamedIn(catalog, cursor.text), cursor, `the statement "${first.text}" is not read`)
}
