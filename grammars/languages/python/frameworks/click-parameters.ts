import { positionalFacts } from '../../../kit/rows/commands.js'
import { allDoubts, doubtAt } from '../../../kit/rows/vocabulary.js'
import type { Doubt, Member, Value } from '../../../model/index.js'
import { asWritten, known, plainText, string } from '../../../model/values.js'
import { argumentsAt } from '../calls.js'
import { itemsOf } from '../collections.js'
import { deprecationAt } from '../fields.js'
import { follow, type Site } from '../names.js'
import { shownAt } from '../resolve.js'
import { written } from '../syntax.js'
import { helpAt } from '../texts.js'
import { stringAt, truthAt, valueAt } from '../values.js'
import { clickChoices, clickName, memberName } from './click-names.js'
import type { ContextSettings } from './context-settings.js'
import { mappedDefault } from './context-settings.js'
import { defaultAt, isNone, spellingFacts } from './flags.js'
import { inferredPlaceholder, metavarIn, typePlaceholder } from './placeholders.js'
import { parameterDoubts } from './subclasses.js'

/** click's built-in option decorators, each with its default spelling and help. */
const BUILT_IN_OPTIONS = new Map([
  ['version_option', ['--version', 'Show the version and exit.']],
  ['help_option', ['--help', 'Show this message and exit.']],
  ['confirmation_option', ['--yes', 'Confirm the action without prompting.']],
  ['password_option', ['--password']],
])

export const isParameter = (site: Site): boolean =>
  site.node.type === 'call' && (/^(?:option|argument)$/i.test(clickName(site)) || BUILT_IN_OPTIONS.has(clickName(site)))

/** `--shout/--no-shout` is two spellings; so is `/on;/off`. */
export const spellingsOf = (declarations: string[]): string[] => {
  const pairs = declarations.map((text) => text.split(text.startsWith('/') ? ';' : '/').map((side) => side.trim()))
  return [0, 1].flatMap((side) => pairs.flatMap((pair) => pair[side] || []))
}

/** A command's help: the text up to a form feed, without click's `\b` no-wrap marks or Rich's styles. */
export function commandHelp(text: string | undefined): string | undefined {
  const shown = text?.split(/\f|^\s*\\f$/m)[0]?.replace(/^[ \t]*(?:[\b]|\\b)[ \t]*\n/gm, '')
  return shown && withoutStyles(shown)
}

/** Strips `[bold]…[/bold]`. Only a closed tag is a style: `[default: 3]` and `[FILE]` are text. */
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

/** Keywords whose value is not known, as in `required=STRICT`. */
function computedKeywords(named: Map<string, Site>, fallback: Site | undefined): Doubt[] {
  const isComputed = (site: Site | undefined): site is Site => !isNone(site) && truthAt(site) === undefined
  const [required, isFlag] = ['required', 'is_flag'].map((name) => named.get(name))
  // `default=os.getenv("X")` may be `None`, in which case the user must still give the required option.
  const mayBeNone =
    fallback && truthAt(required) && !isNone(fallback) && !itemsOf(fallback) && !known(shownAt(fallback))
  return [
    ...(isComputed(required) ? [doubtAt(required, '"required" is computed', ['required'])] : []),
    ...(isComputed(isFlag) ? [doubtAt(isFlag, '"is_flag" is computed', ['placeholder'])] : []),
    ...(mayBeNone ? [doubtAt(fallback, 'the default of a required option is computed', ['required'])] : []),
  ]
}

export const unknownPlaceholder = (site: Site): Doubt =>
  doubtAt(site, "the type of the option's value is not known", ['placeholder'])

