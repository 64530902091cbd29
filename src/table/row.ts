import type { QueryCapture } from 'web-tree-sitter'
import type { Options } from '../../directives/options.js'
import type { Declaration, Inline, Member, Source, Value } from '../../grammars/model/index.js'
import type { Subject } from '../shapes/subject.js'

/** One field of one row. */
export interface Datum {
  /**
   * Exact and plain: what JSON holds, and what tests and sorting see. Never empty, but for the empty string's value.
   */
  text: string
  value?: Value
  /** Set for prose. */
  inline?: Inline[]
}

export interface Row {
  declaration: Declaration
  /** As the declaration lists it; `source.describe` adds what its attributes and comment say. */
  member: Member
  /** The text of each capture, for a query written in place. */
  captured?: Map<string, string>
  captures?: QueryCapture[]
  /** The call or literal that `arg.*`, `chain.*` and the like are read from. Default: the member's initialiser. */
  subject?: Subject
  /** Set where the row has outlived its tree: `member` is then described already, and its node is only a span. */
  detached?: { line: number }
}

export type Getter = (row: Row) => Datum | undefined

/** What a query found, before the request's filters. */
export interface Found {
  rows: Row[]
  /** The files that the request names. */
  sources?: Source[]
  /** The fields to show where the request names none. */
  defaultFields: string[]
  /** Fields beyond the built-in ones: a query's own captures. */
  ownFields: string[]
  /** Set where the rows are made from other rows, as by `fields` or a recipe, and so have those rows' fields. */
  derived?: {
    /** Throws a fault for a name that is not a field. */
    getter(field: string): Getter
    namesFor(row: Row): string[]
  }
  /** The field `added_in`, where the rows are not derived. */
  addedIn?(): Getter
  /** What a recipe asks of the whole table, where the request does not. */
  defaults?: Pick<Options, 'columns' | 'sort' | 'group_by' | 'id'>
  /** Why rows are missing. */
  gaps: string[]
  /** For messages: `enum members in src/op.rs`. */
  subject: string
  /** Where there are no rows: what else the request could ask for, as the start of a sentence. */
  instead?: string
  /** Why there may be none: a sentence after a space. */
  reason?: string
}

export const described = ({ member, detached }: Row): Member => (detached ? member : member.source.describe(member))

const mayHide = ({ language, text }: Source) =>
  (language.signOfHiding?.test(text) ?? true) || text.includes('sourcetable-ignore')

/** Without reading the file's comments, where its text shows that none of them hides anything. */
export function isHidden(row: Row): boolean {
  const { member, detached } = row
  const isPlain = !detached && member.doc === undefined && !member.source.memo(mayHide)
  return Boolean((isPlain ? member : described(row)).hidden)
}

export const lineOf = ({ member, detached }: Row): number =>
  detached?.line ?? member.source.lineAt(member.nameAt ?? (member.span ?? member.node).startIndex)

/** The names by which `include`, `exclude`, `expect` and `values` may mean this row. */
export function namesOf({ member, declaration }: Row): string[] {
  const qualified = declaration.name
    ? [`${declaration.name}.${member.name}`, `${declaration.name}::${member.name}`]
    : []
  return [member.name, ...qualified, member.key, member.long].filter((name) => name !== undefined)
}

/** An enum whose members are spread over files is declared by each of them, but has each row once. */
export function rowsOf(declarations: Declaration[]): Row[] {
  const seen = new Map<string, Set<Member>>()
  return declarations.flatMap((declaration) => {
    const key = declaration.branch ? '' : declaration.path.join('\n')
    const listed = seen.get(key) ?? new Set()
    seen.set(key, listed)
    const fresh = declaration.members.filter((member) => !listed.has(member))
    for (const member of fresh) listed.add(member)
    return fresh.map((member) => ({ declaration, member }))
  })
}
