import type { Place } from './source.js'
import type { IntegerType, ScalarType, Value } from './value.js'

/** Expressions are parsed from text, not from the tree: macro bodies and attribute arguments have no tree. */
export type Expression =
  | { kind: 'literal'; value: Value }
  | { kind: 'name'; path: string[] }
  | { kind: 'group'; inner: Expression }
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'ternary'; test: Expression; yes: Expression; no: Expression }
  | { kind: 'cast'; type: string; operand: Expression }
  /** `a.b(c)` calls the name `a.b`; `"a".b(c)` calls a property. */
  | { kind: 'call'; callee: Expression; args: Expression[] }
  | { kind: 'property'; object: Expression; name: string }
  | { kind: 'template'; parts: Expression[] }

/** The parser's position, for a dialect that reads a form of its own. Every method skips space and comments first. */
export interface Scanner {
  /** Moves past a match of a sticky pattern. */
  take(pattern: RegExp): RegExpExecArray | undefined
  /** Parses an expression from here. */
  expression(): Expression
  /** Parses another text whole, such as the inside of a template's slot. */
  parse(text: string): Expression
  /** Gives up: the expression is shown as written. */
  fail(): never
}

/** Reads a literal or another operand, or returns undefined without consuming anything. */
export type OperandReader = (scanner: Scanner) => Expression | undefined

/** The shared evaluator, as a dialect's hooks see it. `undefined` always means "can't be known". */
export interface Evaluator {
  place: Place
  evaluate(expression: Expression, expected?: ScalarType): Value | undefined
  /** The shared rules for one operator, without the dialect's `binary` hook. */
  binary(operator: string, left: Value, right: Value): Value | undefined
  /** An explicit conversion: integers wrap, floats are truncated. */
  cast(value: Value, type: ScalarType): Value | undefined
  scalarType(name: string): ScalarType | undefined
}

/** What a hook returns to leave the matter to the shared rules. */
export type Pass = 'pass'

/** How a language's constant expressions differ from the others'. */
export interface Dialect {
  /** Tried in order where an operand may start. */
  operands: OperandReader[]
  /** Binary operators, loosest first. `**` groups to the right. */
  precedence?: string[][]
  /** Prefix operators. Default: `-` and `+`. */
  prefixes?: string[]
  /** A prefix that binds less tightly than usual, with the loosest binary operator it takes in: `{ '-': '**' }`. */
  loosePrefixes?: Record<string, string>
  /** Spellings of the shared binary operators: `{ shl: '<<', and: '&&' }`. Also shared: `//`, `&^`, `>>>`, `**`. */
  spellings?: Record<string, string>
  /** What joins the parts of a name. Default: `.`. */
  separators?: string[]
  /** A sticky pattern for an identifier, where it is more than letters, digits and `_`. */
  identifier?: RegExp
  /** `(int) x` where the name is a scalar type, or `x as u8` just below the prefix operators. */
  casts?: 'prefix' | 'as'
  ternary?: boolean

  types?: Record<string, ScalarType>
  /** Built-in names, dotted whatever the separator: `true`, `u8.MAX`. A declared name wins over these. */
  names?: Record<string, Value>
  /**
   * The result type of an operation on two typed integers. A unary operator passes the same type twice. Default:
   * `left`.
   */
  promote?(left: IntegerType, right: IntegerType): IntegerType | undefined
  /** Whether a typed result that does not fit wraps around. Otherwise it is unknown. */
  wraps?: boolean
  /** `/` and `%` on integers: towards zero (default), towards minus infinity, or `/` gives a float and `%` floors. */
  division?: 'truncate' | 'floor' | 'float'
  /** Whether a shift count is taken modulo the width. Otherwise a count past the width is unknown. */
  masksShifts?: boolean

  /** The scalar type that a name refers to, where `types` lacks it: aliases and named types. */
  scalarType?(name: string, place: Place): ScalarType | undefined
  /** Called before the shared rules for every node of an expression. */
  evaluate?(expression: Expression, evaluator: Evaluator, expected?: ScalarType): Value | undefined | Pass
  /** Called before the shared rules for every binary operator, once both operands are known. */
  binary?(operator: string, left: Value, right: Value, evaluator: Evaluator): Value | undefined | Pass
  /** The value of the enum member `by` places after a member with this value, where that is not `value + by`. */
  successor?(value: Value, by: number): Value | undefined
  /** Rewrites the text before it is parsed, as a preprocessor does. */
  expand?(text: string, place: Place): string | undefined
}
