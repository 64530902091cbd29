import type { Node } from 'web-tree-sitter'
import type { Place, Source, Span } from './source.js'
import type { Value } from './value.js'

/** Code that the grammar leaves as tokens, such as a Rust macro's arguments, after the language has parsed it. */
export interface Fragment extends Span {
  parent?: Fragment
  /** In source order. */
  children: Fragment[]
  shape?: Shape
  /** For a type's name: the literals that take their type from it. */
  implies?: Fragment[]
  /** Its brackets don't balance. */
  broken?: boolean
}

export type Syntax = Node | Fragment

/** An argument, a field of a record, an entry of a map or an element of a list. */
export interface Item<T = Syntax> {
  /** With its name or key. Comments are looked for around it. */
  whole: T
  value: T
  /** Written as a word: `size=3`, `Size: 3`. */
  name?: string
  /** Written as an expression: `"size": 3`. */
  key?: T
  /** `base` gives only the fields that are not written, wherever it appears: Rust's `..other`. */
  spread?: 'list' | 'map' | 'base'
  /** In a pattern: the `3` of `{ size = 3 }`. */
  otherwise?: T
}

/** A variable, field or parameter with what it is given, or an assignment. */
export interface Slot<T = Syntax> {
  whole: T
  /** A name, a member, an element, or a list or map as a pattern. */
  target: T
  /** A parameter's is its default. */
  value?: T
  type?: string
  /** `assigns` declares too where the language has no declarations. `updates` is `+=` and the like. */
  how: 'declares' | 'assigns' | 'updates'
  /** The language keeps its content from changing. */
  frozen?: boolean
  /** A function that it is passed to can change it, with no `&` to say so: a `char` array, a `std::vector`. */
  byReference?: boolean
  /** The evaluator knows it, even inside a function. */
  isConstant?: boolean
  /** A parameter of a primary constructor, which is a member of its class too. */
  isMember?: boolean
  /** A parameter that takes the remaining arguments. */
  rest?: 'list' | 'map'
  /** What callers call a parameter, where that is not its name. */
  label?: string
}

/** What a piece of code is, in the same words for every language. */
export type Shape<T = Syntax> =
  | { kind: 'name'; path: string[] }
  | { kind: 'member'; object: T; name: string }
  /** `object[key]`, or with `tests`, `key in object`. `otherwise` is Swift's `object[key, default: 1]`. */
  | { kind: 'index'; object: T; key?: T; tests?: boolean; otherwise?: T }
  /**
   * A call, a macro, `new`, a struct literal (`record`) or an annotation (`on`). `receiver` is set only where the
   * grammar has no node for `receiver.callee`. `typeName` replaces a callee that is written in another file.
   */
  | { kind: 'call'; callee?: T; typeName?: string[]; receiver?: T; items: Item<T>[]; record?: boolean; on?: T }
  | { kind: 'list' | 'map'; items: Item<T>[] }
  /** Has its inner value: `(x)`, `await x`. A cast `converts` numbers, and `&x` `lends` a variable. */
  | { kind: 'same'; inner: T; converts?: boolean; lends?: boolean }
  /** What the evaluator can't read from its text: a null (`none`), a word of Ruby's `%w[…]`, a scalar of YAML. */
  | { kind: 'value'; value: Value }
  /** Joins strings or lists. */
  | { kind: 'sum'; left: T; right: T }
  /** `left ?? right`, `left or right`. */
  | { kind: 'otherwise'; left: T; right: T }
  /** Runs its parts on some paths only: `if`, `a ? b : c`, `try`, `match`. */
  | { kind: 'branch'; test?: T; yes?: T; no?: T }
  | { kind: 'return'; inner: T }
  /** `result` is the last expression, where the language takes it as the block's value. */
  | { kind: 'block'; result?: T }
  | { kind: 'slots'; slots: Slot<T>[] }
  /** `owner` is the type of a method that is declared outside it. `result` is a body that is one expression. */
  | { kind: 'function'; name?: T; owner?: string; parameters: Slot<T>[]; result?: T; constructs?: boolean }
  /**
   * `index` takes a list's positions or a map's keys, and `element` what iterating gives, or else the values. A loop
   * that `assigns` leaves its last values in variables that are declared outside it.
   */
  | { kind: 'loop'; index?: T; element?: T; over: T; assigns?: boolean }
  /**
   * `fields` are in the order in which a literal or constructor takes them. A `part` adds to a type from elsewhere. A
   * type alias is another name for `alias`. `primary` is a constructor in its head, whose parameters all of it sees.
   */
  | { kind: 'class'; name?: T; alias?: T; primary?: T; bases: T[]; fields?: string[]; part?: boolean }
  | { kind: 'import' }

