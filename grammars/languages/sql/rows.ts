import { allDoubts } from '../../kit/rows/vocabulary.js'
import type { Declaration, Member, QueryName, Source } from '../../model/index.js'
import type { Column, Item, Relation } from './catalog.js'
import { catalogAfter } from './run.js'
import { scriptOf } from './script.js'

const member = ({ name, source, span, nameAt }: Item): Member => ({ name, source, node: source.root, span, nameAt })

const SQLITE = /^\s*PRAGMA\s|\bAUTOINCREMENT\b|\bWITHOUT\s+ROWID\b|\)\s*STRICT\b|\bsqlite_\w|\bUSING\s+fts\d/im
const isSqlite = ({ path, text }: Source) => /sqlite[^/]*(?:\/[^/]*){0,2}$/i.test(path) || SQLITE.test(text)

/** In SQLite, a lone `INTEGER PRIMARY KEY` is the row's id, which the database fills in. */
function rowIdOf({ columns, lacksRowId }: Relation): Column | undefined {
  const [key, ...more] = columns.filter(({ primary }) => primary)
  const isDescending = key && /\bPRIMARY\s+KEY\s+DESC\b/i.test(key.source.slice(key.span))
  return more.length === 0 && !lacksRowId && !isDescending && key?.type.toUpperCase() === 'INTEGER' ? key : undefined
}

function field(column: Column, isRowId: boolean): Member {
  const { custom, domain, doc, notNull, primary, automatic } = column
  const fallback = column.default ?? domain?.default
  const listed = (custom ?? domain?.custom)?.type
  const labels = column.labels ?? (listed?.gaps.length === 0 ? listed.labels : undefined)
  return {
    ...member(column),
    type: custom ? column.type.replace(custom.name, () => custom.type.name) : column.type,
    default: fallback,
    doc: doc || undefined,
    required: (notNull || domain?.notNull) && !fallback && !automatic && !isRowId,
    doubts: allDoubts(column.doubts, domain?.doubts),
    modifiers: primary ? 'PRIMARY KEY' : notNull ? 'NOT NULL' : undefined,
    choices: labels?.map(({ name }) => name || '""'),
  }
}

function declare(relation: Relation, members: Member[], column?: Column): Declaration {
  const { schema, source, span, gaps, doubts, unreadable } = relation
  const path = [schema, relation.name, column?.name].filter((part) => part !== undefined)
  const implicit = relation.kind === 'enum' || column ? 'name' : undefined
  return {
    name: path.at(-1) ?? '',
    path,
    source,
    node: source.root,
    span,
    members,
    gaps,
    doubts: allDoubts(doubts),
    unreadable,
    implicit,
  }
}

function enumsOf(relation: Relation): Declaration[] {
  if (relation.kind === 'enum') return [declare(relation, relation.labels.map(member))]
  return relation.columns.flatMap((column) =>
    column.labels ? declare(relation, column.labels.map(member), column) : [],
  )
}

export function readSchema(sources: Source[], query: QueryName): Declaration[] {
  // What follows a quote that never closes may change any table.
  const cut = sources.flatMap((source) => {
    const node = source.memo(scriptOf).unclosed
    return node ? { reason: 'a quote, bracket or comment is never closed', source, node } : []
  })
  const hasRowIds = sources.some(isSqlite)
  return [...catalogAfter(sources).relations].flatMap((relation) => {
    relation.gaps.push(...cut)
    if (query === 'enum_variant') return enumsOf(relation)
    if (query !== 'field' || relation.kind !== 'table') return []
    const rowId = hasRowIds ? rowIdOf(relation) : undefined
    return declare(
      relation,
      relation.columns.map((column) => field(column, column === rowId)),
    )
  })
}
