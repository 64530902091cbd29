import type { Gap } from '../../../grammars/model/index.js'
import { composed, type Given, type Operand } from '../../shapes/operand.js'
import type { Subject } from '../../shapes/subject.js'
import type { Term } from '../../shapes/terms.js'
import type { Part } from './library.js'

/** A method that is called on a command or flag, or a property of it that is assigned. */
export interface Touch {
  /** With the members that lead to it: `Options.Add`. */
  name: string
  term: Term
  /** Set for an assignment. */
  value?: Term
  given: Given
  via: Term[]
  /** It happens on some paths only. */
  isConditional: boolean
}

/** A command, flag, argument or group in the code, with the part of the recipe that describes it. */
export interface Item {
  part: Part
  subject: Subject
  /** The class that it is, then the classes that this extends. */
  classes: Term[]
  parent?: Item
  touches: Touch[]
  /** Where it is handed to code that is not read. */
  escapes: Gap[]
  /** The variables, functions and classes that `symbol` may call it by. */
  aliases: string[]
  /** Its flags, arguments, groups and subcommands. */
  children: Item[]
  /** Code that may add more of them. */
  gaps: Gap[]
}

export const newItem = (part: Part, subject: Subject, parent?: Item): Item => ({
  part,
  subject,
  parent,
  classes: [],
  touches: [],
  escapes: [],
  aliases: [],
  children: [],
  gaps: [],
})

/** A subject whose `arg.0`, `arg.1` and so on are these, though no call is written with them. */
export function subjectWith(term: Term, values: Operand[], given: Given): Subject {
  const parts = values.map((value) => ({ whole: term, value }))
  return { term, given, via: [], operand: composed('call', term, parts) }
}
