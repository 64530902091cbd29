import type { Declaration, Descriptor, Doubt, Facts, Gap, Member, Source } from '../../model/index.js'
import { lazy } from '../../model/lazy.js'

/** Commands that share subcommands can multiply rows without being recursive. */
const MOST_COMMANDS = 10_000
const DEEPEST = 16

/** A program or one of its subcommands, as a framework's reader finds it. */
export interface Command {
  /** Its row in its parent's `subcommand` table. `key` is the name that users type. */
  member: Member
  /** Other qualified names that `symbol` may use: the command's type, variable or function. */
  aliases: string[][]
  flags(): { members: Member[]; gaps?: Gap[]; doubts?: Doubt[] }
  subcommands(): { commands: Command[]; gaps?: Gap[] }
}

/** An option's facts, from spellings such as `-o` and `--output`. `key` is the first long name without its dashes. */
export function optionFacts(shorts: string[], longs: string[]): Facts {
  const key = (longs[0] ?? shorts[0])?.replace(/^-+/, '')
  return { flag: [...shorts, ...longs].join(', '), short: shorts[0], long: longs[0], key }
}

export const positionalFacts = (name: string, required: boolean): Facts => ({
  flag: required ? `<${name}>` : `[${name}]`,
  key: name,
  required,
})

/** Builds the `cli_flag` and `subcommand` readers from a function that finds a file's top-level commands. */
export function commandReaders(
  findPrograms: (source: Source) => Command[],
): Required<Pick<Required<Descriptor>['readers'], 'cli_flag' | 'subcommand'>> {
  const reader = (rows: 'flags' | 'subcommands') => (source: Source) => declareCommands(source.memo(findPrograms), rows)
  return { cli_flag: reader('flags'), subcommand: reader('subcommands') }
}

export function declareCommands(programs: Command[], rows: 'flags' | 'subcommands'): Declaration[] {
  const all: Declaration[] = []
  for (const program of programs) declare(program, [], rows, all)
  return all
}

function declare(command: Command, outers: Command[], rows: 'flags' | 'subcommands', all: Declaration[]): Declaration {
  const chain = [...outers, command]
  const path = chain.map(({ member }) => member.key ?? member.name)
  const { commands, gaps } = command.subcommands()
  const own = lazy<ReturnType<Command['flags']>>(() =>
    rows === 'flags' ? command.flags() : { members: commands.map(({ member }) => member), gaps },
  )
  const isHidden = (step: Command) => step.member.source.describe(step.member).hidden === true
  const isOuter = ({ member }: Command) =>
    chain.some(
      (outer) =>
        outer.member.source === member.source &&
        outer.member.node.id === member.node.id &&
        outer.member.key === member.key,
    )
  const inner = commands.filter((child) => !isOuter(child))
  const isCut = inner.length > 0 && (chain.length >= DEEPEST || all.length > MOST_COMMANDS)
  const { source, node } = command.member
  const cut = { reason: `commands nest over ${DEEPEST} deep, or number over ${MOST_COMMANDS}`, source, node }
  const children: Declaration[] = []
  const declaration: Declaration = {
    name: path.join(' '),
    path,
    aliases: command.aliases,
    source,
    node,
    get members() {
      return own().members
    },
    get gaps() {
      return own().gaps
    },
    get doubts() {
      return own().doubts
    },
    get hidden() {
      return outers.length > 0 && chain.slice(1).some(isHidden)
    },
    children,
    childGaps: isCut ? [...(gaps ?? []), cut] : gaps,
  }
  all.push(declaration)
  if (!isCut) for (const child of inner) children.push(declare(child, chain, rows, all))
  return declaration
}
