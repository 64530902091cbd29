import { allDoubts, doubtAt } from '../../kit/rows/vocabulary.js'
import type { Span } from '../../model/index.js'
import { asWritten, string, stringOf } from '../../model/values.js'
import { type Catalog, type Column, named, type Relation } from './catalog.js'
import { addConstraint, constraintName, isConstraint, readColumn, readDefault, readType, setType } from './columns.js'
import type { Cursor } from './cursor.js'
import { HARMLESS_ACTIONS, HARMLESS_COLUMN_ACTIONS } from './vocabulary.js'

/** MySQL's `DROP INDEX name`. PostgreSQL allows a column named `index`, as in `ALTER index SET NOT NULL`. */
const CHANGES_INDEX = /^(?:DROP|ALTER|RENAME) (?:INDEX|KEY) (?!(?:TO|SET|DROP|TYPE|CASCADE|RESTRICT)\b|`PRIMARY`)\S/i

export const isHarmless = (action: Cursor): boolean =>
  Boolean(action.sees(...HARMLESS_ACTIONS)) || CHANGES_INDEX.test(action.text)

/** Applies one action of an `ALTER TABLE`, or returns false. A new column takes its comment from the span `whole`. */
export function alterTable(catalog: Catalog, table: Relation, action: Cursor, whole: Span): boolean {
  if (action.take('CONVERT TO')) return doubtTextTypes(table, action)
  action.take('WITH CHECK', 'WITH NOCHECK')
  const verb = action.take('ADD', 'DROP', 'RENAME', 'ALTER', 'MODIFY', 'CHANGE')
  if (verb === 'ADD' && isConstraint(action)) {
    addConstraint(table, action)
    return true
  }
  if (verb === 'DROP' && (action.sees('CONSTRAINT', 'PRIMARY KEY') || /^DROP \w+ `PRIMARY`/i.test(action.text)))
    return dropConstraint(table, constraintName(action))
  if (verb === 'RENAME' && action.sees('CONSTRAINT')) return renameConstraint(table, action)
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
  const { source, span, nameAt, primary, keyName } = column
  return place(
    table,
    { ...next, source, span, nameAt, ...(primary && { primary, keyName, notNull: true }) },
    action,
    index,
  )
}

function place(table: Relation, column: Column, action: Cursor, otherwise: number): boolean {
  const where = action.take('FIRST', 'AFTER')
  const before = where === 'AFTER' ? named(table.columns, action.name()) : undefined
  table.columns.splice(where === 'FIRST' ? 0 : before ? table.columns.indexOf(before) + 1 : otherwise, 0, column)
  return where !== 'AFTER' || before !== undefined
}

/** The names that databases give to a primary key that was not named. */
const USUAL_KEY_NAME = /_pkey$|^pk_|^primary$/

const isKeyNamed = ({ keyName }: Column, name: string) => (keyName ? keyName === name : USUAL_KEY_NAME.test(name))

/** Without a name, drops the primary key. */
export function dropConstraint(table: Relation, name?: string): boolean {
  for (const column of table.columns) {
    if (!name || isKeyNamed(column, name)) column.primary = false
    if (name && column.defaultName === name) column.default = undefined
  }
  return true
}

function renameConstraint(table: Relation, action: Cursor): boolean {
  const [from = '', to] = [constraintName(action), action.take('TO') && action.name()?.toLowerCase()]
  for (const column of table.columns) if (isKeyNamed(column, from)) column.keyName = to
  return true
}

/** MySQL turns `TEXT` into `MEDIUMTEXT` where the new character set takes more bytes than the old. */
function doubtTextTypes(table: Relation, { source, span }: Cursor): boolean {
  const doubt = doubtAt({ source, node: span }, '"CONVERT TO" may widen a text column', ['type'])
  for (const column of table.columns)
    if (/^(?:tiny|medium)?text\b/i.test(column.type)) column.doubts = allDoubts(column.doubts, doubt)
  return true
}

export const INHERITANCE_ACTIONS = ['INHERIT', 'NO INHERIT', 'OF', 'NOT OF', 'ATTACH PARTITION', 'DETACH PARTITION']

/** Applies an action that starts or ends inheritance, after which a parent's changes do or don't reach the child. */
export function alterInheritance(catalog: Catalog, table: Relation, action: Cursor): boolean {
  const verb = action.take(...INHERITANCE_ACTIONS)
  if (!verb) return false
  const other =
    verb === 'NOT OF' ? [...catalog.relations].find(({ heirs }) => heirs.includes(table)) : catalog.find(action.path())
  const [parent, child] = verb.endsWith('PARTITION') ? [table, other] : [other, table]
  const ends = /^(?:NO|DETACH)/.test(verb)
  if (parent && child) parent.heirs = parent.heirs.filter((heir) => heir !== child).concat(ends ? [] : child)
  return true
}

export function alterColumn(catalog: Catalog, column: Column, action: Cursor): boolean {
  if (action.take('SET DEFAULT')) column.default = readDefault(action).value()
  else if (action.take('DROP DEFAULT'))
    Object.assign(column, { default: undefined }, /serial/i.test(column.type) && { automatic: undefined })
  else if (action.take('SET NOT NULL')) column.notNull = true
  else if (action.take('DROP NOT NULL')) column.notNull = false
  else if (action.take('SET DATA TYPE', 'TYPE')) setType(catalog, column, readType(action))
  else if (action.take('ADD GENERATED')) column.automatic = 'IDENTITY'
  else if (action.take('DROP IDENTITY', 'DROP EXPRESSION')) column.automatic = undefined
  else return Boolean(action.sees(...HARMLESS_COLUMN_ACTIONS))
  return true
}

/** Applies `ADD VALUE` or `RENAME VALUE`, or returns false. */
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
