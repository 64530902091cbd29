import type { Write } from '../../../../kit/flow/cell.js'
import type { Words } from '../../../../kit/flow/guards.js'
import {
  type AbstractValue,
  isMade,
  isNothing,
  itemsOf,
  libraryOf,
  type Made,
  proseIn,
  textOf,
  textsOf,
} from '../../../../kit/flow/trace/abstract-values.js'
import { conditionsIn, Fields } from '../../../../kit/flow/trace/rows.js'
import { positionalFacts } from '../../../../kit/rows/commands.js'
import { allDoubts, doubtAt } from '../../../../kit/rows/vocabulary.js'
import type { Condition, Doubt, Member, Value } from '../../../../model/index.js'
import { boolean, known, plainText, string } from '../../../../model/values.js'
import { attributeOf, classesIn, lineageOf } from '../../classes.js'
import { conditionsOf } from '../../guards.js'
import { shownAt } from '../../resolve.js'
import { written } from '../../syntax.js'
import { helpAt } from '../../texts.js'
import { scopeOf } from '../../trace/language.js'
import { choicesAt } from '../choices.js'
import { isNone, spellingFacts } from '../flags.js'
import { fillHelp } from './help.js'

const WORDS: Words = { and: 'and', or: 'or', not: (test) => (/^[\w.]+$/.test(test) ? `not ${test}` : `not (${test})`) }
const NARGS: Record<string, string> = {
  OPTIONAL: '?',
  ZERO_OR_MORE: '*',
  ONE_OR_MORE: '+',
  REMAINDER: '*',
  PARSER: '+',
}
const SWITCHES = /^(?:store_(?:true|false|const)|append_const|count|help|version|.*BooleanOptionalAction)$/

export const conditionsFor = (entry: Write<Made>, holder: Made): Condition[] =>
  conditionsOf(conditionsIn(entry, holder, WORDS))
export const isSuppressed = (thing: AbstractValue): boolean => /\bSUPPRESS$/.test(libraryOf(thing))

/** An enum's member is its value, and `_("Jam")` its text. */
const shown = (thing: AbstractValue): Value =>
  known(thing.value) ?? (thing.kind === 'scalar' ? known(shownAt(thing.at)) : undefined) ?? thing.value

export function helpOf(thing: AbstractValue): string | undefined {
  if (isSuppressed(thing)) return undefined
  const own = proseIn(thing) ?? helpAt(thing.at)
  return own === `\`\` ${written(thing.at)} \`\`` ? `\`\` ${plainText(thing.value)} \`\`` : own
}

export const deprecationOf = (fields: Fields): string | undefined =>
  fields.all('deprecated').some((thing) => !isNothing(thing) && plainText(thing.value) !== 'false')
    ? (textOf(fields.only('deprecated')) ?? '')
    : undefined

function choicesOf(thing: AbstractValue | undefined): string[] | undefined {
  if (!thing) return undefined
  const isLong = thing.at.node.text.startsWith('range(')
  const items = isLong ? undefined : itemsOf(thing)?.map((item) => plainText(shown(item)))
  if (items && (textsOf(thing) || thing.at.node.type !== 'list_comprehension')) return [...new Set(items)]
  // Such as the members of an enum, which are known without running anything.
  const isLiteral =
    thing.kind === 'list' && /^(?:list|tuple)$/.test(thing.at.node.type) && thing.at.node.parent?.type !== 'assignment'
  const found = isLiteral && !thing.at.node.text.includes('*') ? undefined : choicesAt(thing.at)
  return found && found[0] !== written(thing.at) ? found : [plainText(thing.value)]
}

/** The constructor of an action of the program's own may change the keywords that it passes on. */
function actionDoubts(kind: AbstractValue | undefined, at: Made['at']): Doubt[] {
  if (!kind || textOf(kind) !== undefined || libraryOf(kind).startsWith('argparse.')) return []
  const scope = kind.kind === 'class' ? scopeOf(kind.at) : undefined
  const reason = `the action "${plainText(kind.value)}" may change what it is given`
  if (!scope) return [{ ...at, reason, fields: ['placeholder'] }]
  const code = classesIn(lineageOf(scope))
    .map((owner) => attributeOf([{ scope: owner }], '__init__')?.node.text ?? '')
    .join('\n')
  // `default=default` passes a keyword on as it is, and `default=None` in the signature is argparse's own.
  const changes = (name: string) =>
    new RegExp(
      String.raw`\b${name}["']?\]?\s*[-+]?=\s*(?!=|\s|${name}\b|None\b|False\b)|setdefault\(["']${name}|${name}\.(?:append|extend)`,
    ).test(code)
  const facts = {
    default: 'default',
    required: 'required',
    help: 'doc',
    choices: 'choices',
    nargs: 'placeholder',
    metavar: 'placeholder',
    option_strings: 'flag',
  } as const
  const fields = Object.entries(facts).flatMap(([name, fact]) => (changes(name) ? fact : []))
  return fields.length > 0 ? [{ ...at, reason, fields }] : []
}

