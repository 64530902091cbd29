import type { Command } from '../../../kit/rows/commands.js'
import type { Source } from '../../../model/index.js'
import { parametersOf } from '../calls.js'
import { lineageOf } from '../classes.js'
import { deprecationAt } from '../fields.js'
import { conditionsOf } from '../guards.js'
import { moduleOf, type Scope, scopesOf } from '../scopes.js'
import { helpAt } from '../texts.js'
import { stringAt } from '../values.js'
import { fillHelp, flagRow, guardsBeyond, isSuppressed, newParser, type Parser } from './argparse-parser.js'
import { ADDS, type Handle, Trace } from './argparse-trace.js'
import { scriptName } from './flags.js'

export function argparsePrograms(source: Source): Command[] {
  if (!ADDS.test(source.text) && !source.text.includes('ArgumentParser')) return []
  const trace = new Trace()
  trace.run(moduleOf(source))
  const functions = scopesOf(source).filter(({ kind, node }) => kind === 'function' && /parser|\.add_/i.test(node.text))
  const called = new Set(source.text.match(/(?<!def )\b\w+(?=\()/g))
  // Callers go first: a function that adds to a parser is read as a part of the one that passes it.
  const order = (scope: Scope) =>
    Number(called.has(scope.path.at(-1) ?? '')) + 2 * Number(receives(scope) !== undefined)
  for (const scope of functions.sort((a, b) => order(a) - order(b))) {
    if (!trace.hasRun(scope)) trace.run(scope, receivedParser(scope, trace))
  }
  const own = trace.parsers.filter(({ site, aliases }) => site.source === source || aliases.length > 0)
  const programs = own.filter(
    (parser, index) => !parser.isParent && !own.some((other, at) => covers(other, parser, at < index)),
  )
  const chosen = programs.length > 0 ? programs : own
  const names = chosen.map((parser) => programName(parser, source, chosen.length > 1))
  return chosen.map((parser, index) => {
    const isClear = names.indexOf(names[index] ?? '') === index
    return commandOf(parser, isClear ? (names[index] ?? '') : `${names[index]}-${index + 1}`, parser)
  })
}

/** The parameter to which a function adds flags, as Django's `add_arguments(self, parser)` does. */
const receives = (scope: Scope) =>
  parametersOf(scope).find(({ name }) => {
    const adds = new RegExp(String.raw`(?<![\w.])${name}${ADDS.source}`).test(scope.body.text)
    const isParser = ({ name = '' }) => name.endsWith('Parser')
    return (
      adds &&
      (name !== 'self' || (scope.path.at(-1) === '__init__' && scope.outer && lineageOf(scope.outer).some(isParser)))
    )
  })

function receivedParser(scope: Scope, trace: Trace): Map<string, Handle> {
  const parameter = receives(scope)
  if (!parameter) return new Map()
  const parser = newParser({ source: scope.source, node: scope.node }, new Map(), [])
  parser.aliases.push(...(scope.outer?.kind === 'class' ? [scope.outer.path] : []), scope.path)
  trace.parsers.push(parser)
  return new Map([[parameter.name, { parser }]])
}

/** Two functions that each call `make_parser()` have one program between them. */
function covers(whole: Parser, part: Parser, isEarlier: boolean): boolean {
  const sites = ({ actions, children }: Parser) => [...actions, ...children].map(({ site }) => site.node.id)
  if (whole === part || whole.isParent || whole.site.node.id !== part.site.node.id) return false
  const all = new Set(sites(whole))
  return sites(part).every((id) => all.has(id)) && (isEarlier || all.size > sites(part).length)
}

function programName({ options, aliases }: Parser, source: Source, hasOthers: boolean): string {
  const [first = []] = aliases
  return stringAt(options.get('prog')) ?? (hasOthers && first.length > 0 ? first.join('.') : scriptName(source))
}

function commandOf(parser: Parser, name: string, outer: Parser, outerProg?: string): Command {
  const { site, options } = parser
  const prog = parser === outer ? stringAt(options.get('prog')) : outerProg && `${outerProg} ${name}`
  const hidden = isSuppressed(options.get('help'))
  const help = helpAt((hidden ? undefined : options.get('help')) ?? options.get('description'))
  return {
    member: {
      name,
      key: name,
      source: site.source,
      node: site.node,
      doc: help && fillHelp(help, new Map([['prog', outerProg]])),
      hidden,
      deprecated: deprecationAt(options.get('deprecated')),
      conditions: conditionsOf(guardsBeyond(parser.guards, outer)),
    },
    aliases: parser.aliases,
    flags: () => ({ members: parser.actions.map((action) => flagRow(action, prog)), gaps: parser.gaps }),
    subcommands: () => ({
      commands: parser.children.map((child) => commandOf(child, child.key ?? '', parser, prog)),
      gaps: parser.childGaps,
    }),
  }
}
