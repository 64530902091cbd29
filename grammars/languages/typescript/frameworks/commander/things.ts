import type { Condition, Facts, Gap, Place, Value } from '../../../../model/index.js'

/** One `if`, loop or callback round the code being read. */
export interface Guard {
  /** Left out where the code runs an unknown number of times. */
  condition?: Condition
}

interface Made {
  /** Where it is made. */
  at: Place
  /** What stood round the code that made it. Under these, it may be changed without doubt. */
  guards: Guard[]
}

interface Holder {
  /** Its class, where that is the program's own. */
  owner?: Place
  fields: Map<string, Thing>
}

export interface CommandThing extends Made, Holder {
  kind: 'command'
  /** Left out where the source gives none, or none that can be computed. */
  name?: string
  /** The variables that hold it and the functions that return it. */
  aliases: string[]
  facts: Facts
  summary?: string
  /** A parameter: some caller that is not read hands it in. */
  borrowed?: boolean
  /** The command line is handed to it. */
  parses?: boolean
  parent?: CommandThing
  flags: FlagThing[]
  flagGaps: Gap[]
  children: CommandThing[]
  childGaps: Gap[]
  optionsGroup?: string
  commandsGroup?: string
}

/** An `Option` or an `Argument`. */
export interface FlagThing extends Made {
  kind: 'option' | 'argument'
  /** As given: `-o, --output <file>`, `[files...]`. Left out where it can't be computed. */
  spelling?: string
  facts: Facts
  gaps: Gap[]
}

/** What an expression stands for while a program is read. */
export type Thing =
  | CommandThing
  | FlagThing
  | ({ kind: 'instance' } & Holder)
  | { kind: 'list'; items: Thing[] }
  /** A property that an object lacks, or an argument that a call leaves out. */
  | { kind: 'absent' }
  /** A value that no one expression gives, such as a string made from other things. */
  | { kind: 'value'; at: Place; value: Value }
  /** Anything else: only its expression is known. */
  | { kind: 'code'; at: Place }

export const isFlag = (thing: Thing | undefined): thing is FlagThing =>
  thing?.kind === 'option' || thing?.kind === 'argument'

export const newCommand = (at: Place, guards: Guard[], name?: string): CommandThing => ({
  kind: 'command',
  at,
  guards,
  name,
  aliases: [],
  facts: {},
  fields: new Map(),
  flags: [],
  flagGaps: [],
  children: [],
  childGaps: [],
})

/** Either kind of row may be missing. */
export function addGap(command: CommandThing, gap: Gap): void {
  command.flagGaps.push(gap)
  command.childGaps.push(gap)
}

/** A method call on a thing. */
export interface Call {
  method: string
  args: Thing[]
  /** The argument list, which stands on the line of the method's name. */
  at: Place
  guards: Guard[]
}
