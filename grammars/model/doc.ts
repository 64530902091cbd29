import type { Node } from 'web-tree-sitter'
import type { Source, Span } from './source.js'

/** A comment's content: mdast's phrasing nodes, and a mention of a symbol, which becomes a link if it has a row. */
export type Inline =
  | { type: 'text' | 'inlineCode'; value: string }
  | { type: 'break' }
  | { type: 'emphasis' | 'strong' | 'delete'; children: Inline[] }
  | { type: 'link'; url: string; children: Inline[] }
  | { type: 'reference'; target: string; children: Inline[] }

export interface Doc {
  body: Inline[]
  /** The text that `body` is parsed from: the comment without its tags. */
  text: string
  /** The text of each tag, by name, not yet parsed. */
  tags: Map<string, string>
}

export interface InlineRule {
  /** A global pattern. The earliest match of all rules wins; at a tie, the language's rules come first. */
  pattern: RegExp
  read(match: RegExpExecArray, parse: (text: string) => Inline[]): Inline[]
}

/** What a language's comments hold beyond inline markdown. */
export interface Markup {
  /** Rewrites block-level markup as paragraphs, list items and, with `tags`, lines of `@name text`. */
  prepare?(text: string): string
  /** Whether a line that starts with `@name` starts a tag. */
  tags?: boolean
  inline?: InlineRule[]
}

/** One comment. Without a `kind`, its marker decides. */
export interface Comment extends Span {
  kind?: 'plain' | 'doc' | 'docAfter' | 'ignored'
  /** The comment is on its own line, but belongs to the code above it. */
  isBelow?: boolean
}

export interface CommentStyle {
  /** The node types of comments. */
  nodes: string[]
  /**
   * Turns those nodes into the file's comments, where a node holds several or a comment's position decides its kind.
   */
  arrange?(nodes: Node[], source: Source): Comment[]
  /** Markers of line comments. Repeats of the last character are stripped too: `//` covers `///`. */
  line?: string[]
  block?: [open: string, close: string][]
  /** Matches a whole comment that is documentation; the match, if longer than the marker, is stripped instead. */
  doc?: RegExp
  /** As `doc`, for a comment that documents what is before it: `///<`, `-- ^`. */
  docAfter?: RegExp
  /** Matches a whole comment that belongs to no member: `//!`, `#region`. */
  ignore?: RegExp
  /** Matches a line of a comment that is a marker for one of this language's tools: `+listType=atomic`. */
  pragma?: RegExp
  /** Matches a whole comment that is a section heading wherever it appears; its first group is the title. */
  heading?: RegExp
  /** Matches a line of a comment that starts a commented-out member, where that is not `name = value`. */
  commentedOut?: RegExp
  /** Indentation is structure, so a comment indented deeper than a member belongs to the previous member. */
  offside?: boolean
  /** The documentation that is inside a node, such as the docstring of a Python class. */
  docstring?(node: Node, source: Source): string | undefined
  markup?: Markup
}
