import type { Source } from '../../model/index.js'
import { alterEnum, alterInheritance, alterTable, dropConstraint, INHERITANCE_ACTIONS, isHarmless } from './alter.js'
import { addGap, Catalog, named, type Relation } from './catalog.js'
import { isConstraint } from './columns.js'
import { create, selectInto } from './create.js'
import { Cursor } from './cursor.js'
import { applyDomain } from './domains.js'
import { scriptOf } from './script.js'
import { noteRoutine, noteUnread, suspect } from './unread.js'

/** `001_users.down.sql`, `001/down.sql`, and Flyway's `U1__users.sql`. */
const UNDOES = /(?:[/._-]down|\/U\d[^/]*__[^/]*)\.sql$/

/** Migrations run in the order of their numbers, `V2` before `V10`, and without the files that undo them. */
function inOrder(sources: Source[]): Source[] {
  const forward = sources.filter(({ path }) => !UNDOES.test(path))
  if (forward.length === 0) return sources
  if (!forward.every(({ path }) => /\/[Vv]?\d[^/]*(?:\/(?:up|migration)\.sql)?$/.test(path))) return forward
  const padded = ({ path }: Source) => path.replace(/\d+/g, (digits) => digits.padStart(20, '0')).replace('__', ' ')
  return forward.toSorted((a, b) => (padded(a) < padded(b) ? -1 : 1))
}

/** The tables and types that are left when the files have run. */
export function catalogAfter(sources: Source[]): Catalog {
  const catalog = new Catalog()
  for (const source of inOrder(sources)) {
    catalog.uncommitted = { all: new Set() }
    for (const { tokens, doubtful, includes } of source.memo(scriptOf).statements) {
      const cursor = new Cursor(source, tokens)
      if (includes) suspect(catalog.relations, cursor, 'the file that this line runs is not read')
      const changed = includes ? [] : execute(catalog, cursor, doubtful)
      for (const relation of changed) {
        catalog.uncommitted.all.add(relation)
        catalog.uncommitted.sinceSavepoint?.add(relation)
      }
      for (const relation of doubtful ? changed : []) addGap(relation, cursor, 'depends on a condition in a DO block')
    }
  }
  return catalog
}

/** Applies a statement, and returns the relations that it created, changed or dropped. */
function execute(catalog: Catalog, cursor: Cursor, doubtful = false): Relation[] {
  const domain = cursor.take('CREATE DOMAIN', 'ALTER DOMAIN')
  if (domain) {
    applyDomain(catalog, cursor, domain === 'CREATE DOMAIN')
    return []
  }
  if (cursor.take('CREATE')) {
    noteRoutine(catalog, cursor)
    return [create(catalog, cursor) ?? []].flat()
  }
  if (cursor.take('ALTER TABLE', 'ALTER FOREIGN TABLE', 'ALTER IGNORE TABLE', 'ALTER ONLINE TABLE', 'ALTER TYPE'))
    return alter(catalog, cursor)
  if (cursor.take('DROP TABLE', 'DROP TABLES', 'DROP FOREIGN TABLE', 'DROP TYPE', 'DROP SCHEMA', 'DROP DATABASE')) {
    const doomed = toDrop(catalog, cursor)
    for (const relation of doubtful ? [] : doomed) catalog.drop(relation, cursor.tokens.at(-1)?.word === 'CASCADE')
    return doomed
  }
  if (cursor.take('RENAME TABLE', 'RENAME TABLES')) {
    cursor.take('IF EXISTS')
    return cursor.items().flatMap((item) => {
      const table = catalog.find(item.path())
      if (table && item.take('TO')) catalog.rename(table, item.path())
      return table ?? []
    })
  }
  const selected = selectInto(catalog, cursor)
  if (selected) return [selected]
  if (/^DROP INDEX `PRIMARY` ON /i.test(cursor.sees('DROP INDEX') ? cursor.text : '')) {
    cursor.until(['ON'])
    const table = cursor.take('ON') && catalog.find(cursor.path())
    if (table) dropConstraint(table)
  } else if (cursor.take('ALTER SCHEMA')) {
    const [from, to] = [cursor.name(), cursor.take('RENAME TO') && cursor.name()]
    for (const relation of catalog.relations) if (to && relation.schema === from) relation.schema = to
  } else if (cursor.take('DROP DOMAIN')) {
    cursor.take('IF EXISTS')
    const doomed = cursor.items().flatMap((item) => catalog.domains.get(item.path().at(-1)?.toLowerCase() ?? '') ?? [])
    for (const table of cursor.tokens.at(-1)?.word === 'CASCADE' ? catalog.relations : [])
      table.columns = table.columns.filter((column) => !column.domain || !doomed.includes(column.domain))
  } else if (cursor.take('COMMENT ON COLUMN')) {
    const path = cursor.path()
    const column = named(catalog.find(path.slice(0, -1))?.columns ?? [], path.at(-1))
    if (column && cursor.take('IS')) column.doc = cursor.string()
  } else if (cursor.take('RESET SEARCH_PATH', 'RESET ALL', 'DISCARD ALL')) catalog.searchPath = []
  else if (cursor.take('USE', 'SET SCHEMA', 'SET SEARCH_PATH', 'SET SESSION SEARCH_PATH', 'SET LOCAL SEARCH_PATH')) {
    cursor.take('TO DEFAULT', '= DEFAULT', 'TO', '=')
    catalog.searchPath = cursor.items().flatMap((item) => item.name()?.replace('$user', '') || [])
  } else noteUnread(catalog, cursor)
  return []
}

