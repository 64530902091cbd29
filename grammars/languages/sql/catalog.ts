import type { Doubt, Gap, Source, Span, Value } from '../../model/index.js'
import type { Cursor } from './cursor.js'

/** An enum's label, and the base of a column. */
export interface Item {
  name: string
  source: Source
  span: Span
  nameAt: number
}

export interface Column extends Item {
  type: string
  /** The column's type, where these files create it, with the name that the type had then. */
  custom?: { type: Relation; name: string }
  /** The labels of MySQL's `ENUM(…)` or `SET(…)`. */
  labels?: Item[]
  default?: Value
  doc?: string
  notNull?: boolean
  primary?: boolean
  /** The names of the constraints that give the primary key and the default, in lower case. */
  keyName?: string
  defaultName?: string
  /** How the database fills the column in, in the words of `LIKE … INCLUDING`. A `serial` is `DEFAULTS`. */
  automatic?: 'DEFAULTS' | 'IDENTITY' | 'GENERATED'
  /** The column's type, where that is a domain. */
  domain?: Column
  doubts?: Doubt[]
}

/** A table, a composite type or an enum. */
export interface Relation {
  kind: 'table' | 'enum'
  name: string
  schema?: string
  source: Source
  span: Span
  columns: Column[]
  labels: Item[]
  /** Its partitions, and the tables that inherit from it. */
  heirs: Relation[]
  /** SQLite's `WITHOUT ROWID`. */
  lacksRowId?: boolean
  gaps: Gap[]
  doubts: Doubt[]
  unreadable?: Span
}

const schemaKey = (schema = '') => schema.toLowerCase().replace(/^(?:public|dbo|main)$/, '')

/** Unquoted names are case-insensitive, but `"User"` and `"user"` may appear side by side. */
export const named = <T extends { name: string }>(all: T[], name = ''): T | undefined =>
  all.findLast((item) => item.name === name) ?? all.findLast((item) => item.name.toLowerCase() === name.toLowerCase())

/** Notes a statement whose effect on a relation is not known. */
export function addGap(relation: Relation, { source, span }: Cursor, why: string): void {
  if (relation.gaps.length === 0) relation.gaps.push({ reason: `"${relation.name}" ${why}`, source, node: span })
}

/** The tables, types and routines that the statements so far have created. */
export class Catalog {
  readonly relations = new Set<Relation>()
  /** From `USE` or `SET search_path`. */
  searchPath: string[] = []
  /** By their names in lower case. */
  readonly domains = new Map<string, Column>()
  /** The text of each function or procedure that alters tables, by its name in upper case. */
  readonly routines = new Map<string, string>()
  /** What has changed since the transaction began, and since its first savepoint. */
  uncommitted: { all: Set<Relation>; sinceSavepoint?: Set<Relation> } = { all: new Set() }
  private readonly byName = new Map<string, Relation[]>()

  /** The relations of this name, in any schema. */
  named(name: string): Relation[] {
    return this.byName.get(name.toLowerCase()) ?? []
  }

  find(path: string[], schemas = [...this.searchPath, '']): Relation | undefined {
    const name = path.at(-1) ?? ''
    const alike = this.named(name)
    for (const schema of path.length > 1 ? [path.at(-2)] : schemas) {
      const found = named(
        alike.filter((relation) => schemaKey(relation.schema) === schemaKey(schema)),
        name,
      )
      if (found) return found
    }
    return undefined
  }

  add(kind: Relation['kind'], path: string[], { source, span }: Cursor): Relation {
    const relation: Relation = {
      kind,
      name: '',
      source,
      span,
      columns: [],
      labels: [],
      heirs: [],
      gaps: [],
      doubts: [],
    }
    this.relations.add(relation)
    this.rename(
      relation,
      [this.searchPath[0], ...path].filter((part) => part !== undefined),
    )
    return relation
  }

  rename(relation: Relation, path: string[]): void {
    this.forget(relation)
    relation.name = path.at(-1) ?? ''
    relation.schema = path.at(-2) ?? relation.schema
    const key = relation.name.toLowerCase()
    this.byName.set(key, [...(this.byName.get(key) ?? []), relation])
  }

  /** With `cascade`, dropping a type drops the columns of that type. */
  drop(relation: Relation, cascade = false): void {
    if (!this.relations.delete(relation)) return
    this.forget(relation)
    for (const heir of relation.heirs) this.drop(heir)
    for (const table of cascade ? this.relations : [])
      table.columns = table.columns.filter(({ custom }) => custom?.type !== relation)
  }

  restore(relation: Relation): void {
    this.relations.add(relation)
    this.rename(relation, [relation.name])
  }

  private forget(relation: Relation): void {
    const key = relation.name.toLowerCase()
    this.byName.set(key, this.byName.get(key)?.filter((other) => other !== relation) ?? [])
  }
}
