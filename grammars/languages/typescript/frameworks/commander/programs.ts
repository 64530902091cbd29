import type { Write } from '../../../../kit/flow/cell.js'
import {
  type AbstractValue,
  isNothing,
  type Made,
  textOf as textIn,
  textsOf,
} from '../../../../kit/flow/trace/abstract-values.js'
import { C_WORDS, conditionsIn, Fields, gapsOf, hasRows } from '../../../../kit/flow/trace/rows.js'
import { Tracer } from '../../../../kit/flow/trace/tracer.js'
import { type Command, optionFacts, positionalFacts } from '../../../../kit/rows/commands.js'
import { allDoubts, doubtAt } from '../../../../kit/rows/vocabulary.js'
import { fieldAt, textOf } from '../../../../kit/syntax/places.js'
import type { Member, Place, Source } from '../../../../model/index.js'
import { known, plainText } from '../../../../model/values.js'
import { classMembers } from '../../classes.js'
import { fromManifests } from '../../manifest.js'
import { classesIn, namedThings, namelessExport, outerStatements } from '../../statements.js'
import { FUNCTIONS, is, unwrap } from '../../syntax.js'
import { tracedTypeScript } from '../../trace/language.js'
import { proseOf } from '../../values/resolve.js'
import { attributeName, spellingOf } from './api.js'
import { Commander } from './framework.js'
import { ADDS_ROWS, concernsCommands } from './signs.js'

const descriptionOf = (thing: AbstractValue) =>
  (thing.kind === 'scalar' ? thing.prose : undefined) ?? proseOf(thing.value)
const shown = (thing: AbstractValue) => plainText(thing.value)
const sectionOf = (fields: Fields, name: string) => fields.text(name, shown)?.replace(/:$/, '') ?? ''
/** JavaScript takes any value for a switch. */
const isOn = ({ value }: AbstractValue) => known(value) !== undefined && 'value' in value && Boolean(value.value)

