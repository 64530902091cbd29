import type { Gap, Place, Source } from '../../../../model/index.js'
import { type CommandThing, type Guard, newCommand, type Thing } from './things.js'

/** Calls that add a row. */
export const ADDS_ROWS = /\.\s*(?:option|requiredOption|arguments?|command|add(?:Option|Argument|Command))\s*\(/

/** Whether code may have to do with commander. All other code is passed over. */
export const concernsCommands = (code: string): boolean => /[cC]ommander|Command\b/.test(code) || ADDS_ROWS.test(code)

export const idOf = ({ source, node }: Place): string => `${source.path}:${node.id}`

/** What is known so far while a program is read in the order in which it would run. None of it is run. */
export class Trace {
  readonly commands: CommandThing[] = []
  /** By the node that defines each. */
  readonly variables = new Map<string, Thing | undefined>()
  /** What each expression gave, for other files that import it. */
  readonly results = new Map<string, Thing>()
  readonly modules = new Set<Source>()
  /** The functions that have been read, and those being read now. */
  readonly entered = new Set<string>()
  readonly open = new Set<string>()
  /** Rows that were added to something that could not be followed, and so may be any command's. */
  readonly lost: { flags: Gap[]; commands: Gap[] } = { flags: [], commands: [] }
  guards: Guard[] = []
  self?: Thing
  /** The class whose method is being read, for `super`. */
  owner?: Place
  returned: (Thing | undefined)[] = []
  steps = 0
  private shared?: CommandThing

  create(at: Place, name?: string): CommandThing {
    const command = newCommand(at, this.guards, name)
    this.commands.push(command)
    return command
  }

  /** The `program` that the package exports. */
  program(at: Place): CommandThing {
    this.shared ??= Object.assign(this.create(at), { guards: [], aliases: ['program'] })
    return this.shared
  }

  under<T>(guard: Guard, work: () => T): T {
    const outer = this.guards
    this.guards = [...outer, guard]
    const result = work()
    this.guards = outer
    return result
  }
}
