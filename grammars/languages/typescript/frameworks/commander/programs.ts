import { type Command, optionFacts, positionalFacts } from '../../../../kit/rows/commands.js'
import { fieldAt, partsAt, textOf } from '../../../../kit/syntax/places.js'
import type { Member, Place, Source } from '../../../../model/index.js'
import { classMembers } from '../../classes.js'
import { fromManifests } from '../../manifest.js'
import { classesIn, namedThings, namelessExport, outerStatements } from '../../statements.js'
import { annotationOf, FUNCTIONS, is, unwrap } from '../../syntax.js'
import { enter, instantiate } from './calls.js'
import { readModule } from './statements.js'
import type { CommandThing, FlagThing, Thing } from './things.js'
import { ADDS_ROWS, concernsCommands, idOf, Trace } from './trace.js'

/** The name of the property that gets an option's value: `dryRun` for `--dry-run` and for `--no-dry-run`. */
const attributeName = (key: string) =>
  key.replace(/^no-/, '').replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())

function flagRow({ kind, at, spelling = '', facts }: FlagThing): Member {
  const row = {
    source: at.source,
    node: at.node,
    ...facts,
    doc: facts.doc ?? '',
    section: facts.section?.replace(/:$/, '') ?? '',
    hidden: facts.hidden ?? false,
  }
  if (kind === 'argument') {
    const name = spelling.replace(/^[<[]|(?:\.\.\.)?[>\]]?$/g, '')
    return { ...row, name, ...positionalFacts(name, facts.required ?? !spelling.startsWith('[')) }
  }
  const words = spelling.split(/[ |,]+/).filter((word) => word.startsWith('-'))
  const longs = words.filter((word) => word.startsWith('--'))
  const named = optionFacts(
    words.filter((word) => !longs.includes(word)),
    longs,
  )
  // Of `--ws, --workspace`, the second is the option's name.
  const key = longs.at(-1)?.slice(2) ?? named.key ?? ''
  return {
    ...row,
    ...named,
    key,
    long: longs.at(-1),
    name: attributeName(key),
    required: facts.required && !facts.default,
  }
}

/** commander names a program after the script that runs it, which for a package with one `bin` is that one. */
function installedName(source: Source): string | undefined {
  return fromManifests(source, (text) => {
    const listed = /"bin"\s*:\s*\{\s*"([^"]+)"\s*:\s*"[^"]*"\s*\}/.exec(text)
    const own = /"bin"\s*:\s*"/.test(text) ? /^\s*\{[^{}]*?"name"\s*:\s*"(?:@[^/"]+\/)?([^"]+)"/.exec(text) : undefined
    return (listed ?? own)?.[1] ?? ''
  })
}

function toCommand(command: CommandThing, lost: Trace['lost']): Command {
  const { at, facts, summary, flags } = command
  const aliases = command.aliases.filter(Boolean)
  const name = command.name ?? ((command.parses && installedName(at.source)) || aliases[0] || 'program')
  const shown = {
    doc: facts.doc ?? summary ?? '',
    section: facts.section?.replace(/:$/, '') ?? '',
    hidden: facts.hidden ?? false,
  }
  return {
    member: { source: at.source, node: at.node, name, key: name, ...facts, ...shown },
    aliases: aliases.map((alias) => [alias]),
    flags: () => ({
      members: flags.map(flagRow),
      gaps: [...command.flagGaps, ...flags.flatMap(({ gaps }) => gaps), ...lost.flags],
    }),
    subcommands: () => ({
      commands: command.children.map((child) => toCommand(child, lost)),
      gaps: [...command.childGaps, ...lost.commands],
    }),
  }
}

/** For a function that nothing here calls. A parameter that it adds rows to is some caller's command. */
function unknownArguments(trace: Trace, callable: Place): (Thing | undefined)[] {
  const single = fieldAt(callable, 'parameter')
  return (single ? [single] : partsAt(fieldAt(callable, 'parameters'))).map((parameter) => {
    // `program = new Command()` is there for tests to replace.
    if (/^new (?:\w+\.)?Command\b/.test(textOf(fieldAt(parameter, 'value') ?? fieldAt(parameter, 'right'))))
      return { kind: 'absent' }
    const name = textOf(fieldAt(parameter, 'pattern') ?? parameter)
    const uses = /^[\w]+$/.test(name) && new RegExp(`\\b${name}\\s*${ADDS_ROWS.source}`).test(textOf(callable))
    if (!uses && !/^(?:\w+\.)?Command$/.test(textOf(annotationOf(parameter)))) return undefined
    return Object.assign(trace.create(parameter), {
      borrowed: true,
      aliases: [textOf(fieldAt(callable, 'name')), name],
    })
  })
}

const enterUncalled = (trace: Trace, callable: Place, self?: Thing) =>
  enter(trace, callable, unknownArguments(trace, callable), self)

/** A file may only export what builds its program. Callers are read first, so that what they call is read in place. */
function readUncalled(trace: Trace, source: Source): void {
  const nameless = source.memo(outerStatements).flatMap((statement) => namelessExport(statement) ?? [])
  const called = new Set([...source.text.matchAll(/(?<!function )(?<![\w$])([\w$]+)\(/g)].map(([, name]) => name))
  const named = source.memo(namedThings).filter(({ name }) => !called.has(textOf(name)))
  const pending = (at: Place) => is(at, ...FUNCTIONS) && !trace.entered.has(idOf(at)) && concernsCommands(textOf(at))
  const values = (things: { value: Place }[]) => things.map(({ value }) => value)
  for (const value of [...values(named), ...nameless, ...values(source.memo(namedThings))])
    if (pending(unwrap(value))) enterUncalled(trace, unwrap(value))
  for (const owner of classesIn(source).filter((at) => concernsCommands(textOf(at)))) {
    const methods = classMembers(owner).map(({ at }) => at)
    if (methods.some((at) => trace.entered.has(idOf(at)))) continue
    const maker = methods.find((at) => textOf(fieldAt(at, 'name')) === 'constructor')
    const given = maker ? unknownArguments(trace, maker) : []
    const args = partsAt(fieldAt(maker, 'parameters')).map((at, index): Thing => given[index] ?? { kind: 'code', at })
    const self = instantiate(trace, owner, { method: owner.name, args, at: owner, guards: [] })
    const isCalled = (method: Place) => textOf(owner).includes(`this.${textOf(fieldAt(method, 'name'))}(`)
    for (const method of [...methods.filter((at) => !isCalled(at)), ...methods])
      if (pending(method) && ADDS_ROWS.test(textOf(method))) enterUncalled(trace, method, self)
  }
}

/** The commands that a file makes or adds to, and that are no other's subcommand. */
export function findPrograms(source: Source): Command[] {
  if (!concernsCommands(source.text) && !/\bprogram\b|\.parse(?:Async)?\(/.test(source.text)) return []
  const trace = new Trace()
  readModule(trace, source)
  readUncalled(trace, source)
  const hasRows = ({ flags, children, flagGaps, childGaps }: CommandThing) =>
    flags.length + children.length + flagGaps.length + childGaps.length > 0
  const roots = trace.commands.filter((command) => !command.parent && (hasRows(command) || command.name !== undefined))
  // The name of a caller's command is not known, so its subcommands stand by themselves.
  const programs = roots.flatMap((root) =>
    root.borrowed && root.flags.length === 0 && root.children.length > 0 && root.childGaps.length === 0
      ? root.children
      : root,
  )
  return programs.map((program) => toCommand(program, trace.lost))
}
