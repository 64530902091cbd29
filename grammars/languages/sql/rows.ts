import type { Declaration, Member, QueryName, Source } from '../../model/index.js'
import type { Column, Item, Relation } from './catalog.js'
import { catalogAfter } from './run.js'
import { scriptOf } from './script.js'

const member = ({ name, source, span, nameAt }: Item): Member => ({ name, source, node: source.root, span, nameAt })

function field(column: Column): Member {
  const { custom, default: fallback, doc, notNull, primary, automatic } = column
  const labels = column.labels ?? (custom?.type.gaps.length === 0 ? custom.type.labels : undefined)
  return {
    ...member(column),
    type: custom ? column.type.replace(custom.name, () => custom.type.name) : column.type,
    default: fallback,
    doc: doc || undefined,
    required: notNull && !fallback && !automatic,
    modifiers: primary ? 'PRIMARY KEY' : notNull ? 'NOT NULL' : undefined,
    choices: labels?.map(({ name }) => name || '""'),
  }
}

function declare(relation: Relation, members: Member[], column?: Column): Declaration {
  const { schema, source, span, gaps, unreadable } = relation
  const path = [schema, relation.name, column?.name].filter((part) => part !== undefined)
  const implicit = relation.kind === 'enum' || column ? 'name' : undefined
  return { name: path.at(-1) ?? '', path, source, node: source.root, span, members, gaps, unreadable, implicit }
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
    return node ? { reason: 'a quote or comment is never closed', source, node } : []
  })
  return [...catalogAfter(sources).relations].flatMap((relation) => {
    relation.gaps.push(...cut)
    if (query === 'enum_variant') return enumsOf(relation)
    return query === 'field' && relation.kind === 'table' ? declare(relation, relation.columns.map(field)) : []
  })
}
