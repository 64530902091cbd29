import type { Node } from 'web-tree-sitter'
import type { Declaration, Source, Span } from '../../model/index.js'

/** A class, interface, record, object or enum, or one part of a partial one. */
export interface ClassType {
  path: string[]
  source: Source
  node: Node
}

/** An expression. Where the grammar has no one node for it, `node` is its first and `span` is all of it. */
export interface Code {
  node: Node
  span?: Span
}

export interface Import {
  path: string[]
  /** The name that it binds; left out where it brings in all that `path` holds. */
  name?: string
}

/** How names work in a language whose code lives in classes, and whose packages follow folders. */
export interface ClassRules {
  /** The node types that declare a type. Each must be one of the descriptor's `scopes`. */
  types: string[]
  /** The node types that hold a type's members. */
  bodies: string[]
  /** The node types that declare a parameter or a local variable. */
  locals: string[]
  /** The node types of identifiers. */
  identifiers: string[]
  /** Whether a package sees what the packages around it declare. */
  nestedPackages?: boolean
  /** Whether one folder may stand for several parts of a package's name, as `Kiln.Core` does. */
  dottedProjects?: boolean
  /** The files that may declare a type of this name, where its package's name leads to none that does. */
  farFiles?(name: string, from: Source): string[]
  /** Whether constants and functions may appear outside any type. */
  topLevel?: boolean
  /** Whether a file may be known by another name than its type's even where other files use that type. */
  freeFileNames?: boolean

  /** The types that this one extends or implements, as written. */
  bases(node: Node): string[]
  /** Whether a base type that can't be found is known to bring no constants into scope. */
  isBare(base: string): boolean
  /** How many type parameters it has, in a language where `Options` and `Options<T>` are two types. */
  arity?(node: Node): number
  isPartial?(node: Node): boolean
  imports(source: Source, node: Node): Import[]
  /** Must evaluate nothing, since evaluating asks for these. */
  enums(source: Source): Declaration[]
  /** Every field and property, constant or not: each hides what has its name further out. */
  variables(source: Source): Declaration[]
}

/** The parts of a type's name, without its arguments: `a.B<C>?` gives `a`, `B`. */
export const typePath = (written: string): string[] =>
  written
    .replace(/^global::|<[\s\S]*>|[\s?@`]/g, '')
    .split('.')
    .filter(Boolean)

export const hasModifier = ({ modifiers = '' }: { modifiers?: string }, word: string): boolean =>
  modifiers.split(' ').includes(word)
