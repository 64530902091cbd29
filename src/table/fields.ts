import { Fault } from '../../directives/problem.js'
import { suggest } from '../../directives/suggest.js'
import { isNamed } from '../../grammars/kit/arguments.js'
import { oneLine, plainText } from '../../grammars/kit/values.js'
import type { Argument, Arm, Declaration, Inline, Member, Value } from '../../grammars/model/index.js'
import { valueOfArgument } from '../comments/describe.js'
import { readBlocks } from '../comments/doc.js'
import { sectionsOf } from '../comments/sections.js'
import { firstSentence, inlineText } from '../comments/summary.js'
import { parsed } from '../parse/source.js'
import { kindOf } from '../values/show.js'
import type { Datum, Found, Row } from './row.js'

type Getter = (row: Row) => Datum | undefined

const plain = (text: string | undefined): Datum | undefined => (text ? { text } : undefined)
const valued = (value: Value | undefined): Datum | undefined =>
  value && value.kind !== 'none' ? { text: plainText(value), value } : undefined
const prose = (inline: Inline[]): Datum | undefined =>
  inline.length > 0 ? { text: inlineText(inline), inline } : undefined
const marked = ({ source }: Member, text: string | undefined) =>
  text ? prose(readBlocks(text, source.language.comments.markup)) : undefined

export const described = ({ member }: Row): Member => member.source.describe(member)
export const lineOf = ({ member }: Row): number =>
  member.source.lineAt(member.nameAt ?? (member.span ?? member.node).startIndex)
const bodyOf = ({ member, captured }: Row) => (captured && !captured.has('row') ? [] : member.source.doc(member).body)
const fact =
  (
    name:
      | 'type'
      | 'key'
      | 'env'
      | 'flag'
      | 'long'
      | 'short'
      | 'since'
      | 'signature'
      | 'parameters'
      | 'modifiers'
      | 'visibility',
  ): Getter =>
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
    .map((text) => (shown.length > 1 && text.includes('||') && !text.startsWith('!(') ? `(${text})` : text))
    .join(' && ')
}

const FIELDS: Record<string, Getter> = {
  name: ({ member }) => plain(member.name),
  parent: ({ declaration }) => plain(declaration.name),
  qualified_name: ({ declaration, member }) => plain([...declaration.path, member.name].join('.')),
  value: (row) => valued(row.member.source.valueOf(row)),
  value_kind: (row) => plain(kindOf(row.member.source.valueOf(row))),
  expression: ({ member }) => plain(oneLine(member.expression ?? '')),
  comment: (row) => prose(bodyOf(row)),
  summary: (row) => prose(firstSentence(bodyOf(row))),
  section: (row) => marked(row.member, sectionOf(row)),
  type: fact('type'),
  default: (row) => valued(described(row).default),
  required: (row) => plain(described(row).required ? 'yes' : ''),
  key: fact('key'),
  env: fact('env'),
  flag: fact('flag'),
  long: fact('long'),
  short: fact('short'),
  choices: (row) => plain(described(row).choices?.join(', ')),
  deprecated: (row) => marked(row.member, described(row).deprecated === '' ? 'yes' : described(row).deprecated),
  since: fact('since'),
  condition: (row) => plain(conditionOf(row)),
  signature: fact('signature'),
  parameters: fact('parameters'),
  modifiers: fact('modifiers'),
  visibility: fact('visibility'),
  file: ({ member }) => plain(parsed(member.source).label),
  line: (row) => valued({ kind: 'integer', value: BigInt(lineOf(row)) }),
}

/** An argument by name or position; a bare word, as in `#[serde(skip)]`, is `yes`. */
function argument(member: Member, args: Argument[], key: string): Datum | undefined {
  const found = args.find(({ name }) => name === key) ?? (/^\d+$/.test(key) ? args[Number(key)] : undefined)
  return found
    ? valued(valueOfArgument(member, found))
    : plain(args.some(({ name, text }) => !name && text === key) ? 'yes' : '')
}