function toDrop(catalog: Catalog, cursor: Cursor): Relation[] {
  const isSchema = /^(?:SCHEMA|DATABASE)$/.test(cursor.tokens[1]?.word ?? '')
  cursor.take('IF EXISTS')
  return cursor.items().flatMap((item) => {
    const path = item.path()
    return isSchema ? [...catalog.relations].filter(({ schema }) => schema === path[0]) : (catalog.find(path) ?? [])
  })
}

function alter(catalog: Catalog, cursor: Cursor): Relation[] {
  cursor.take('IF EXISTS')
  const isAlone = cursor.take('ONLY')
  const path = cursor.path()
  cursor.take('*')
  const actions = cursor.items()
  const changes = actions.filter((action) => !isHarmless(action))
  const found = catalog.find(path)
  if (!found) {
    if (!changes.some(changesRows)) return []
    const missing = catalog.add(
      changes[0]?.sees('ADD VALUE', 'RENAME VALUE') && cursor.tokens[1]?.word === 'TYPE' ? 'enum' : 'table',
      path,
      cursor,
    )
    addGap(missing, cursor, 'is altered here, but no file before it in "file" creates it')
    return []
  }

  const family = new Set([found])
  for (const relation of isAlone ? [] : family) for (const heir of relation.heirs) family.add(heir)
  for (const action of changes) {
    if (action.take('RENAME TO', 'RENAME AS') || (action.tokens.length === 2 && action.take('RENAME')))
      catalog.rename(found, action.path())
    else if (action.take('SET SCHEMA')) catalog.rename(found, [...action.path(), found.name])
    else if (!alterInheritance(catalog, found, action)) {
      const { span } = actions.length === 1 ? cursor : action
      for (const relation of family) {
        const own = new Cursor(action.source, action.tokens)
        const isApplied =
          found.kind === 'enum' ? alterEnum(catalog, relation, own, span) : alterTable(catalog, relation, own, span)
        if (!isApplied) addGap(relation, action, `is changed by "${action.text.slice(0, 40)}", which can't be applied`)
      }
    }
  }
  return changes.some(changesRows) ? [...family] : []
}

/** A dump also says `ALTER TABLE` of views, sequences and other people's tables, to give them an owner or a key. */
function changesRows({ source, tokens }: Cursor): boolean {
  const action = new Cursor(source, tokens)
  action.take('WITH CHECK', 'WITH NOCHECK')
  if (action.sees('RENAME TO', 'RENAME CONSTRAINT', 'SET SCHEMA', 'CONVERT TO', ...INHERITANCE_ACTIONS)) return false
  return !(action.take('ADD', 'DROP') && isConstraint(action))
}