function flagRow(entry: Write<Made>, command: Made): Member {
  const { value: flag } = entry
  const fields = new Fields(flag, entry.guards)
  const spelling = spellingOf(fields.all('flags').at(-1)) ?? ''
  const choices = fields.all('argChoices').flatMap((list) => textsOf(list) ?? [])
  const row = {
    ...flag.at,
    doc: fields.text('description', descriptionOf) ?? '',
    default: fields.value('defaultValue', 'undefined', (thing) =>
      isNothing(thing) && shown(thing) !== 'null' ? undefined : thing.value,
    ),
    choices: choices.length > 0 ? [...new Set(choices)] : undefined,
    env: fields.text('envVar', shown),
    section: sectionOf(fields, 'helpGroupHeading'),
    hidden: fields.always('hidden', isOn),
    conditions: conditionsIn(entry, command, C_WORDS),
    doubts: allDoubts(
      flag.doubts,
      fields.unsettled(flag.role === 'option' ? 'mandatory' : 'required', ['required']),
      fields.all('argChoices').length > 1 && doubtAt(flag.at, 'the choices differ from run to run', ['choices']),
      /[<[]$/.test(spelling) && doubtAt(flag.at, "the name of the option's value is computed", ['placeholder']),
    ),
  }
  if (flag.role === 'argument') {
    const name = spelling.replace(/^[<[]|(?:\.\.\.)?[>\]]?$/g, '')
    const described = new Fields(command).only('_argsDescription')
    const notes = described?.kind === 'struct' ? new Fields({ ...command, ...described }) : undefined
    const doc = row.doc || notes?.text(name, descriptionOf) || ''
    const isRequired = fields.only('required') ? fields.always('required') : !spelling.startsWith('[')
    return { ...row, doc, name, ...positionalFacts(name, isRequired) }
  }
  const words = spelling.replace(/[<[].*/s, '').split(/[ |,]+/)
  const [shorts = [], longs = []] = [/^-(?!-)/, /^--/].map((dashes) => words.filter((word) => dashes.test(word)))
  const named = optionFacts(shorts, longs)
  // Of `--ws, --workspace`, the second is the option's name.
  const key = longs.at(-1)?.slice(2) ?? named.key ?? ''
  const placeholder = /[<[](.+)[>\]]/.exec(spelling)?.[1]
  const required = (fields.always('mandatory', isOn) && !row.default) || undefined
  return { ...row, ...named, key, long: longs.at(-1), name: attributeName(key), placeholder, required }
}

/** commander names a program after the script that runs it, which for a package with one `bin` is that one. */
function installedName(source: Source): string | undefined {
  return fromManifests(source, (text) => {
    const listed = /"bin"\s*:\s*\{\s*"([^"]+)"\s*:\s*"[^"]*"\s*\}/.exec(text)
    const own = /"bin"\s*:\s*"/.test(text) ? /^\s*\{[^{}]*?"name"\s*:\s*"(?:@[^/"]+\/)?([^"]+)"/.exec(text) : undefined
    return (listed ?? own)?.[1] ?? ''
  })
}

function toCommand(command: Made, tracer: Tracer, entry?: Write<Made>): Command {
  const { at, aliases, parent } = command
  const fields = new Fields(command, entry?.guards)
  const name =
    fields.text('_name', textIn) ??
    ((fields.isSet('parses') && installedName(at.source)) || aliases[0]?.[0] || 'program')
  const doubts = allDoubts(command.doubts, tracer.strays.doubts)
  return {
    member: {
      ...{ ...at, name, key: name, doubts },
      doc: fields.text('_description', descriptionOf) ?? fields.text('_summary', descriptionOf) ?? '',
      section: sectionOf(fields, '_helpGroupHeading'),
      hidden: fields.always('_hidden', isOn),
      conditions: entry && parent && conditionsIn(entry, parent, C_WORDS),
    },
    aliases,
    flags: () => ({
      members: command.flags.map((flag) => flagRow(flag, command)),
      gaps: gapsOf(command, 'flags', tracer),
      doubts,
    }),
    subcommands: () => ({
      commands: command.commands.map((child) => toCommand(child.value, tracer, child)),
      gaps: gapsOf(command, 'commands', tracer),
    }),
  }
}

/** A file may only export what builds its program. Callers are read first, so that what they call is read in place. */
function readUncalled(tracer: Tracer, source: Source): void {
  const nameless = source.memo(outerStatements).flatMap((statement) => namelessExport(statement) ?? [])
  const called = new Set([...source.text.matchAll(/(?<!function )(?<![\w$])([\w$]+)\(/g)].map(([, name]) => name))
  const named = source.memo(namedThings)
  const first = named.filter(({ name }) => !called.has(textOf(name)))
  const concerns = (at: Place) => is(at, ...FUNCTIONS) && concernsCommands(textOf(at))
  for (const value of [...first.map(({ value }) => value), ...nameless, ...named.map(({ value }) => value)].map(unwrap))
    if (concerns(value)) tracer.enterUncalled(value)
  for (const owner of classesIn(source).filter((at) => concernsCommands(textOf(at)))) {
    const methods = classMembers(owner).map(({ at }) => at)
    if (methods.some(tracer.hasEntered)) continue
    const isCalled = (method: Place) => textOf(owner).includes(`this.${textOf(fieldAt(method, 'name'))}(`)
    const adding = methods.filter(
      (at) => concerns(at) && (ADDS_ROWS.test(textOf(at)) || textOf(fieldAt(at, 'name')) === 'constructor'),
    )
    tracer.instanceOf(owner)
    for (const method of [...adding.filter((at) => !isCalled(at)), ...adding]) tracer.enterUncalled(method, owner)
  }
}

/** The commands that a file makes or adds to, and that are no other's subcommand. */
export function findPrograms(source: Source): Command[] {
  if (!concernsCommands(source.text) && !/\bprogram\b|\.parse(?:Async)?\(/.test(source.text)) return []
  const language = tracedTypeScript(({ text }) => concernsCommands(text))
  const tracer = new Tracer(language, new Commander(), source)
  tracer.runFile(source)
  readUncalled(tracer, source)
  const isUsed = (one: Made) => hasRows(one) || one.gaps.commands.length > 0 || new Fields(one).text('_name', textIn)
  const roots = tracer.made.filter((one) => one.role === 'command' && !one.parent && isUsed(one))
  return roots.flatMap((root) => {
    // The name of a caller's command is not known, so its subcommands appear by themselves.
    const isHolder = new Fields(root).isSet('borrowed') && root.flags.length + root.gaps.commands.length === 0
    return isHolder && root.commands.length > 0
      ? root.commands.map((child) => toCommand(child.value, tracer, child))
      : toCommand(root, tracer)
  })
}
