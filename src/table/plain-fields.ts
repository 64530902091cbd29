import type { Declaration, Facts, Inline, Member, Value } from '../../grammars/model/index.js'
import { oneLine, plainText } from '../../grammars/model/values.js'
import { readBlocks } from '../comments/doc.js'
import { sectionsOf } from '../comments/sections.js'
import { firstSentence, inlineText } from '../comments/summary.js'
import { parsed } from '../parse/source.js'
import { kindOf } from '../values/show.js'
import { isDoubted } from './doubts.js'
import { type Datum, described, type Getter, lineOf, type Row } from './row.js'

export const plain = (text: string | undefined): Datum | undefined => (text ? { text } : undefined)
export const valued = (value: Value | undefined): Datum | undefined =>
  value && value.kind !== 'none' ? { text: plainText(value), value } : undefined
export const prose = (inline: Inline[]): Datum | undefined =>
  inline.length > 0 ? { text: inlineText(inline), inline } : undefined
export const marked = ({ source }: Member, text: string | undefined) =>
  text ? prose(readBlocks(text, source.language.comments.markup)) : undefined

const bodyOf = ({ member, captured }: Row) => (captured && !captured.has('row') ? [] : member.source.doc(member).body)
type TextFact = { [Name in keyof Facts]-?: Facts[Name] extends string | undefined ? Name : never }[keyof Facts]

const fact =
  (name: TextFact): Getter =>
  (row) =>
    plain(oneLine(described(row)[name] ?? ''))

const declarationSections = () => new Map<Declaration, Map<Member, string>>()

function sectionOf(row: Row): string | undefined {
  const { declaration, member } = row
  const kept = declaration.source.memo(declarationSections)
  if (described(row).section !== undefined) return described(row).section
  if (!kept.has(declaration)) kept.set(declaration, sectionsOf(declaration.members))
  return kept.get(declaration)?.get(member)
}

function conditionOf(row: Row): string {
  const shown = (described(row).conditions ?? []).map(
    ({ test, holds, text }) => text ?? (holds ? test : /^\w+(?:\(\w+\))?$/.test(test) ? `!${test}` : `!(${test})`),
  )
  return shown
    .map((text) => (shown.length > 1 && /\|\|| or /.test(text) && !/^(?:!|not )\(/.test(text) ? `(${text})` : text))
    .join(' && ')
}

function usageOf(row: Row): Datum | undefined {
  const { flag, long, short, placeholder } = described(row)
  return plain(placeholder && (long || short) && !isDoubted(row, 'placeholder') ? `${flag} <${placeholder}>` : flag)
}

/** The manual's table of fields is made from these comments. */
export const FIELDS: Record<string, Getter> = {
  /** The identifier. */
  name: ({ member }) => plain(member.name),
  /** The name of the enum, type, module or command that holds it. */
  parent: ({ declaration, member }) => plain(member.holder?.join('.') ?? declaration.name),
  /** The full dotted path. */
  qualified_name: ({ declaration, member }) => plain([...(member.holder ?? declaration.path), member.name].join('.')),
  /** What the compiler gives, or else the expression as written. */
  value: (row) => valued(row.member.source.valueOf(row)),
  /** `integer`, `float`, `string`, `boolean`, `expression`, `conditional` or `none`. */
  value_kind: (row) => plain(kindOf(row.member.source.valueOf(row))),
  /** The initialiser as written. */
  expression: ({ member }) => plain(oneLine(member.expression ?? '')),
  /** The doc comment, else the plain comment above, else the one trailing on the line. */
  comment: (row) => prose(bodyOf(row)),
  /** The first sentence of `comment`. */
  summary: (row) => prose(firstSentence(bodyOf(row))),
  /** The standalone comment that heads a run of members, or a flag's help heading. */
  section: (row) => marked(row.member, sectionOf(row)),
  /** As declared; a function's return type. */
  type: fact('type'),
  /** What a class extends or implements, as written. */
  base: fact('base'),
  /** What applies when the user gives nothing, shown like `value`. */
  default: (row) => valued(described(row).default),
  /** `yes` where the user must give it. */
  required: (row) => plain(described(row).required ? 'yes' : ''),
  /** The name in a file or on the wire, or a subcommand's as typed. */
  key: fact('key'),
  /** The environment variable. */
  env: fact('env'),
  /** `-o, --output`. A positional is `<NAME>`, or `[NAME]` when optional. */
  flag: fact('flag'),
  /** `--output`. */
  long: fact('long'),
  /** `-o`. */
  short: fact('short'),
  /** The name of a flag's value: `FILE`. */
  placeholder: fact('placeholder'),
  /** A flag with its placeholder: `-o, --output <FILE>`. */
  usage: usageOf,
  /** The allowed values, separated by commas. */
  choices: (row) => plain(described(row).choices?.join(', ')),
  /** The names of a metric's labels, separated by commas. */
  labels: () => undefined,
  /** The deprecation note, or `yes` where there is none. */
  deprecated: (row) => marked(row.member, described(row).deprecated === '' ? 'yes' : described(row).deprecated),
  /** The version that added it. */
  since: fact('since'),
  /** The `cfg` or `#if` that guards it. */
  condition: (row) => plain(conditionOf(row)),
  /** A function's head, without its body. */
  signature: fact('signature'),
  /** A function's parameters as written. */
  parameters: fact('parameters'),
  /** Such as `static` or `async`. */
  modifiers: fact('modifiers'),
  /** Such as `pub` or `private`. */
  visibility: fact('visibility'),
  /** The source, relative to the project root. */
  file: ({ member }) => plain(parsed(member.source).label),
  /** The line of its name. */
  line: (row) => valued({ kind: 'integer', value: BigInt(lineOf(row)) }),
}