function attribute(row: Row, path: string): Datum | undefined {
  const member = described(row)
  const named = (name: string) => member.attributes?.filter((candidate) => isNamed(candidate, name)) ?? []
  const [whole] = named(path)
  if (whole) return whole.args.length > 0 ? argument(member, whole.args, '0') : plain('yes')
  // Both may have dots: `attr.validate.rules.string.min_len` is `string.min_len` of `validate.rules`.
  let dot = path.lastIndexOf('.')
  while (dot > 0 && named(path.slice(0, dot)).length === 0) dot = path.lastIndexOf('.', dot - 1)
  const args = dot > 0 ? named(path.slice(0, dot)).flatMap((found) => found.args) : []
  return argument(member, args, path.slice(dot + 1))
}

function tag({ member }: Row, name: string): Datum | undefined {
  const text = member.source.doc(member).tags.get(name)
  return marked(member, text === '' ? 'yes' : text)
}

function fromArms(name: string, found: Found): Getter {
  const byDeclaration = new Map<Declaration, Arm[] | undefined>()
  for (const { declaration } of found.rows) {
    if (!byDeclaration.has(declaration))
      byDeclaration.set(declaration, declaration.source.language.arms?.(name, declaration))
  }
  if (found.rows.length > 0 && ![...byDeclaration.values()].some(Boolean)) {
    const fix = 'It must be a plain match, switch or map literal; mend the name, or remove the column.'
    throw new Fault('symbol-not-found', `No function, method or map "${name}" for the ${found.subject}. ${fix}`)
  }
  return ({ declaration, member }) =>
    valued(
      byDeclaration
        .get(declaration)
        ?.find(({ covers }) => covers === 'rest' || covers.includes(member.name))
        ?.result?.(),
    )
}

function constructorArgument(key: string, { rows, subject }: Found): Getter {
  const all = rows.flatMap((row) =>
    (described(row).args ?? []).flatMap(({ name }, index) => [name ?? '', String(index)]),
  )
  if (rows.length > 0 && !all.includes(key)) {
    const names = all.filter((name) => /^\d/.test(name) === /^\d/.test(key))
    throw new Fault(
      'unknown-field',
      `No argument "${key}" among the ${subject}.${suggest(key, names) || ' Try a position, such as "arg.0".'}`,
    )
  }
  return (row) => argument(row.member, described(row).args ?? [], key)
}

/** Gives fields by name for the rows of one request, working each out once. */
export class Fields {
  private readonly getters = new Map<string, Getter>()

  constructor(private readonly found: Found) {}

  /** Throws a fault for a name that is no field. */
  getter(field: string): Getter {
    let getter = this.getters.get(field)
    if (!getter) {
      const get = this.create(field)
      const kept = new Map<Row, Datum | undefined>()
      getter = (row) => (kept.has(row) ? kept : kept.set(row, get(row))).get(row)
      this.getters.set(field, getter)
    }
    return getter
  }

  /** Every field that this row may have content in, `from.*` aside. */
  namesFor(row: Row): string[] {
    if (row.captured) return [...new Set([...this.found.ownFields, 'comment', 'file', 'line'])]
    const { attributes = [], args = [] } = described(row)
    return [
      ...Object.keys(FIELDS),
      ...attributes.map(({ name }) => `attr.${name}`),
      ...[...row.member.source.doc(row.member).tags.keys()].map((name) => `tag.${name}`),
      ...args.map(({ name }, index) => `arg.${name ?? index}`),
    ]
  }

  private create(field: string): Getter {
    const { ownFields } = this.found
    if (ownFields.includes(field)) return ({ captured }) => plain(captured?.get(field))
    const known =
      ownFields.length > 0
        ? ['name', 'parent', 'comment', 'summary', 'deprecated', 'since', 'file', 'line']
        : Object.keys(FIELDS)
    if (known.includes(field)) return FIELDS[field] as Getter
    const [, family, key = ''] = /^(\w+)\.(.+)$/.exec(field) ?? []
    if (family === 'attr') return (row) => attribute(row, key)
    if (family === 'tag') return (row) => tag(row, key)
    if (family === 'arg') return constructorArgument(key, this.found)
    if (family === 'from') return fromArms(key, this.found)
    const usual = { description: 'comment', doc: 'comment', docs: 'comment', help: 'comment', code: 'value' }[
      field.toLowerCase()
    ]
    const candidates = family
      ? ['attr', 'tag', 'arg', 'from'].map((name) => `${name}.${key}`)
      : [...ownFields, ...known]
    throw new Fault('unknown-field', `No field "${field}".${suggest(usual ?? field, candidates)}`)
  }
}
