import { type Command, commandReaders, optionFacts } from '../../../../kit/rows/commands.js'
import { fieldOf } from '../../../../kit/syntax/nodes.js'
import type { Condition, Declaration, Gap, Member, Source } from '../../../../model/index.js'
import { lazy } from '../../../../model/lazy.js'
import { string } from '../../../../model/values.js'
import { importersOf } from '../../names/imports.js'
import { headerOf, openWhere, packageWhere, siblingsOf } from '../../names/packages.js'
import { KONG_TAG, kongPrograms } from '../kong/programs.js'
import { follow, initialise } from './calls.js'
import { nameOf } from './cobra.js'
import { type CobraCommand, type FlagSet, flagsIn, proseOf, setsIn, textOf, valueIn, wiredIn } from './things.js'
import { functionsNamed, WIRES, Wiring } from './wiring.js'

const MAIN = /^func main\(/m

/** Follows a package from its start, then each function that was not reached, callers before what they call. */
function wire(source: Source, files: Source[]): Wiring {
  const wiring = new Wiring()
  initialise(wiring, source)
  for (const main of files.flatMap((file) => functionsNamed(file, 'main'))) follow(wiring, main, [])
  // Other packages can add themselves to a command that is kept in a variable.
  if ([...wiring.globals.values()].some((thing) => wiredIn(thing).some(({ kind }) => kind === 'command'))) {
    for (const file of openWhere(source, importersOf(source), (text) => /^func (?:init|main)\(/m.test(text))) {
      initialise(wiring, file)
      for (const main of WIRES.test(file.text) ? functionsNamed(file, 'main') : []) follow(wiring, main, [])
    }
  }
  const functions = files.flatMap((file) =>
    file.root.namedChildren
      .filter((node) => /^(?:function|method)_declaration$/.test(node.type) && WIRES.test(node.text))
      .map((node) => ({ source: file, node, calls: new Set(fieldOf(node, 'body')?.text.match(/\w+(?=\()/g)) })),
  )
  const isCalled = ({ node }: (typeof functions)[number]) => {
    const name = fieldOf(node, 'name')?.text ?? ''
    return functions.some((other) => other.node !== node && other.calls.has(name))
  }
  for (const callee of [...functions.filter((one) => !isCalled(one)), ...functions])
    if (!wiring.followed.has(callee.node.id)) follow(wiring, callee, undefined)
  return wiring
}

function rowsOf(sets: FlagSet[], gaps: Gap[], persistent?: FlagSet) {
  const inherited = new Set(persistent ? flagsIn(persistent) : [])
  const flags = [...new Set(sets.flatMap(flagsIn))]
  const members = flags.map((flag): Member => {
    const { member } = flag
    // A flag of the standard library gets pflag's spelling when pflag takes it in.
    const isAdopted = sets[0]?.posix && !member.long?.startsWith('--')
    const spelling = isAdopted
      ? optionFacts(member.name.length === 1 ? [`-${member.name}`] : [], [`--${member.name}`])
      : {}
    return { ...member, ...spelling, modifiers: inherited.has(flag) ? 'persistent' : undefined }
  })
  return { members, gaps: [...gaps, ...sets.flatMap(setsIn).flatMap((set) => set.gaps)] }
}

const lastName = ({ aliases }: CobraCommand | FlagSet) => aliases.at(-1)?.at(-1) ?? ''

function fromFlagSet(set: FlagSet, { gaps }: Wiring): Command {
  const name = set.name || lastName(set)
  return {
    member: { name, key: name, source: set.source, node: set.node },
    aliases: set.aliases,
    flags: lazy(() => rowsOf([set], gaps)),
    subcommands: () => ({ commands: [] }),
  }
}

function fromCobra(command: CobraCommand, wiring: Wiring, parent?: CobraCommand, conditions?: Condition[]): Command {
  const { source, node, fields, flags, persistent } = command
  const name = nameOf(command) ?? lastName(command)
  const hidden = valueIn(fields.get('Hidden'))
  const aliases = fields.get('Aliases')
  const texts = aliases?.kind === 'list' ? aliases.items.map(proseOf).join(', ') : ''
  // cobra gives a root the flags of pflag's own command line.
  const global = parent || !fields.has('Use') ? undefined : wiring.commandLines.get('pflag')
  return {
    member: {
      name,
      key: name,
      source,
      node,
      doc: proseOf(fields.get('Short')) ?? proseOf(fields.get('Long')) ?? '',
      signature: proseOf(fields.get('Use')),
      hidden: hidden?.kind === 'boolean' && hidden.value,
      deprecated: proseOf(fields.get('Deprecated')) || undefined,
      section: parent?.groups.get(textOf(fields.get('GroupID')) ?? '') ?? '',
      attributes: texts ? [{ name: 'aliases', args: [{ text: texts, value: string(texts) }] }] : [],
      conditions,
    },
    aliases: command.aliases,
    flags: lazy(() =>
      rowsOf([persistent, flags, ...(global ? [global] : [])], [...wiring.gaps, ...wiring.strayGaps()], persistent),
    ),
    subcommands: lazy(() => {
      const nameless = command.children.filter((child) => nameOf(child.command) === undefined)
      const computed = nameless.map(({ command: { source, node } }) => ({
        reason: 'The name of a command is computed',
        source,
        node,
      }))
      return {
        commands: command.children
          .filter((child) => !nameless.includes(child))
          .map((child) => fromCobra(child.command, wiring, command, child.conditions)),
        gaps: [...wiring.gaps, ...command.childGaps, ...computed],
      }
    }),
  }
}

function isProgram(thing: CobraCommand | FlagSet, wiring: Wiring): boolean {
  if (thing.adopted) return false
  if (thing.kind === 'command') {
    const hasFlags = [thing.flags, thing.persistent].some(({ entries, gaps }) => entries.length + gaps.length > 0)
    // A second copy of a subcommand, made for its texts.
    if (wiring.found.some((other) => other.adopted && other.source === thing.source && other.node.equals(thing.node)))
      return false
    return thing.fields.has('Use') || hasFlags || thing.children.length > 0
  }
  const isCobras =
    thing === wiring.commandLines.get('pflag') &&
    wiring.found.some((other) => other.kind === 'command' && other.fields.has('Use'))
  return !isCobras && thing.entries.length + thing.gaps.length > 0
}

function programsOfPackage(source: Source): { command: Command; embedded?: boolean }[] {
  const isOther = (text: string) => MAIN.test(text) && MAIN.test(source.text)
  const files = packageWhere(
    source,
    (text) => !isOther(text) && (WIRES.test(text) || MAIN.test(text) || KONG_TAG.test(text) || text.includes('kong.')),
  )
  const wiring = wire(source, files)
  const wired = wiring.found
    .filter((thing) => isProgram(thing, wiring))
    .map((thing) => ({ command: thing.kind === 'command' ? fromCobra(thing, wiring) : fromFlagSet(thing, wiring) }))
  return [...wired, ...kongPrograms(files)]
}

/** The files of a package share one reading, so that a glob over them lists each flag once. */
function programsFor(source: Source) {
  if (source.path.endsWith('_test.go')) return []
  const all = [headerOf(source), ...siblingsOf(source)].sort((a, b) => (a.path < b.path ? -1 : 1))
  const isShared = all.filter(({ text }) => MAIN.test(text)).length < 2
  const first = isShared ? all.find(({ constraint }) => constraint === '') : undefined
  return ((first && source.open(first.path)) ?? source).memo(programsOfPackage)
}

const KIT_READERS = commandReaders((source) => programsFor(source).map(({ command }) => command))

/** `symbol` may name any command of the package. Without it, a file gives those that it has a part in. */
const narrowed = (read: (source: Source) => Declaration[]) => (source: Source) => {
  const groups = programsFor(source).flatMap(({ command, embedded }) => (embedded ? command.member.name : []))
  const declarations = read(source)
  const isOwn = (declaration: Declaration) =>
    MAIN.test(source.text) ||
    declaration.source === source ||
    declaration.members.some((member) => member.source === source)
  const own = new Set(
    declarations.filter((declaration) => isOwn(declaration) && !groups.includes(declaration.path[0] ?? '')),
  )
  return declarations.map((declaration) => Object.assign(declaration, { nested: !own.has(declaration) }))
}

export const COMMAND_READERS = {
  cli_flag: narrowed(KIT_READERS.cli_flag),
  subcommand: narrowed(KIT_READERS.subcommand),
}
