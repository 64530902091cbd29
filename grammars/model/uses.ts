import type { Node } from 'web-tree-sitter'

/** What a node does with the value of one of its children. */
export type Role =
  /**
   * Only looks at it: a comparison, a spread, an export. A name that is not a use at all, such as a key, is this too.
   */
  | 'read'
  /** Is the same value: parentheses, a cast. */
  | 'same'
  /** Is the same value, where the name is a field's: `Limits.TABLE`. */
  | 'qualified'
  /** Is a literal that holds it. */
  | 'held'
  /** Is an element of it: `table[key]`. */
  | 'element'
  /** Is a field of it, or a method if a call follows: `table.size`. */
  | 'member'
  /** Is a call of one of its methods, in a grammar that has one node for that. */
  | 'receiver'
  /** Is the call of it. */
  | 'callee'
  /** Is a list of arguments. */
  | 'argument'
  /** Gives it to the variable that the node starts with. */
  | 'stored'
  /** Gives each of its elements to the loop's variables. */
  | 'looped'
  | 'returned'
  /** Replaces it: the target of `=` or of a deletion. */
  | 'assigned'
  /** Replaces it or changes it in place: `+=`, `&x`. */
  | 'changed'

/** How a language uses values, for "is this changed later?". A use that is not listed counts as a change. */
export interface Uses {
  /** The node types of names. */
  names: string[]
  /**
   * For each role, the parents that give it, separated by spaces: `type`, `type.field` for one child only, or `type.0`
   * for the first. A rule with a field wins.
   */
  roles: Partial<Record<Role, string>>
  /** Wins over `roles`, for what node types don't tell apart. */
  roleOf?(child: Node, parent: Node): Role | undefined
  /** The node types of lists, maps and records. */
  literals: string[]
  /** The node types of functions. Each has the fields `parameters` and `body`, and `name` if it has one. */
  functions: string[]
  /** Methods that leave their receiver as it is. */
  readingMethods: RegExp
  /** Functions and methods, as written, that leave their arguments as they are. */
  readingFunctions: RegExp
}
