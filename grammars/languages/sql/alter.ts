import type { Span } from '../../model/index.js'
import { asWritten, string, stringOf } from '../../model/values.js'
import { type Catalog, type Column, named, type Relation } from './catalog.js'
import { addConstraint, isConstraint, readColumn, readDefault, readType, setType } from './columns.js'
import type { Cursor } from './cursor.js'

/** How the actions start that change nothing in any row. */
const HARMLESS =
  /^(?:OWNER|ENABLE|DISABLE|RESET|CLUSTER|REPLICA|VALIDATE|(?:AT|DE)TACH|FORCE|NO|INHERIT|ENGINE|AUTO_INCREMENT|CONVERT|COMMENT|ALGORITHM|LOCK|DEFAULT|CHARACTER|CHARSET|COLLATE|ROW_FORMAT|(?:NO)?CHECK|ORDER|PARTITION|SET(?! (?:SCHEMA|UNUSED))|(?:ADD|DROP|REORGANIZE|TRUNCATE) PARTITION|(?:DROP|ALTER|RENAME) (?:CHECK|FOREIGN KEY|(?:INDEX|KEY) (?!(?:TO|SET|DROP|TYPE)\b)\S+)|(?:ALTER|RENAME) CONSTRAINT)(?![\w$])/i

const HARMLESS_TO_COLUMN =
  /^(?:RESET|RESTART|OPTIONS|SET (?:\(|(?:STATISTICS|STORAGE|COMPRESSION|GENERATED|EXPRESSION|(?:IN)?VISIBLE|INCREMENT|START|NO|M(?:IN|AX)VALUE|CACHE|CYCLE)\b))/

export const isHarmless = (action: Cursor): boolean => HARMLESS.test(action.text)

/** Applies one action of an `ALTER TABLE`, or says that it can't. `whole` is where a new column's comment is. */
export function alterTable(catalog: Catalog, table: Relation, action: Cursor, whole: Span): boolean {
  action.take('WITH CHECK', 'WITH NOCHECK')
  const verb = action.take('ADD', 'DROP', 'RENAME', 'ALTER', 'MODIFY', 'CHANGE')
  if (verb === 'ADD' && isConstraint(action)) {
    addConstraint(table, action)
    return true
  }
  if (verb === 'DROP' && action.sees('CONSTRAINT', 'PRIMARY KEY')) return dropConstraint(table, action)
  action.take('COLUMN', 'ATTRIBUTE')
  const isGuarded = Boolean(action.take('IF NOT EXISTS', 'IF EXISTS'))
  if (verb === 'ADD') {
    const listed = action.sees('(') ? action.list() : [action]
    return Boolean(
      listed?.every((item) => {
        const column = readColumn(catalog, item)
        if (!column) return false
        if (item === action) column.span = whole
        return Boolean(named(table.columns, column.name)) || place(table, column, item, table.columns.length)
      }),
    )
  }

  const redefined = verb === 'MODIFY' ? readColumn(catalog, action) : undefined
  const column = named(table.columns, redefined?.name ?? action.name())
  if (!verb || !column) return isGuarded
  if (verb === 'ALTER') return alterColumn(catalog, column, action)
  if (verb === 'RENAME') {
    const name = action.take('TO') && action.name()
    column.name = name || column.name
    return Boolean(name)
  }
  const next = verb === 'CHANGE' ? readColumn(catalog, action) : redefined
  // Oracle's `MODIFY` keeps what it does not mention, and MySQL's drops it.
  if (verb !== 'DROP' && (!next?.type || /^(?:varchar2|number)\b/i.test(next.type))) return false
  const index = table.columns.indexOf(column)
  table.columns.splice(index, 1)
  if (!next) return true
  const { source, span, nameAt, primary } = column
  return place(table, { ...next, source, span, nameAt, ...(primary && { primary, notNull: true }) }, action, index)
}

function place(table: Relation, column: Column, action: Cursor, otherwise: number): boolean {
  const where = action.take('FIRST', 'AFTER')
  const before = where === 'AFTER' ? named(table.columns, action.name()) : undefined
  table.columns.splice(where === 'FIRST' ? 0 : before ? table.columns.indexOf(before) + 1 : otherwise, 0, column)
  return where !== 'AFTER' || before !== undefined
}

function dropConstraint(table: Relation, action: Cursor): boolean {
  const name = action.take('CONSTRAINT IF EXISTS', 'CONSTRAINT') && action.name()?.toLowerCase()
  const isKey = !name || (table.keyName ? table.keyName.toLowerCase() === name : /_pkey$|^pk_|^primary$/.test(name))
  for (const column of isKey ? table.columns : []) column.primary = false
  return true
}

export function alterColumn(catalog: Catalog, column: Column, action: Cursor): boolean {
  if (action.take('SET DEFAULT')) column.default = readDefault(action).value()
  else if (action.take('DROP DEFAULT'))
    Object.assign(column, { default: undefined }, /serial/i.test(column.type) && { automatic: false })
  else if (action.take('SET NOT NULL')) column.notNull = true
  else if (action.take('DROP NOT NULL')) column.notNull = false
  else if (action.take('SET DATA TYPE', 'TYPE')) setType(catalog, column, readType(action))
  else if (action.take('ADD GENERATED')) column.automatic = true
  else if (action.take('DROP IDENTITY', 'DROP EXPRESSION')) column.automatic = false
  else return HARMLESS_TO_COLUMN.test(action.until([]).text.toUpperCase())
  return true
}

/** Applies `ADD VALUE` or `RENAME VALUE`, or says that it can't. */
export function alterEnum(catalog: Catalog, type: Relation, action: Cursor, span: Span): boolean {
  const { labels } = type
  const verb = action.take('ADD VALUE IF NOT EXISTS', 'ADD VALUE', 'RENAME VALUE')
  const nameAt = action.next?.startIndex ?? 0
  const name = action.string()
  const where = action.take('BEFORE', 'AFTER', 'TO')
  const other = action.string()
  const own = labels.find((label) => label.name === name)
  if (!verb || name === undefined) return false
  if (where === 'TO') {
    if (!own || other === undefined) return false
    own.name = other
    // A default refers to the label, not to its text.
    const columns = [...[...catalog.relations].flatMap((table) => table.columns), ...catalog.domains.values()]
    for (const column of columns.filter(({ custom, domain }) => (custom ?? domain?.custom)?.type === type))
      renameInDefault(column, name, other)
    return true
  }
  const index = where ? labels.findIndex((label) => label.name === other) : labels.length
  if (!own && index >= 0)
    labels.splice(index + (where === 'AFTER' ? 1 : 0), 0, { name, source: action.source, span, nameAt })
  return index >= 0
}

function renameInDefault(column: Column, from: string, to: string): void {
  const fallback = column.default
  if (fallback?.kind === 'expression')
    column.default = asWritten(fallback.text.replaceAll(`'${from}'`, () => `'${to}'`))
  const text = stringOf(fallback)
  if (text === undefined) return
  const items = /^\{(.*)\}$/.exec(text)?.[1]?.split(',')
  const rename = (label: string) => (label === from ? to : label)
  column.default = string(items ? `{${items.map(rename).join()}}` : rename(text))
}
