import { positionalFacts } from '../../../kit/rows/commands.js'
import type { Condition, Gap, Member } from '../../../model/index.js'
import { boolean, plainText } from '../../../model/values.js'
import { textOfValue } from '../builtins.js'
import { type Arguments, argumentsAt } from '../calls.js'
import { itemsOf } from '../collections.js'
import { deprecationAt } from '../fields.js'
import { conditionsOf } from '../guards.js'
import { follow, libraryName, type Site } from '../names.js'
import { gapAt } from '../rows.js'
import { written } from '../syntax.js'
import { helpAt } from '../texts.js'
import { stringAt, truthAt } from '../values.js'
import { choicesAt } from './choices.js'
import { defaultAt, isNone, spellingFacts } from './flags.js'

/** One call of `add_argument`. */
interface Action {
  site: Site
  spellings: string[]
  dest: string
  options: Map<string, Site>
  section?: string
  guards: Condition[]
}

export interface Parser {
  site: Site
  options: Map<string, Site>
  /** A subcommand's name. */
  key?: string
  /** The variables, functions and classes by which it is known. */
  aliases: string[][]
  guards: Condition[]
  actions: Action[]
  defaults: Map<string, Site>
  gaps: Gap[]
  children: Parser[]
  childGaps: Gap[]
  /** It is a part of other parsers, and no program. */
  isParent?: boolean
  /** `parse_args` has run, so what happens to it later adds no flag. */
  isDone?: boolean
}

export const newParser = (site: Site, options: Map<string, Site>, guards: Condition[]): Parser => ({
  site,
  options,
  guards,
  aliases: [],
  actions: [],
  defaults: new Map(),
  gaps: [],
  children: [],
  childGaps: [],
})

export const isSuppressed = (site: Site | undefined): boolean =>
  /\bSUPPRESS$/.test(site ? libraryName(follow(site)) : '')

/** The guards that came after those of the parser itself. */
export const guardsBeyond = (guards: Condition[], parser: Parser): Condition[] =>
  guards.filter(({ test, holds }) => !parser.guards.some((own) => own.test === test && own.holds === holds))

export function addArgument(parser: Parser, site: Site, section: string | undefined, guards: Condition[]): void {
  const { positional, named, unread } = argumentsAt(site)
  const names = positional.length > 0 ? positional.map(stringAt) : [stringAt(named.get('dest'))]
  if (unread || !names.every((name) => name !== undefined)) {
    parser.gaps.push(gapAt(site, 'The arguments of an "add_argument" are computed'))
    return
  }
  const spellings = names.filter((name) => /^[^\p{L}\d_<]/u.test(name))
  const main = spellings.find((name) => name[0] === name[1]) ?? spellings[0]
  const dest = stringAt(named.get('dest')) ?? main?.replace(/^\W+/, '').replaceAll('-', '_') ?? names[0] ?? ''
  if (actionOf(named).endsWith('BooleanOptionalAction')) {
    spellings.push(...spellings.filter((name) => name.startsWith('--')).map((name) => `--no-${name.slice(2)}`))
  }
  const fallback = named.get('default') ?? parser.defaults.get(dest) ?? parser.options.get('argument_default')
  const options = new Map(fallback ? [...named, ['default', fallback]] : named)
  if (stringAt(parser.options.get('conflict_handler')) === 'resolve') {
    parser.actions = parser.actions.flatMap((action) => {
      const left = action.spellings.filter((name) => !spellings.includes(name))
      return left.length > 0 || action.spellings.length === 0 ? { ...action, spellings: left } : []
    })
  }
  parser.actions.push({ site, spellings, dest, options, section, guards: guardsBeyond(guards, parser) })
}

export function setDefaults(parser: Parser, { named }: Arguments): void {
  for (const [dest, site] of named) parser.defaults.set(dest, site)
  parser.actions = parser.actions.map((action) => {
    const site = named.get(action.dest)
    return site ? { ...action, options: new Map(action.options).set('default', site) } : action
  })
}

export function inherit(parser: Parser, parent: Parser): void {
  parent.isParent = true
  parser.actions.push(...parent.actions)
  parser.gaps.push(...parent.gaps)
  parser.children.push(...parent.children)
  parser.childGaps.push(...parent.childGaps)
  for (const [dest, site] of parent.defaults) parser.defaults.set(dest, site)
}

function actionOf(options: Map<string, Site>): string {
  const site = options.get('action')
  return site ? (stringAt(site) ?? libraryName(site)) : 'store'
}

export function flagRow({ site, spellings, dest, options, section, guards }: Action, prog: string | undefined): Member {
  const action = actionOf(options)
  const [stated, type, nargs, metavar] = ['default', 'type', 'nargs', 'metavar'].map((name) => options.get(name))
  const implied = /^store_(?:true|false)$/.test(action) ? boolean(action === 'store_false') : undefined
  const isOptional = nargs && (/^[?*]$/.test(stringAt(nargs) ?? '') || libraryName(nargs).endsWith('REMAINDER'))
  const label = stringAt(metavar) ?? dest
  const row: Member = {
    name: dest,
    source: site.source,
    node: site.node,
    ...(spellings.length > 0
      ? { ...spellingFacts(spellings), required: truthAt(options.get('required')) }
      : { ...positionalFacts(label, !isOptional), key: dest }),
    type: type && written(type),
    default: stated ? (isSuppressed(stated) ? undefined : defaultAt(stated)) : undefined,
    choices: choicesAt(options.get('choices')),
    hidden: isSuppressed(options.get('help')),
    deprecated: deprecationAt(options.get('deprecated')),
    section: section ?? '',
    conditions: conditionsOf(guards),
  }
  const shownDefault = stated ? row.default : implied
  const slots = new Map([
    ['default', shownDefault ? (textOfValue(shownDefault) ?? plainText(shownDefault)) : 'None'],
    ['choices', row.choices?.join(', ')],
    ['type', row.type],
    ['const', stringAt(options.get('const'))],
    ['metavar', stringAt(metavar) ?? (metavar && itemsOf(metavar) ? undefined : 'None')],
    ['dest', dest],
    ['prog', prog],
  ])
  const help = row.hidden || isNone(options.get('help')) ? undefined : helpAt(options.get('help'))
  const builtIn = action === 'version' && !options.has('help') ? "show program's version number and exit" : undefined
  return { ...row, doc: builtIn ?? (help && fillHelp(help, slots)) }
}

/** argparse fills `%(default)s` and its kin in a help text. A slot whose content is unknown stays. */
export const fillHelp = (help: string, slots: Map<string, string | undefined>): string =>
  help.replace(/%%|%\((\w+)\)[sd]/g, (found, name?: string) => (name ? (slots.get(name) ?? found) : '%'))
