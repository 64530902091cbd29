import { optionFacts, positionalFacts } from '../../../kit/rows/commands.js'
import { allDoubts, doubtAt } from '../../../kit/rows/vocabulary.js'
import { fieldAt, textOf } from '../../../kit/syntax/places.js'
import type { Doubt, Member, Place, Value } from '../../../model/index.js'
import { asWritten, either, known, plainText, string } from '../../../model/values.js'
import { armsOf } from '../arms.js'
import { lastSegment, resolveItem } from '../crate/paths.js'
import { shapeOf } from '../crate/shapes.js'
import { derives, findOption, type Option } from '../syntax/attributes.js'
import { membersOf, nameOf } from '../syntax/item.js'
import { listedChoices, listIn } from './clap-choices.js'
import {
  applying,
  type Casing,
  casingIn,
  clapOptions,
  clapValue,
  givenValues,
  optionText,
  recase,
  switchIn,
} from './clap-names.js'
import { type Default, defaultOfCall, defaultOfType } from './defaults.js'
import { doubtsOnValues, toMember } from './rows.js'
import { strumVariant, strumWrites } from './strum.js'
import { CLAP_ARGUMENT, optionDoubts } from './vocabularies.js'

/** What fields inherit from their struct or variant. */
export interface Style {
  /** structopt is built on clap 2. */
  version: 2 | 3 | 4
  /** Neither the code nor a manifest says whether it is 3 or 4, so it is read as 4. */
  isAssumed?: boolean
  casing: Casing
  envCasing: Casing
}

const DEFAULTS = ['', '_t', '_os', '_os_t'].flatMap((end) => [`default_value${end}`, `default_values${end}`])
const TAKES_NO_VALUE = /\b(?:SetTrue|SetFalse|Count|Help\w*|Version|from_occurrences|from_flag)$/

export const styleWith = (style: Style, options: Option[]): Style => ({
  ...style,
  casing: casingIn(options, 'rename_all', style.casing),
  envCasing: casingIn(options, 'rename_all_env', style.envCasing),
})

/** Returns the options that a command's `mut_arg` adds to the argument with one of these ids. */
export type Mutations = (ids: string[]) => Option[]

const versionDoubt = (field: Place, fact: 'choices' | 'section'): Doubt => ({
  ...doubtAt(field, `"${nameOf(field)}" is read as in clap 4, since no Cargo.toml gives the version`, [fact]),
  keepsCells: true,
})

/** The heading that is in force, and the one that would be in clap 3. */
export interface Headings {
  heading?: string
  inClap3?: string
}

export function readArgument(field: Place, style: Style, { heading, inClap3 }: Headings, later: Mutations): Member {
  const own = clapOptions(field)
  const id = optionText(field, own, 'id', 'name')
  const options = [...own, ...later(id ? [id] : [nameOf(field), recase(nameOf(field), style.casing)])]
  const type = fieldAt(field, 'type') ?? field
  const { short, long, env, positional } = namesOf(field, options, style)
  const values = valueEnumOf(type, options, style)
  const defaults = applying(options, ...DEFAULTS)
    .filter(({ text }) => text !== 'None')
    .map((option) => defaultIn(option, field, values))
  const takesValue =
    !isSwitch(options) &&
    (findOption(options, 'action', 'parse') !== undefined || !/^(?:bool|\(\))$/.test(textOf(type)))
  // The derive depends on how the type is written: an alias of `Option<T>` is required.
  const isImplied = takesValue && !/^(?:Option|Vec)\s*<|^\(\)$/.test(textOf(type)) && !findOption(own, ...DEFAULTS)
  const isExcused = options.some(({ name }) => name.startsWith('required_unless'))
  const required = !isExcused && (switchIn(field, options, 'required') ?? isImplied)
  const valueDoubts = values
    ? membersOf(values)
        .map(clapValue(values))
        .flatMap(({ doubts = [] }) => doubts)
    : []
  const ownHeading = findOption(options, 'help_heading')
  // Without the option `value_enum`, clap 3 parses an enum by its `FromStr`, so one that has none shows clap 4.
  const isInferred = values && style.isAssumed && !valueEnumOf(type, options, { ...style, version: 3 })
  const versionDoubts = allDoubts(
    isInferred && hasFromStr(values) && versionDoubt(field, 'choices'),
    style.isAssumed && !ownHeading && heading !== inClap3 && versionDoubt(field, 'section'),
  )
  return {
    ...toMember(field),
    ...(short || long
      ? optionFacts(short ? [`-${short}`] : [], long ? [`--${long}`] : [])
      : positionalFacts(positional, required)),
    placeholder: takesValue ? positional : undefined,
    env,
    required,
    default: either(defaults),
    choices: listedChoices(field, options) ?? (values && choicesOf(values)),
    hidden: switchIn(field, options, 'hide', 'hidden') ?? false,
    section: (ownHeading ? headingIn(field, ownHeading) : heading) ?? '',
    doc: helpIn(field, options, 'help', 'long_help'),
    doubts: allDoubts(argumentDoubts(field, options), doubtsOnValues(valueDoubts), versionDoubts),
  }
}

