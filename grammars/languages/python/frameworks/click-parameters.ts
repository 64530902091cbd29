import { positionalFacts } from '../../../kit/rows/commands.js'
import type { Member } from '../../../model/index.js'
import { asWritten, plainText } from '../../../model/values.js'
import { argumentsAt, calledName } from '../calls.js'
import { itemsOf } from '../collections.js'
import { deprecationAt } from '../fields.js'
import { follow, type Site } from '../names.js'
import { shownAt } from '../resolve.js'
import { written } from '../syntax.js'
import { helpAt } from '../texts.js'
import { stringAt, truthAt, valueAt } from '../values.js'
import { choicesAt } from './choices.js'
import { defaultAt, isNone, spellingFacts } from './flags.js'

/** The decorators that stand for an option of their own: its spelling and help, unless others are given. */
const READY_MADE = new Map([
  ['version_option', ['--version', 'Show the version and exit.']],
  ['help_option', ['--help', 'Show this message and exit.']],
  ['confirmation_option', ['--yes', 'Confirm the action without prompting.']],
  ['password_option', ['--password']],
])

/** The name of one of click's functions, without its module; else empty. */
export const clickName = (site: Site): string =>
  /^(?:(?:rich_|async)?click|cloup)\.(?:\w+\.)?(\w+)$/.exec(calledName(site))?.[1] ?? ''

export const isParameter = (site: Site): boolean =>
  site.node.type === 'call' && (/^(?:option|argument)$/i.test(clickName(site)) || READY_MADE.has(clickName(site)))

/** `--shout/--no-shout` is two spellings; so is `/on;/off`. */
export const spellingsOf = (declarations: string[]): string[] => {
  const halves = declarations.map((text) => text.split(text.startsWith('/') ? ';' : '/').map((half) => half.trim()))
  return [0, 1].flatMap((side) => halves.flatMap((pair) => pair[side] || []))
}

/** Up to a form feed, without the marks that stop click from wrapping a paragraph, and without Rich's styles. */
export function commandHelp(text: string | undefined): string | undefined {
  const shown = text?.split(/\f|^\s*\\f$/m)[0]?.replace(/^[ \t]*(?:[\b]|\\b)[ \t]*\n/gm, '')
  return shown && withoutStyles(shown)
}

/** Only a tag that is closed is a style: `[default: 3]` and `[FILE]` are text. */
function withoutStyles(text: string): string {
  const plain = text.replace(/\[(link(?==)|[a-z#][\w #]*)(?:=[^[\]]*)?\]((?:[^[]|\[(?![a-z#/]))*)\[\/\1?\]/g, '$2')
  return plain === text ? text : withoutStyles(plain)
}

/** What options and arguments share, in click and in typer. */
export function parameterFacts(options: Map<string, Site>, automatic: string | undefined) {
  const envvar = options.get('envvar')
  const variables = envvar && !isNone(envvar) ? (itemsOf(envvar) ?? [envvar]) : undefined
  const isAutomatic = truthAt(options.get('allow_from_autoenv')) !== false
  return {
    doc: commandHelp(helpAt(options.get('help'))),
    env: variables?.map((site) => plainText(valueAt(site))).join(', ') ?? (isAutomatic ? automatic : undefined),
    hidden: truthAt(options.get('hidden')),
    deprecated: deprecationAt(options.get('deprecated')),
    section: stringAt(options.get('rich_help_panel')) ?? '',
  }
}

/** Nothing where its names or options are computed. `prefix` is that of automatic variables. */
export function parameterRow(site: Site, prefix: string | undefined): Member | undefined {
  const kind = clickName(site)
  const { positional, named, unread } = argumentsAt(site)
  const [spelling, help] = READY_MADE.get(kind) ?? []
  const listed = /^[A-Z]/.test(kind)
    ? positional[0] && itemsOf(positional[0])
    : positional.slice(kind === 'version_option' ? 1 : 0)
  const names = listed?.length === 0 ? [spelling] : listed?.map(stringAt)
  if (unread || !names?.every((name) => name !== undefined)) return undefined
  const isArgument = kind.toLowerCase() === 'argument'
  const spellings = spellingsOf(names.filter((name) => /^\W/.test(name)))
  const main = spellings.find((name) => name.startsWith('--')) ?? spellings[0] ?? names[0] ?? ''
  const explicit = isArgument ? undefined : names.find((name) => /^\w+$/.test(name))
  const name = explicit ?? main.replace(/^\W+/, '').replaceAll('-', '_').toLowerCase()
  const facts = parameterFacts(named, prefix && !isArgument ? `${prefix}_${name.toUpperCase()}` : undefined)
  const [type, stated, flagValue, nargs] = ['type', 'default', 'flag_value', 'nargs'].map((option) => named.get(option))
  const choice = type && clickName(follow(type)) === 'Choice' ? argumentsAt(follow(type)) : undefined
  const isRequired = truthAt(named.get('required')) ?? (isArgument && isNone(stated) && nargs?.node.text !== '-1')
  const label = stringAt(named.get('metavar'))?.replace(/^[<[]|[>\]]$/g, '') ?? name.toUpperCase()
  return {
    name,
    source: site.source,
    node: site.node,
    ...facts,
    ...(isArgument ? { ...positionalFacts(label, isRequired), key: name } : spellingFacts(spellings)),
    required: isRequired,
    doc: facts.doc ?? help,
    type: type && !choice ? written(type) : undefined,
    choices: choicesAt(choice?.positional[0] ?? choice?.named.get('choices')),
    default: flagValue && truthAt(stated) ? shownAt(flagValue) : calledDefault(stated),
  }
}

/** click calls a default that is a function. */
export const calledDefault = (site: Site | undefined): Member['default'] =>
  site?.node.type === 'lambda' ? asWritten(written(site).replace(/^lambda: */, '')) : defaultAt(site)
