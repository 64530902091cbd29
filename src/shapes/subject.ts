import type { Doubt } from '../../grammars/model/index.js'
import type { Given, Operand } from './operand.js'
import type { Term } from './terms.js'

/** One use of a callee: a call, or the read of a key. */
export interface Use {
  term: Term
  /** Set for a read such as `env["A"]`: what is read from, and the key, which counts as its only argument. */
  read?: { object: Term; key: Operand }
  /** The callee's dotted name as it fitted what was searched for, so with an alias resolved. */
  called?: string[]
  /** The default in a pattern: the `1` of `{ A = 1 } = env`. */
  otherwise?: Term
  /** Holds its arguments, where `term` is only its place. */
  operand?: Operand
}

/** What the fields `arg.*`, `chain.*` and the like are read from: a use, or the value of an entry or a member. */
export interface Subject extends Use {
  given: Given
  /** The calls of the wrappers that lead to it, innermost first. */
  via: Term[]
  /** The current element of each enclosing loop. */
  elements?: Term[]
  doubts?: Doubt[]
}

/** The code that a reader would see as the row: the outermost wrapper's call. */
export const siteOf = ({ term, via }: Subject): Term => via.at(-1) ?? term
