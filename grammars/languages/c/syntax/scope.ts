import type { Span } from '../../../model/index.js'
import type { Token } from '../preprocessor/tokens.js'
import type { EnumHead } from './heads.js'

/** The file, a namespace, a struct, union or class, or an Objective-C interface. */
export interface Scope {
  kind: 'file' | 'namespace' | 'record' | 'interface'
  /** Empty for an unnamed scope. A typedef may name it after its body. */
  names: string[]
  aliases: string[]
  parent?: Scope
  /** The qualified names of a class's bases. */
  bases?: string[][]
  /** Its members are visible in the enclosing scope: an inline namespace, an unnamed union in a struct. */
  transparent?: boolean
  span: Span
  /** The first token of its head. */
  first?: Token
  /** The scope's macros and includes that may declare members, and can't be expanded. */
  unexpanded: Token[]
  unreadable?: Span
}

/** A declaration, up to its `;` or its body. For a type defined inside it, only the head is kept. */
export interface Statement {
  tokens: Token[]
  /** Includes any standalone macros before the statement, and its `;` or body. */
  span: Span
  body?: Token[]
  scope: Scope
  visibility?: string
  /** Set for an Objective-C method or property. */
  form?: 'method' | 'property'
}

export interface Enumeration extends EnumHead {
  aliases: string[]
  scope: Scope
  /** Without the braces. */
  body: Token[]
  open: Token
  /** The position of the closing `}`. */
  end: number
  span: Span
  unreadable?: Span
}

/** What a file declares, in order. */
export interface Outline {
  file: Scope
  scopes: Scope[]
  statements: Statement[]
  enums: Enumeration[]
  /** The file uses a form that only C++ has. */
  isCpp: boolean
  unclosed?: Span
}

export const pathOf = (scope: Scope | undefined): string[] => (scope ? [...pathOf(scope.parent), ...scope.names] : [])

/** The path by which code outside may name what is in the scope. */
export const shortPathOf = (scope: Scope | undefined): string[] =>
  scope ? [...shortPathOf(scope.parent), ...(scope.transparent ? [] : scope.names)] : []