/** Undefined if the parameter's names or keywords are computed. */
export function parameterRow(site: Site, settings: ContextSettings): Member | undefined {
  const kind = clickName(site)
  const { positional, named, unread } = argumentsAt(site)
  const [spelling, help] = BUILT_IN_OPTIONS.get(kind) ?? []
  const listed = /^[A-Z]/.test(kind)
    ? positional[0] && itemsOf(positional[0])
    : positional.slice(kind === 'version_option' ? 1 : 0)
  const names = listed?.length === 0 ? [spelling] : listed?.map(stringAt)
  if (unread || !names?.every((name) => name !== undefined)) return undefined
  const isArgument = kind.toLowerCase() === 'argument'
  const options = names.filter((name) => /^\W/.test(name))
  const spellings = spellingsOf(options)
  const main = spellings.find((name) => name.startsWith('--')) ?? spellings[0] ?? names[0] ?? ''
  const explicit = isArgument ? undefined : names.find((name) => /^\w+$/.test(name))
  const name = explicit ?? main.replace(/^\W+/, '').replaceAll('-', '_').toLowerCase()
  const { prefix } = settings
  const facts = parameterFacts(named, prefix && !isArgument ? `${prefix}_${name.toUpperCase()}` : undefined)
  const type = named.get('type')
  const choices = type && clickChoices(follow(type))?.texts
  const stated = mappedDefault(settings, name) ?? named.get('default')
  const hasDefault = stated !== undefined && !isNone(stated) && itemsOf(stated)?.length !== 0
  const isRequired =
    !hasDefault &&
    (truthAt(named.get('required')) ?? (isArgument && isNone(stated) && named.get('nargs')?.node.text !== '-1'))
  const label = stringAt(named.get('metavar'))?.replace(/^[<[]|[>\]]$/g, '') ?? name.toUpperCase()
  const isSwitch =
    isSwitchIn(named) ??
    (spellings.length > options.length || (BUILT_IN_OPTIONS.has(kind) && kind !== 'password_option'))
  const placeholder = isArgument ? label : isSwitch ? undefined : valuePlaceholder(named)
  return {
    name,
    source: site.source,
    node: site.node,
    ...facts,
    ...(isArgument ? { ...positionalFacts(label, isRequired), key: name } : spellingFacts(spellings)),
    placeholder,
    required: isRequired,
    doc: facts.doc ?? help,
    type: type && !choices ? written(type) : undefined,
    choices,
    default: defaultOf(stated, named, choices),
    doubts: allDoubts(
      parameterDoubts(named),
      computedKeywords(named, stated),
      !isSwitch && !placeholder && unknownPlaceholder(site),
    ),
  }
}

/** Whether the keywords make an option a switch; undefined if they don't say. */
const isSwitchIn = (named: Map<string, Site>) =>
  truthAt(named.get('count')) || (truthAt(named.get('is_flag')) ?? (named.has('flag_value') || undefined))

function valuePlaceholder(named: Map<string, Site>): string | undefined {
  const type = named.get('type')
  return metavarIn(named) ?? (type && !isNone(type) ? typePlaceholder(type) : inferredPlaceholder(named.get('default')))
}

function defaultOf(
  stated: Site | undefined,
  named: Map<string, Site>,
  choices: string[] | undefined,
): Value | undefined {
  const flagValue = named.get('flag_value')
  // Among switches that share a name, `default=True` selects one `flag_value`, unless that value is itself a boolean.
  const picks = flagValue && stated && valueAt(stated).kind === 'boolean' && valueAt(flagValue).kind !== 'boolean'
  if (picks && truthAt(stated)) return shownAt(flagValue)
  const member = stated && choices && memberName(stated)
  return member && choices.includes(member) ? string(member) : shownDefault(calledDefault(stated), named)
}

/** The text of `show_default` replaces a default that is computed as the program runs. */
export function shownDefault(value: Value | undefined, named: Map<string, Site>): Value | undefined {
  const text = stringAt(named.get('show_default'))
  return known(value) ?? (text ? string(text) : value)
}

/** click calls a default that is a function. */
export const calledDefault = (site: Site | undefined): Member['default'] =>
  site?.node.type === 'lambda' ? asWritten(written(site).replace(/^lambda: */, '')) : defaultAt(site)
