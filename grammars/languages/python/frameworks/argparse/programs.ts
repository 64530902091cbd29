import type { Write } from '../../../../kit/flow/cell.js'
import { idOf, type Made, textOf } from '../../../../kit/flow/trace/abstract-values.js'
import { Fields, gapsOf, hasRows } from '../../../../kit/flow/trace/rows.js'
import { Tracer } from '../../../../kit/flow/trace/tracer.js'
import type { Command } from '../../../../kit/rows/commands.js'
import { allDoubts } from '../../../../kit/rows/vocabulary.js'
import type { Source } from '../../../../model/index.js'
import { type Scope, scopesOf } from '../../scopes.js'
import { tracedPython } from '../../trace/language.js'
import { scriptName } from '../flags.js'
import { ADDS, ARGPARSE, addsTo, CONCERNS } from './framework.js'
import { fillHelp } from './help.js'
import { conditionsFor, deprecationOf, flagRow, helpOf, isSuppressed } from './rows.js'

const isParent = (parser: Made) => parser.fields.has('isParent')

export function argparsePrograms(source: Source): Command[] {
  if (!ADDS.test(source.text) && !source.text.includes('ArgumentParser')) return []
  const language = tracedPython(({ text }) => /parser/i.test(text))
  const tracer = new Tracer(language, ARGPARSE, source)
  tracer.runFile(source)
  const functions = scopesOf(source).filter(({ kind, node }) => kind === 'function' && CONCERNS.test(node.text))
  const called = new Set(source.text.match(/(?<!def )\b\w+(?=\()/g))
  // Callers go first: a function that adds to a parser is read as a part of the one that passes it.
  const receives = ({ bounds, body }: Scope) =>
    bounds.some(({ kind, name }) => kind === 'parameter' && name !== 'self' && addsTo(name, body.text))
  const order = (scope: Scope) => Number(called.has(scope.path.at(-1) ?? '')) + 2 * Number(receives(scope))
  for (const { node, outer } of functions.sort((a, b) => order(a) - order(b)))
    tracer.enterUncalled({ source, node }, outer?.kind === 'class' ? { source, node: outer.node } : undefined)
  const own = tracer.made
    .filter(({ role, parent, at, aliases }) => role === 'parser' && !parent && (at.source === source || aliases[0]))
    // An instance that was made only to read a class's methods is not a program unless it has rows.
    .filter((parser) => parser.at !== parser.type || hasRows(parser))
  const programs = own.filter(
    (parser, index) => !isParent(parser) && !own.some((other, at) => covers(other, parser, at < index)),
  )
  const chosen = programs.length > 0 ? programs : own
  const names = chosen.map((parser) => programName(parser, source, chosen.length > 1))
  return chosen.map((parser, index) => {
    const name = names[index] ?? ''
    return commandOf(parser, names.indexOf(name) === index ? name : `${name}-${index + 1}`, tracer)
  })
}

/** Two functions that each call `make_parser()` have one program between them. */
function covers(whole: Made, part: Made, isEarlier: boolean): boolean {
  const sites = ({ flags, commands }: Made) => [...flags, ...commands].map(({ value }) => idOf(value.at))
  if (whole === part || isParent(whole) || idOf(whole.at) !== idOf(part.at)) return false
  const all = new Set(sites(whole))
  return sites(part).every((id) => all.has(id)) && (isEarlier || all.size > new Set(sites(part)).size)
}

function programName(parser: Made, source: Source, hasOthers: boolean): string {
  const [first = []] = parser.aliases
  const fallback = hasOthers && first.length > 0 ? first.join('.') : scriptName(source)
  return textOf(new Fields(parser).only('prog')) ?? fallback
}

/** For a subcommand: its entry in its parent, the parent, and the parent's name in help texts. */
type Within = { entry: Write<Made>; outer: Made; prog?: string }

function commandOf(parser: Made, name: string, tracer: Tracer, within?: Within): Command {
  const fields = new Fields(parser, within?.entry.guards)
  const prog = within ? within.prog && `${within.prog} ${name}` : textOf(fields.only('prog'))
  const help = fields.text('help', helpOf) ?? fields.text('description', helpOf)
  return {
    member: {
      ...{ name, key: name, ...parser.at },
      doc: help && fillHelp(help, { prog: within?.prog }),
      hidden: fields.always('help', isSuppressed),
      deprecated: deprecationOf(fields),
      conditions: within ? conditionsFor(within.entry, within.outer) : [],
      doubts: allDoubts(
        within?.outer.doubts.filter(({ fields }) => fields.length === 0),
        tracer.strays.doubts,
      ),
    },
    aliases: parser.aliases,
    flags: () => ({
      members: parser.flags.map((entry) => flagRow(entry, parser, prog)),
      gaps: gapsOf(parser, 'flags', tracer),
      doubts: allDoubts(parser.doubts, tracer.strays.doubts),
    }),
    subcommands: () => ({
      commands: parser.commands.map((entry) => {
        const own = new Fields(entry.value).text('name', textOf) ?? ''
        return commandOf(entry.value, own, tracer, { entry, outer: parser, prog })
      }),
      gaps: gapsOf(parser, 'commands', tracer),
    }),
  }
}
