import type { Node } from 'web-tree-sitter'
import type { Source, Span } from './source.js'
import type { Value } from './value.js'

/** An argument of a call or an attribute, as written. */
export interface Argument {
  name?: string
  text: string
  /** Whether `attr.NAME.0` can reach the argument by position. Default: if it is unnamed, or if all are named. */
  hasPosition?: boolean
  /** Set where `text` is not an expression of the language, as in a Go struct tag. */
  value?: Value
}

export interface Attribute {
  /** As written, with its qualifiers: `serde`, `System.Obsolete`. */
  name: string
  args: Argument[]
}

/** A build condition. Members that share a `test` come and go together. */
export interface Condition {
  test: string
  holds: boolean
  /** As shown. Default: `test`, negated with `!` where it must not hold. */
  text?: string
}

/** What is known about a member beyond its name and value. Each fact is the field of the same name. */
export interface Facts {
  /** Documentation that is not a comment, in the language's markup: a docstring, a `help=` text. Wins over comments. */
  doc?: string
  /** The deprecation note; empty if the member is deprecated without a note. */
  deprecated?: string
  hidden?: boolean
  conditions?: Condition[]
  since?: string
  section?: string
  type?: string
  base?: string
  default?: Value
  required?: boolean
  key?: string
  env?: string
  flag?: string
  long?: string
  short?: string
  /** The name of a flag's value, bare: `FILE`. Absent for a switch. */
  placeholder?: string
  choices?: string[]
  signature?: string
  parameters?: string
  modifiers?: string
  visibility?: string
}

/** Code that a reader does not model, and that may change a cell. It gives the warning `uncertain`. */
export interface Doubt extends Gap {
  /**
   * The fields that the code may change. Their cells are left empty, though a row's name stays. With an empty list,
   * every cell stays and the warning is always given.
   */
  fields: (keyof Facts | 'name' | 'value')[] | 'all'
  /** The cells keep their content, which is the likelier of two, and only the warning is given. */
  keepsCells?: boolean
}

/** One row. */
export interface Member extends Facts {
  name: string
  /** The member's file, which may differ from its declaration's. */
  source: Source
  /** The whole statement or item: comments and attributes are looked for around it. */
  node: Node
  /** Replaces the node's extent where the grammar has no node for the member. */
  span?: Span
  /**
   * The enclosing bracketed group. The group's comment is the member's `section`, until a heading inside replaces it.
   */
  group?: Node
  /** The offset of the name, which gives the line. Default: the start of the node. */
  nameAt?: number
  /** The initialiser as written. */
  expression?: string
  /** Replaces evaluating `expression`. Called once, when the value is first needed. */
  compute?(): Value
  /** In a data file, the enclosing keys. They replace the declaration's path, which may be any prefix of them. */
  holder?: string[]
  /** The row that the enclosing key would have, for `depth` and `include`. */
  outer?: Member
  /** Attributes other than those that appear before the name. */
  attributes?: Attribute[]
  /** Constructor arguments in the order of the parameters, named after them. */
  args?: Argument[]
  /** Every capture of the query that found the member, by name. */
  captures?: Record<string, Node>
  doubts?: Doubt[]
}

/** Rows that are known to be missing. */
export interface Gap {
  /** A sentence without its full stop: `"Shared" is flattened in, but is not in this crate`. */
  reason: string
  source: Source
  node: Span
}

/** What holds rows: an enum, struct, class, module or command, or the file itself. */
export interface Declaration {
  /** The `parent` of its rows; empty for a file. */
  name: string
  /** The qualified name. */
  path: string[]
  /** Other qualified names that `symbol` may use: a typedef, a command's variable. */
  aliases?: string[][]
  source: Source
  node: Node
  /** Replaces the node's extent where the grammar has no node for the declaration. */
  span?: Span
  /** The text at which the reader gave up. */
  readonly unreadable?: Span
  /** May be a getter, so that only the declarations asked for are expanded. */
  readonly members: Member[]
  readonly gaps?: Gap[]
  /** How many nested keys `members` would have, counted without expanding them. */
  readonly size?: number
  /** Doubts that apply to every member. */
  readonly doubts?: Doubt[]
  /** This declaration with at most `depth` levels of keys, where expanding them all is costly. */
  upTo?(depth: number): Declaration
  /** Subcommands, whose rows `group_by: parent` adds. */
  readonly children?: Declaration[]
  /** Subcommands that are known to be missing, which matters where the whole program is asked for. */
  readonly childGaps?: Gap[]
  /** A hidden command: its rows are listed only when `symbol` names it, or with `hidden`. */
  readonly hidden?: boolean
  /** The value of a member with no initialiser. Default: none. */
  implicit?: 'successor' | 'ordinal' | 'name'
  /** The type of members that declare none: `#[repr(u8)]`, `enum A : long`. */
  type?: string
  /** Members are visible unqualified in the enclosing scope, as in a C enum. */
  open?: boolean
  /** Declarations with the same path are merged, even across files. */
  partial?: boolean
  /** The rows are part of another declaration's, so this one is listed only when `symbol` names it. */
  nested?: boolean
  /**
   * A branch of a data file. A `symbol` equal to its whole path matches nothing else: `image` is then not
   * `metrics.image`, and `[a]` is not a glob.
   */
  branch?: boolean
  /** The node holds nothing but members, so any syntax error in it may hide a member. */
  sealed?: boolean
}

export interface Binding {
  declaration: Declaration
  member: Member
}

/** One arm of a `match` or `switch`, or one entry of a map, for `from.NAME`. */
export interface Arm {
  /** Member names; `rest` for a default arm, and (with no `result`) for a pattern that can't be read. */
  covers: string[] | 'rest'
  /** Left out where the outcome depends on more than the member: a guard, a pattern on its payload. */
  result?: () => Value
}
