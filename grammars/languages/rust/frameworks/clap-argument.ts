import { optionFacts, positionalFacts } from '../../../kit/rows/commands.js'
import { splitList } from '../../../kit/syntax/arguments.js'
import { fieldAt, textOf } from '../../../kit/syntax/places.js'
import type { Member, Place, Value } from '../../../model/index.js'
import { asWritten, either, known, plainText, string } from '../../../model/values.js'
import { armsOf } from '../arms.js'
import { lastSegment, resolveItem } from '../crate/paths.js'
import { shapeOf } from '../crate/shapes.js'
import { derives, findOption, type Option } from '../syntax/attributes.js'
import { membersOf, nameOf } from '../syntax/item.js'
import { applying, type Casing, casingIn, clapOptions, clapValue, optionText, recase, switchIn } from './clap-names.js'
import { type Default, defaultOfCall, defaultOfType } from './defaults.js'
import { toMember } from './rows.js'

/** What a struct or variant hands down to its fields. */
export interface Style {
  /** structopt is built on clap 2. */
  version: 2 | 3 | 4
  casing: Casing
  envCasing: Casing
}

const DEFAULTS = ['', '_t', '_os', '_os_t'].flatMap((end) => [`default_value${end}`, `default_values${end}`])
const TAKES_NO_VALUE = /\b(?:SetTrue|SetFalse|Count|Help\w*|Version|from_occurrences|from_flag)$/

export const styleWith = (style: Style, options: Option[]): Style => ({
  version: style.version,
  casing: casingIn(options, 'rename_all', style.casing),
  envCasing: casingIn(options, 'rename_all_env', style.envCasing),
})

export function readArgument(field: Place, style: Style, heading: string | undefined): Member {
  const options = clapOptions(field)
  const type = fieldAt(field, 'type') ?? field
  const { short, long, env, positional } = namesOf(field, options, style)
  const values = valueEnumOf(type, options, style)
  const defaults = applying(options, ...DEFAULTS).map((option) => defaultIn(option, field, values))
  const required = switchIn(field, options, 'required') ?? (defaults.length === 0 && needsValue(type, options))
  const ownHeading = findOption(options, 'help_heading')
  return {
    ...toMember(field),
    ...(short || long
      ? optionFacts(short ? [`-${short}`] : [], long ? [`--${long}`] : [])
      : positionalFacts(positional, required)),
    env,
    required,
    default: either(defaults),
    choices: listedChoices(field, options) ?? (values && choicesOf(values)),
    hidden: switchIn(field, options, 'hide', 'hidden') ?? false,
    section: (ownHeading ? headingIn(field, ownHeading) : heading) ?? '',
    doc: helpIn(field, options, 'help', 'long_help'),
  }
}

/** The short help where it is given in an attribute; the long one only where there is no comment. */
export function helpIn(item: Place, options: Option[], short: string, long: string): string | undefined {
  const given = optionText(item, options, short)
  if (given !== undefined && given !== 'None') return given
  const comment = item.source.commentOn(item.node)
  if (comment && findOption(options, 'verbatim_doc_comment')) return lineByLine(comment)
  const fallback = comment ? undefined : optionText(item, options, long)
  return fallback === 'None' ? undefined : fallback
}

const isWrapped = (line: string) => line.trim().split(' ').length >= 8 && /[\p{L},]$/u.test(line)

/** Each line as a paragraph, but for a sentence that goes on in the next. */
const lineByLine = (comment: string) =>
  comment.replace(/^.*\n(?=\s*(.?))/gm, (line, next: string) =>
    isWrapped(line.trimEnd()) && /\p{Ll}/u.test(next) ? line : `${line}\n`,
  )

export function headingIn(item: Place, option: Option): string | undefined {
  const text = option.text.replace(/^Some\((.*)\)$/s, '$1')
  return text === 'None' ? undefined : plainText(item.source.evaluate(text, item.node))
}

function namesOf(field: Place, options: Option[], inherited: Style) {
  // A bare `long` takes the name as it is at that point: `#[arg(long, id = "x")]` is not `--x`.
  const nameAfter = (before: Option[], casing: Casing) =>
    optionText(field, before, 'id', 'name') ?? recase(nameOf(field), casing)
  const spelling = (name: 'short' | 'long' | 'env') => {
    const option = findOption(options, name)
    if (!option || option.text) return option && optionText(field, options, name)
    const before = options.slice(0, options.indexOf(option))
    const style = styleWith(inherited, before)
    const derived = nameAfter(before, name === 'env' ? style.envCasing : style.casing)
    return name === 'short' ? [...derived][0] : derived
  }
  const usual = nameAfter(options, inherited.version === 2 ? styleWith(inherited, options).casing : 'SCREAMING_SNAKE')
  const several = findOption(options, 'value_names')
  return {
    short: spelling('short')?.replace(/^-+(?=.)/, ''),
    long: spelling('long')?.replace(/^-+/, ''),
    env: spelling('env'),
    positional:
      optionText(field, options, 'value_name') ?? (several && listIn(several.text, field)?.join(' ')) ?? usual,
  }
}

