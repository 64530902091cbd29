import type { Definition } from '../../directives/definitions.js'
import { attempt } from '../../directives/problem.js'
import { code } from '../../grammars/kit/markup/inline.js'
import type { Member } from '../../grammars/model/index.js'
import { lazy } from '../../grammars/model/lazy.js'
import { string } from '../../grammars/model/values.js'
import { firstSentence } from '../comments/summary.js'
import { parsed } from '../parse/source.js'
import { compileDefinition, optionsOf, type Scope } from './definitions.js'
import { Fields } from './fields.js'
import type { Job } from './open-sources.js'
import { FIELDS, marked, plain, prose } from './plain-fields.js'
import { type Datum, described, type Found, type Getter, isHidden, lineOf, type Row } from './row.js'

/** Fields that are prose, whatever they are made from. */
const PROSE = ['comment', 'summary', 'section', 'deprecated']
/** Fields that are `yes` or empty. */
const SWITCHES = ['required', 'hidden', 'deprecated']
/** Filters, anchors and stored tables read these from the member itself. */
const NAMES = ['name', 'key', 'flag', 'long', 'short', 'env'] as const
/** These follow the names. */
const FROM_MEMBER = ['flag', 'usage', 'qualified_name']

/** Applies the option `fields`. Each field is computed only for the rows that show it. */
export function withDefinedFields(job: Job, found: Found, definitions: Map<string, Definition>): Found {
  if (definitions.size === 0) return found
  const inner = new Fields(found, job.doubts)
  const defined = new Map<string, Getter>()
  const scope: Scope = {
    rows: found.rows,
    getter: (field) => defined.get(field) ?? inner.getter(field),
    lenient: job.recipes !== undefined,
    milliseconds: job.project.files.limits.queryMilliseconds,
  }
  for (const [field, definition] of definitions) {
    const get = attempt(job.faults, `fields.${field}`, () => compileDefinition(definition, scope))
    const cells = new Map(found.rows.map((row) => [row, lazy(() => asField(field, get?.(row), row.member))]))
    defined.set(field, (row) => cells.get(row)?.())
    if (field === 'comment' && !definitions.has('summary'))
      defined.set('summary', (row) => prose(firstSentence(cells.get(row)?.()?.inline ?? [])))
  }

  const origins = new Map(found.rows.map((row) => [{ ...row, member: withFacts(row, defined) }, row]))
  const originOf = (row: Row) => origins.get(row) ?? row
  const added = [...definitions.keys()].filter(
    (field) => !/^(?:_|hidden$)/.test(field) && !found.defaultFields.includes(field),
  )
  const usual = found.defaultFields
  return {
    ...found,
    rows: [...origins.keys()],
    // The description stays last, where styles give it room.
    defaultFields: [...usual, ...added].sort((a, b) => Number(a === 'comment') - Number(b === 'comment')),
    gaps: [...found.gaps, ...unknownNames(found.rows, defined.get('name'))],
    derived: {
      getter(field) {
        const get = scope.getter(field)
        const followsNames =
          FROM_MEMBER.includes(field) &&
          !defined.has(field) &&
          [...NAMES, 'placeholder'].some((name) => defined.has(name))
        return followsNames ? (FIELDS[field] as Getter) : (row) => get(originOf(row))
      },
      namesFor: (row) => [
        ...new Set([
          ...inner.namesFor(originOf(row)),
          ...[...defined.keys()].filter((field) => !field.startsWith('_')),
        ]),
      ],
    },
  }
}

function asField(field: string, datum: Datum | undefined, member: Member): Datum | undefined {
  if (!datum) return undefined
  const isCode = datum.value?.kind === 'expression'
  if (SWITCHES.includes(field) && !isCode) {
    if (/^(?:false|no|0|)$/i.test(datum.text)) return undefined
    if (/^(?:true|yes|1)$/i.test(datum.text)) return field === 'deprecated' ? marked(member, 'yes') : plain('yes')
  }
  if (!PROSE.includes(field) || datum.inline) return datum
  return isCode ? prose([code(datum.text)]) : marked(member, datum.text)
}

function withFacts(row: Row, defined: Map<string, Getter>): Member {
  const member = { ...row.member }
  for (const field of [...NAMES, 'placeholder'] as const) {
    const get = defined.get(field)
    if (get) member[field] = get(row)?.text ?? (field === 'name' ? member.name : '')
  }
  if (!defined.has('flag') && (defined.has('long') || defined.has('short'))) {
    const { short, long } = { ...described(row), ...member }
    member.flag = [short, long].filter(Boolean).join(', ')
  }
  // An empty name would win over the names that follow it, where the first of several is taken.
  for (const field of ['key', 'flag', 'long', 'short'] as const) if (member[field] === '') delete member[field]
  if (defined.has('hidden')) {
    // A row that may be shown on some runs is listed.
    const datum = defined.get('hidden')?.(row)
    member.hidden =
      isHidden(row) || (datum !== undefined && optionsOf(datum).length === 1 && datum.value?.kind !== 'expression')
  }
  const note = defined.get('deprecated')?.(row)?.text
  if (note !== undefined) member.deprecated = note === 'yes' ? '' : note
  const fallback = member.default === undefined ? defined.get('default')?.(row) : undefined
  if (fallback) member.default = fallback.value ?? string(fallback.text)
  return member
}

function unknownNames(rows: Row[], name: Getter | undefined): string[] {
  const isUnknown = (row: Row) => optionsOf(name?.(row) ?? { text: '' }).some(({ kind }) => kind === 'expression')
  return rows
    .filter((row) => name && isUnknown(row) && !isHidden(row))
    .map(
      (row) => `the name "${name?.(row)?.text}" can't be computed (${parsed(row.member.source).label}:${lineOf(row)})`,
    )
}
