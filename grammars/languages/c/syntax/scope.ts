import type { Span } from '../../../model/index.js'
import type { Token } from '../preprocessor/tokens.js'
import type { EnumHead } from './heads.js'

/** The file, a namespace, a struct, union or class, or an Objective-C interface. */
export interface Scope {
  kind: 'file' | 'namespace' | 'record' | 'interface'
  /** Empty while it has none; a typedef may give it one after its body. */
  names: string[]
  aliases: string[]
  parent?: Scope
  /** The qualified names of a class's bases. */
  bases?: string[][]
  /** Its members are named from outside without it: an inline namespace, an unnamed union in a struct. */
  transparent?: boolean
  span: Span
  /** The first token of its head. */
  first?: Token
  /** Macros and includes in it that may declare members, and can't be expanded. */
  unexpanded: Token[]
  unreadable?: Span
}

/** A declaration, up to its `;` or its body. A type defined in it is there by its head alone. */
export interface Statement {
  tokens: Token[]
  /** With any macros before it that stand alone, and its `;` or its body. */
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
  /** Where its `}` takes effect. */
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
  /** It uses a form that only C++ has. */
  isCpp: boolean
  unclosed?: Span
}

export const pathOf = (scope: Scope | undefined): string[] => (scope ? [...pathOf(scope.parent), ...scope.names] : [])

/** The path by which code outside may name what is in the scope. */
export const shortPathOf = (scope: Scope | undefined): string[] =>
  scope ? [...shortPathOf(scope.parent), ...(scope.transparent ? [] : scope.names)] : []
