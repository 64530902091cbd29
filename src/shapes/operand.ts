import type { Gap, Value } from '../../grammars/model/index.js'
import { integer, oneLine, string } from '../../grammars/model/values.js'
import type { Hierarchy } from './overrides.js'
import type { Term } from './terms.js'
import type { Origin, Variable } from './variables.js'

/** An expression, or a value that replaces one. */
export interface Operand {
  term: Term
  /** Set where it is written nowhere: a list's index, the remaining arguments. `term` is then only its place. */
  value?: Value
  contents?: Contents
  /** Set where `term` is the name in this variable's declaration. */
  variable?: Variable
  /** The declared type of the variable that it was given to. */
  type?: string
}

/** An argument, field, entry or element, with spreads expanded. */
export interface Part {
  whole: Term
  value: Operand
  /** Its word, or its key where that can be computed. */
  name?: string
  key?: Operand
}

export interface Contents {
  kind: 'list' | 'map' | 'call'
  term: Term
  parts: Part[]
  /** The spreads that can't be followed, each with the number of parts before it. */
  holes: Hole[]
  /** A map's entry as a loop gives it, whose two parts also go by `key` and `value`. */
  isPair?: boolean
}

export interface Hole extends Gap {
  after: number
  /** Else it is a later change. */
  isSpread?: boolean
  /** What it may add or replace. */
  gives: 'named' | 'positional' | 'any'
}

type Binding = (trace: Trace) => Operand | undefined

/** What parameters and loop variables refer to, by their names or the patterns that they appear in. */
export interface Given extends ReadonlyMap<Term, Binding> {
  /** The classes of the request's files, of which `self` may be any. Default: those of the code's own file. */
  readonly hierarchy?: Hierarchy
}

export const withBindings = (given: Given, more: (readonly [Term, Binding])[]): Given =>
  Object.assign(new Map([...given, ...more]), { hierarchy: given.hierarchy })

/** One search for a value, and what it met on the way. */
export class Trace {
  constructor(readonly given: Given = new Map()) {}

  /** The parameters and loop variables that are not bound yet. */
  readonly needs: Origin[] = []
  readonly variables: Variable[] = []
  /** Names that lead to each other, and lists that hold each other, end when this runs out. */
  steps = 20_000
  depth = 0
}

/** A gap whose reason quotes the code. */
export function gapAt(term: Term, says: string): Gap & { node: Term } {
  const code = oneLine(term.text)
  return { reason: `"${code.length > 60 ? `${code.slice(0, 60)}…` : code}" ${says}`, source: term.source, node: term }
}

/** A list, map or call that is put together from parts, and written nowhere. `term` is only its place. */
export const composed = (kind: Contents['kind'], term: Term, parts: Part[], holes: Hole[] = []): Operand => ({
  term,
  contents: { kind, term, parts, holes },
})

/** A map entry's key, or a list element's position. */
export const keyOf = ({ whole, key, name }: Part, position = 0): Operand =>
  key ?? { term: whole, value: name === undefined ? integer(position) : string(name) }