export function flagRow(entry: Write<Made>, parser: Made, prog: string | undefined): Member {
  const { value: action } = entry
  const fields = new Fields(action, entry.guards)
  const [kind, nargs, metavar, group] = ['action', 'nargs', 'metavar', 'group'].map((name) => fields.only(name))
  const name = textOf(kind) ?? libraryOf(kind)
  const dest = fields.text('dest', textOf) ?? ''
  const spellings = fields.all('spellings').flatMap((list) => textsOf(list) ?? [])
  const count = nargs && (NARGS[libraryOf(nargs).replace(/.*\./, '')] ?? (known(nargs.value) && plainText(nargs.value)))
  const choices = choicesOf(fields.only('choices'))
  const stated = fields.value('default', 'None', (thing) =>
    isNothing(thing) || isSuppressed(thing) || (thing.kind === 'scalar' && isNone(thing.at)) ? undefined : shown(thing),
  )
  const metavars = metavar && (textOf(metavar) ?? textsOf(metavar)?.join(' '))
  const isSwitch = SWITCHES.test(name) || count === '0' || spellings.length === 0
  const isListed = !fields.isSet('choices') || textsOf(fields.only('choices')) || choices?.length !== 1
  const byDefault = choices ? `{${choices.join(',')}}` : dest.toUpperCase()
  const placeholder = fields.isSet('metavar') ? metavars : isListed ? byDefault : undefined
  const doubt = (what: string, affected: Doubt['fields']) =>
    doubtAt(action.at, `"${what}" is computed, or differs from run to run`, affected)
  const row: Member = {
    name: dest,
    ...action.at,
    ...(spellings.length > 0
      ? { ...spellingFacts([...new Set(spellings)]), required: fields.always('required') || undefined }
      : { ...positionalFacts(textOf(metavar) ?? dest, !/^[?*]$/.test(count ?? '')), key: dest }),
    type: fields.text('type', (thing) => plainText(thing.value)),
    default: stated,
    choices,
    placeholder: isSwitch ? undefined : placeholder,
    hidden: fields.always('help', isSuppressed),
    deprecated: deprecationOf(fields),
    section: (isMade(group) && new Fields(group).text('title', (one) => proseIn(one) ?? plainText(one.value))) || '',
    conditions: conditionsFor(entry, parser),
    doubts: allDoubts(
      action.doubts,
      actionDoubts(kind, action.at),
      fields.unsettled('required', ['required']),
      !isSwitch && placeholder === undefined && doubt(fields.isSet('metavar') ? 'metavar' : 'choices', ['placeholder']),
      fields.isSet('choices') && !choices && doubt('choices', ['choices']),
      fields.isSet('action') && !kind && doubt('action', ['placeholder']),
      spellings.length === 0 && fields.isSet('nargs') && !count && doubt('nargs', ['required']),
    ),
  }
  const implied =
    /^store_(?:true|false)$/.test(name) && !fields.isSet('default') ? boolean(name === 'store_false') : undefined
  const text = (value: string | undefined) => (value === undefined ? undefined : string(value))
  const slots = {
    default: stated ?? implied ?? 'None',
    choices: text(choices?.join(', ')),
    type: fields.only('type') && text(row.type),
    prog: text(prog),
    const: known(fields.only('const')?.value),
    metavar: metavar ? text(textOf(metavar)) : 'None',
    dest: text(dest),
    nargs: text(count),
  }
  const builtIn =
    name === 'version' && fields.all('help').length === 0 ? "show program's version number and exit" : undefined
  const help = fields.text('help', helpOf)
  return { ...row, doc: builtIn ?? (help && fillHelp(help, slots)) }
}