/** One name that a file imports. */
export interface ImportedName {
  /** What the file calls it; `*` where all that `path` holds is imported. */
  name: string
  path: string[]
  /** The name is for other files, as in `export { a as b }`. */
  isExport?: boolean
}

/** Where a name is declared, and the parts of the name that are left over. */
export interface Definition {
  source: Source
  /** The offset of the declared name, or the expression that the name refers to. */
  at: number | Node
  rest?: string[]
}

/** Each is the end of a callee's dotted name. One that starts with a dot is a method, and means its receiver. */
export interface KnownCalls {
  /** Give their first argument back: `Some`, `.into`. */
  keep?: string[]
  /** Calls that evaluate to the result of the function passed to them. */
  defers?: string[]
  /** Make a list of their arguments. */
  list?: string[]
  /** Make a map of keys and values in turn, of pairs, or of named arguments. */
  map?: string[]
  /** Join those of their arguments that are not empty by `_`, as Prometheus's `BuildFQName` does. */
  qualify?: string[]
  /** Join lists, or maps, of which the later keys win. */
  concat?: string[]
  /** Give their first argument with the others added to its end. */
  append?: string[]
  /** Make an instance of their first argument from the others. */
  makes?: string[]
  /** Make a type, which takes the name of its variable. */
  type?: string[]
  /** Make a key and a value into a pair. */
  pair?: string[]
  /** Fill each `%s` of their first argument with one of the others. */
  printf?: string[]
  /** The same for `{}`. */
  format?: string[]
}

/** How a language writes calls, records and lists. The queries `call`, `entry` and `class` need nothing else. */
export interface Shapes {
  /** By node type. A node with no shape is only a container, or an expression for the evaluator. */
  forms: Record<string, (node: Node, source: Source) => Shape | undefined>
  /** The node types that declare a class or another named type. */
  classes?: string[]
  /** Code that is read from tokens: the nodes of these types, or without `nodes` the whole file. */
  tokens?: { nodes?: string[]; parse(node: Node, source: Source): Fragment }
  calls?: KnownCalls
  /** The first assignment in a function declares a variable for all of it. */
  undeclared?: boolean
  /** A name may be declared again in one block. */
  shadows?: boolean
  /** A method names its class's members without `this`. */
  bareMembers?: boolean
  /** A name of this node type that is not a variable is a call without arguments. */
  bareCall?: string
  /** Finds where a construction starts that leaves its type out: `new(…)`, `.init(…)`. It has the flag `g`. */
  untyped?: RegExp
  /** How it writes a range of integers, with the words `FROM`, `BELOW`, `LAST`, `COUNT` and `STEP`: `FROM..=LAST`. */
  ranges?: string[]
  /** An annotation's name may leave this out: `[Route]` is `[RouteAttribute]`. */
  annotationSuffix?: string
  /** A string can be changed in place. */
  mutableStrings?: boolean
  /** `a.b` reads the key `b`. */
  membersAreKeys?: boolean
  /** Iterating a map gives its keys, not pairs. */
  iteratesKeys?: boolean
  /** Iterating a map gives its values. */
  iteratesValues?: boolean
  /** Named arguments keep their positions. */
  labelled?: boolean
  /** A named argument may come before a positional one, and then takes up its position. */
  mixesNamed?: boolean
  /** It holds data and no code, so it has only the query `entry`. */
  isData?: boolean

  imports?(source: Source): ImportedName[]
  /** What a name that is not a local means, by the language's rules. Default: what this file declares. */
  definition?(path: string[], place: Place): Definition | undefined
  /** The full name of what an imported name means in a library, through the project's files that export it again. */
  library?(path: string[], place: Place): string[] | undefined
  /** The other files whose top-level declarations this one sees, as far as they may declare this name. */
  sees?(source: Source, name: string): Source[]
  /** The other files that can assign to a file's variable of this name. */
  peers?(source: Source, name: string): Source[]
  /** The literals that take their type from this mention of it: each `{…}` of Go's `[]Flag{{…}}`. */
  implied?(type: Node): Node[]
  /** The literals whose type the file may never name. A file whose text lacks `sign` and the callee is not asked. */
  elided?: { sign: RegExp; find(source: Source): Node[] }
  /** The other names of a type, in a file and those that it sees: a struct's tag and its typedef. */
  synonyms?(source: Source, name: string): string[]
  /** The version of a library that the project's manifest asks for, as written there. */
  versionOf?(source: Source, library: string): string | undefined
  /** Replaces the evaluator, where that needs more than the text. */
  evaluate?(span: Span, place: Place, type?: string): Value
}