const hasFromStr = (type: Place) =>
  derives(type, 'EnumString', 'FromStr') ||
  new RegExp(String.raw`\bFromStr\s+for\s+${nameOf(type)}\b`).test(type.source.text)

/** The short help from an attribute. The long help is used only if there is no doc comment either. */
export function helpIn(item: Place, options: Option[], short: string, long: string): string | undefined {
  const given = optionText(item, options, short)
  if (given !== undefined) return given
  const comment = item.source.commentOn(item.node)
  if (comment && findOption(options, 'verbatim_doc_comment')) return lineByLine(comment)
  return comment ? undefined : optionText(item, options, long)
}

const isWrapped = (line: string) => line.trim().split(' ').length >= 8 && /[\p{L},]$/u.test(line)

/** Makes each line a paragraph, unless its sentence continues on the next line. */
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

/** Whether the options say that an argument takes no value. */
export const isSwitch = (options: Option[]): boolean =>
  TAKES_NO_VALUE.test(findOption(options, 'action', 'parse')?.text ?? '') ||
  /^(?:0|false)$/.test(findOption(options, 'num_args', 'takes_value')?.text ?? '')

export function argumentDoubts(item: Place, options: Option[]): Doubt[] {
  const doubts = optionDoubts(CLAP_ARGUMENT, item, options)
  const [required, raw] = [findOption(options, 'required'), findOption(options, 'raw')]
  if (required?.text && item.source.evaluate(required.text, item.node).kind !== 'boolean')
    doubts.push(doubtAt(item, '"required" is computed', ['required']))
  // In structopt 0.2, `raw(…)` holds further options.
  if (raw?.text.includes('=')) doubts.push(doubtAt(item, 'the structopt option "raw" is not read', 'all'))
  return doubts
}

/** The `ValueEnum` that parses the argument. clap 4 infers it from the type; clap 3 needs an option. */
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

function defaultIn({ name, text }: Option, field: Place, values: Place | undefined): Value {
  const type = fieldAt(field, 'type') ?? field
  if (name.startsWith('default_values')) {
    const list = listIn(text, field)
    return list ? string(list.join(', ')) : asWritten(text)
  }
  if (text && !name.endsWith('_t')) return either(givenValues(field, [{ name, text }], name))
  const { value, variant } = text ? typedDefault(text, field, type) : defaultOfType(type)
  if (!variant) return value
  const isByName = values && findOption(clapOptions(field), 'value_enum', 'arg_enum')
  if (isByName) return string(clapValue(values)(variant).key ?? '')
  // Without `value_enum`, the default is whatever `Display` writes.
  const { definition } = shapeOf(type)
  const byStrum = definition && strumWrites(definition) && strumVariant(definition, 'write')(variant).key
  if (byStrum) return string(byStrum)
  const declaration = definition?.source
    .declarations('enum_variant')
    .find((found) => found.node.id === definition.node.id)
  const arms = declaration && armsOf('Display', declaration)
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
