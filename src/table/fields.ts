import { Fault } from '../../directives/problem.js'
import { suggest } from '../../directives/suggest.js'
import { codeField, codeFieldsOf } from './code-fields.js'
import { attribute, fromArms, tag } from './dotted-fields.js'
import { Doubts } from './doubts.js'
import { FIELDS, plain, valued } from './plain-fields.js'
import { type Datum, described, type Found, type Getter, type Row } from './row.js'

/** Only plain digits are a number in every language: `010` may be eight. */
export const captureOf = (text = '') =>
  /^(?:0|-?[1-9]\d*)$/.test(text) ? valued({ kind: 'integer', value: BigInt(text) }) : plain(text)

/** The fields that come from git history. */
export const isVersionField = (field: string): boolean => /^(?:added_in$|change$|was\.)/.test(field)

/** What people call a field, for the hint. */
const USUAL_NAMES = new Map(
  Object.entries({ description: 'comment', doc: 'comment', docs: 'comment', help: 'comment', code: 'value' }),
)

const CODE_FIELD =
  /^(?:(?:arg|chain)\..+|(?:target|receiver|outer)(?:\..+)?|callee|called|form|arguments|via|otherwise|aborts|guarded)$/

/** Gives fields by name for the rows of one request, working each out once. */
export class Fields {
  private readonly getters = new Map<string, Getter>()

  constructor(
    private readonly found: Found,
    private readonly doubts = new Doubts([]),
  ) {}

  /** Throws a fault for a name that is not a field. */
  getter(field: string): Getter {
    let getter = this.getters.get(field)
    if (!getter) {
      const get = this.create(field)
      const kept = new Map<Row, Datum | undefined>()
      getter = (row) =>
        (kept.has(row)
          ? kept
          : kept.set(row, !this.found.derived && this.doubts.empties(row, field) ? undefined : get(row))
        ).get(row)
      this.getters.set(field, getter)
    }
    return getter
  }

  /** Every field that this row may have content in, `from.*` aside. */
  namesFor(row: Row): string[] {
    if (this.found.derived) return this.found.derived.namesFor(row)
    if (row.captured) return [...new Set([...this.found.ownFields, 'comment', 'file', 'line'])]
    const { attributes = [], args = [] } = described(row)
    return [
      ...Object.keys(FIELDS),
      ...attributes.map(({ name }) => `attr.${name}`),
      ...[...row.member.source.doc(row.member).tags.keys()].map((name) => `tag.${name}`),
      ...args.map(({ name }, index) => `arg.${name ?? index}`),
      ...(row.subject ? codeFieldsOf(row) : []),
    ]
  }

  private create(field: string): Getter {
    const { ownFields, derived } = this.found
    if (derived) return derived.getter(field)
    if (ownFields.includes(field)) return ({ captured }) => captureOf(captured?.get(field))
    if (field === 'added_in' && this.found.addedIn) return this.found.addedIn()
    if (isVersionField(field))
      throw new Fault('unknown-field', `"${field}" needs a version to compare with. Add the option "changed_since".`)
    const known =
      ownFields.length > 0
        ? ['name', 'parent', 'comment', 'summary', 'deprecated', 'since', 'file', 'line']
        : Object.keys(FIELDS)
    if (known.includes(field)) return FIELDS[field] as Getter
    const [, family, key = ''] = /^(\w+)\.(.+)$/.exec(field) ?? []
    if (family === 'attr') return (row) => attribute(row, key)
    if (family === 'tag') return (row) => tag(row, key)
    if (CODE_FIELD.test(field)) return codeField(field, this.found, this.doubts)
    if (family === 'from') return fromArms(key, this.found)
    if (/^(?:attr|tag|arg|chain|from)\.?$/.test(field))
      throw new Fault('unknown-field', `"${field}" needs a name after a dot: "${field.replace('.', '')}.NAME".`)
    const usual = USUAL_NAMES.get(field.toLowerCase())
    const candidates = family
      ? ['attr', 'tag', 'arg', 'chain', 'from'].map((name) => `${name}.${key}`)
      : [...ownFields, ...known, 'added_in']
    throw new Fault('unknown-field', `No field "${field}".${suggest(usual ?? field, candidates)}`)
  }
}