/** The derive goes by how the type is written: an alias of `Option<T>` is required. */
function needsValue(type: Place, options: Option[]): boolean {
  if (/^(?:Option|Vec)\s*<|^\(\)$/.test(textOf(type))) return false
  const action = findOption(options, 'action', 'parse')?.text
  return action ? !TAKES_NO_VALUE.test(action) : textOf(type) !== 'bool'
}

/** The `ValueEnum` that parses the argument. clap 4 finds it by itself; clap 3 must be told. */
function valueEnumOf(type: Place, options: Option[], { version }: Style): Place | undefined {
  const { definition } = shapeOf(type)
  if (!definition || !derives(definition, 'ValueEnum', 'ArgEnum')) return undefined
  const parser = findOption(options, 'value_parser')?.text
  if (parser && !/\b(?:value_parser!\(|EnumValueParser::<)[\w:]+(?:\)|>::new\(\))$/.test(parser)) return undefined
  return version === 4 || findOption(options, 'value_enum', 'arg_enum', 'value_parser', 'action')
    ? definition
    : undefined
}

function choicesOf(type: Place): string[] {
  const factsOf = clapValue(type)
  return membersOf(type)
    .map(factsOf)
    .flatMap(({ key, hidden }) => (hidden || key === undefined ? [] : key))
}

export function listedChoices(field: Place, options: Option[]): string[] | undefined {
  const lists = options.flatMap(({ name, text }) => {
    if (name === 'possible_value') return [listIn(`[${text}]`, field)]
    if (name !== 'possible_values' && name !== 'value_parser') return []
    return [listIn(text.replace(/^[\w:]*PossibleValuesParser::new\((.*?),?\s*\)(?:\s*\.map\(.*\))?$/s, '$1'), field)]
  })
  return lists.length > 0 && lists.every((list) => list !== undefined) ? lists.flat() : undefined
}

/** The values of an array that is written in place or is a constant. */
function listIn(text: string, place: Place): string[] | undefined {
  const constant = resolveItem(text.replace(/^&/, ''), place, 'value')
  const array = fieldAt(constant, 'value')
  const at = array ?? place
  const inner = /^(?:&|vec!)?\[(.*)\]$/s.exec(array ? textOf(array) : text.trim())?.[1]
  const values = splitList(inner ?? '').map((element) => known(at.source.evaluate(element, at.node)))
  return inner !== undefined && values.every((value) => value !== undefined) ? values.map(plainText) : undefined
}

function defaultIn({ name, text }: Option, field: Place, values: Place | undefined): Value {
  const type = fieldAt(field, 'type') ?? field
  if (name.startsWith('default_values')) {
    const list = listIn(text, field)
    return list ? string(list.join(', ')) : asWritten(text)
  }
  if (text && !name.endsWith('_t')) return field.source.evaluate(text, field.node)
  const { value, variant } = text ? typedDefault(text, field, type) : defaultOfType(type)
  if (!variant) return value
  const isByName = values && findOption(clapOptions(field), 'value_enum', 'arg_enum')
  if (isByName) return string(clapValue(values)(variant).key ?? '')
  // Without `value_enum`, the default is whatever `Display` writes.
  const { definition } = shapeOf(type)
  const arms = definition && armsOf('Display', definition)
  const arm = arms?.find(({ covers }) => covers === 'rest' || covers.includes(nameOf(variant)))
  return known(arm?.result?.()) ?? (text ? asWritten(text) : value)
}

function typedDefault(written: string, field: Place, type: Place): Default {
  const text = written
    .replace(/\.(?:into|to_owned|to_string)\(\)$/, '')
    .replace(/^(?:[\w:]+::)?(?:String|PathBuf)::from\(([^()]*)\)$/, '$1')
  const called = /^([\w:]+)\(\)$/.exec(text)?.[1]
  const value = field.source.evaluate(text, field.node, lastSegment(type) && textOf(type))
  if (known(value)) return { value }
  if (called) return defaultOfCall(called, field, type)
  const named = resolveItem(text, field, 'value')
  return { value: asWritten(written), variant: named?.node.type === 'enum_variant' ? named : undefined }
}
