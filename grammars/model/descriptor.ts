import type { Node } from 'web-tree-sitter'
import type { Arm, Attribute, Declaration, Facts, Member } from './declaration.js'
import type { Dialect } from './dialect.js'
import type { CommentStyle } from './doc.js'
import type { Shapes } from './shapes.js'
import type { Place, Source, Span } from './source.js'
import type { Uses } from './uses.js'
import type { Value } from './value.js'

/** What each built-in query gives a row for. The manual's table is made from these comments. */
export type QueryName =
  /** A member of an enum, or of the language's idiom for one: typed constants, literal unions, sealed families. */
  | 'enum_variant'
  /** A constant of a file, module or type, or an object-like `#define`. Never a function's local. */
  | 'constant'
  /** A field of a struct, class, record, interface or message, as declared. */
  | 'field'
  /** A setting as users write it: nested types as dotted keys, renames applied. In a data file, each leaf. */
  | 'config_key'
  /** An option or positional argument of a command, flattened groups expanded. */
  | 'cli_flag'
  /** A subcommand of a command. */
  | 'subcommand'
  /** A function or method. */
  | 'function'
  /** An import. */
  | 'import'
  /** A use of what `of` names: a call, `new`, a struct literal, a decorator, annotation or attribute. */
  | 'call'
  /** An element of the list, or an entry of the map, that `symbol` names. */
  | 'entry'
  /** A class, struct, interface or other named type. */
  | 'class'
  /** An environment variable that the files read, once each. */
  | 'env_var'
  /** A Prometheus or OpenTelemetry metric, named as a scrape shows it. */
  | 'metric'

/** Code in another language inside a file, such as the `<script>` blocks of a component. */
export interface Script {
  /** A language's id, alias or extension. */
  language: string
  spans: Span[]
}

export interface Flaw extends Span {
  /** What is wrong with the text of the span: `is indented wrongly`. */
  flaw: string
}

/** A part of a file, in a form that the grammar can read. Every offset stays where it is. */
export interface Reading {
  name: string
  code: string
  /** Another grammar to parse with, where the language's own would fail. */
  grammar?: string
  /** The calls that are in no reading, though a query may ask for them. */
  leftOut: Span[]
  /** Finds text that every match holds, for patterns whose predicates don't say. */
  needle?: RegExp
  /**
   * The reading has every true match. A match found only in the unchanged file, next to an error, is then a misparse.
   */
  isComplete?: boolean
}

/** The default export of `grammars/languages/<id>/language.ts`. */
export interface Descriptor {
  /** As people write it: `C#`. */
  title: string
  /** Other names for the `language` option. */
  aliases?: string[]
  /** Without the dot. */
  extensions: string[]
  filenames?: string[]
  /** Interpreters, as in `#!/usr/bin/env python`. */
  shebangs?: string[]
  /** The grammar's name in tree-sitter-wasm. */
  grammar: string
  /** The id of a language whose `.scm` files are used where this language has none. */
  inherits?: string

  /** Rewrites valid code that the grammar fails on. Every offset and line must stay where it is. */
  repair?(text: string): string
  /** For valid code that has no room for a `repair`: whether the innermost node with an error is correct anyway. */
  isValidDespiteError?(node: Node): boolean
  /** Where the file breaks a rule of the language that the grammar does not check. */
  flaws?(source: Source): Flaw[]
  /** The grammar's scanner keeps a fixed-size stack of indented blocks. */
  indented?: boolean
  scripts?(source: Source): Script[]
  /**
   * For a language whose readers work on tokens, because no grammar sees through its preprocessor. These replace
   * the tree's comments and syntax errors; members and declarations then have a `span`, and the root as their `node`.
   */
  lexer?: {
    comments(source: Source): Span[]
    /** Where a bracket or comment opens and never closes, so that the rest of the file may hide rows. */
    unclosed(source: Source): Span | undefined
    /** The offsets of the brackets in code, which must pair up. */
    brackets?(source: Source): number[]
    /** For a user's own query, where the file as written does not parse: readings that hold all it could match. */
    readings?(source: Source, patterns: string[]): Reading[]
  }

  comments: CommentStyle
  attributes?: {
    nodes: string[]
    /** Default: the forms that `readAttributes` knows. */
    read?(text: string): Attribute[]
  }
  /** Node types that give their name to what is inside, each with the field or child type that holds the name. */
  scopes?: Record<string, string | ((node: Node) => string[] | undefined)>
  /** The file's package, where a statement declares it, like Java's `package a.b;`. */
  namespace?(source: Source): string[]
  /** Node types whose content is local to a function. */
  locals?: string[]
  /** What starts a declaration or member of each query. Unreadable text that matches may hide rows. */
  openers?: Partial<Record<QueryName, RegExp>>

  /** A file whose text does not match holds no row of that query, so a large glob skips it without parsing it. */
  signs?: Partial<Record<QueryName, RegExp>>
  /** What the text of a file must match for a comment or an attribute to hide a member. `check` is spared the others'. */
  signOfHiding?: RegExp

  /** Readers in code, for what an `.scm` file can't express. The default reader is `source.captured(query)`. */
  readers?: Partial<Record<QueryName, (source: Source) => Declaration[]>>
  /**
   * For a built-in query, the recipes that add rows to its reader's: requests without `file`, in the form that the
   * setting `queries` takes.
   */
  recipes?: Partial<Record<QueryName, Record<string, unknown>[]>>
  /** The libraries that settings and commands are read from. Completes the message "… are read from …". */
  frameworks?: { settings?: string; commands?: string }
  /** Replaces `readers` where a request names several files and each builds on the previous ones, as migrations do. */
  together?(sources: Source[], query: QueryName): Declaration[]
  /**
   * For a reader that returns a whole package from any of its files: the package, and the declarations that this file
   * contributes to. A request that names many files of the package then reads it only once.
   */
  partOf?(source: Source, query: QueryName): { whole: object; own: Declaration[] } | undefined
  /** What a member's attributes say about it, beyond the usual `deprecated` and `Obsolete`. */
  describe?(member: Member, attributes: Attribute[]): Facts
  /**
   * The arms of the function, method or map `name` over a declaration's members; undefined if there is no such look-up.
   * `listed` holds the request's files, any of which may define it.
   */
  arms?(name: string, declaration: Declaration, listed?: Source[]): Arm[] | undefined

  /** How values are used, for "is this changed later?". Default: every mention of a name may change it. */
  uses?: Uses
  shapes?: Shapes

  /** Default: plain numbers and quoted strings without escapes. */
  dialect?: Dialect
  /** The value of a name in an expression. Default: the result of `source.lookup`, if there is exactly one. */
  resolve?(path: string[], place: Place): Value | undefined
}

export interface Language extends Descriptor {
  id: string
  /** The text of each `.scm` file, by its name without the extension. */
  queries: Record<string, string>
}
