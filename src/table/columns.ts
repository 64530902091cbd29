import type { ColumnRequest } from '../../directives/columns.js'
import { attempt, Fault } from '../../directives/problem.js'
import { quoteAll } from '../../directives/suggest.js'
import { code, text } from '../../grammars/kit/markup/inline.js'
import type { Inline } from '../../grammars/model/index.js'
import { parseInline } from '../comments/inline.js'
import { inlineText } from '../comments/summary.js'
import { parsed } from '../parse/source.js'
import { kindOf, showValue } from '../values/show.js'
import { compileTemplate, readAuthorMarkdown } from './author-markdown.js'
import type { Fields } from './fields.js'
import { missingMember } from './filter.js'
import type { Job } from './open-sources.js'
import { type Datum, described, type Found, lineOf, namesOf, type Row } from './row.js'
import { slotsOf } from './slots.js'

/** The fields that are struck through in a deprecated member's row. */
const STRUCK_THROUGH = ['name', 'key', 'flag', 'long', 'qualified_name']

export interface Column {
  name: string
  field?: string
  align?: 'left' | 'center' | 'right'
  format?: string
  request: ColumnRequest
  cell(row: Row): Inline[]
  /** Throws what `cell` would, with less work. */
  probe(row: Row): unknown
}

export interface ColumnContext {
  job: Job
  found: Found
  fields: Fields
  /** The rows that are shown. */
  rows: Row[]
  linkToSource(): (path: string, line: number, ref?: string) => string
}

export function createColumns(context: ColumnContext): Column[] {
  const { request, faults } = context.job
  const requested = request.columns ?? defaultColumns(context)
  const shown = requested.map(({ field }) => field)
  const noteField = shown.includes('deprecated')
    ? undefined
    : ['comment', 'summary'].find((field) => shown.includes(field))
  return requested.flatMap((column, index) => {
    const at = `columns.${index}`
    const content = attempt(faults, `${at}.${column.template ? 'template' : 'field'}`, () =>
      contentOf(column, at, context),
    )
    if (!content) return []
    const link = column.link && attempt(faults, `${at}.link`, context.linkToSource)
    const fallback = readAuthorMarkdown(column.default ?? '')
    if (column.required)
      requireContent(
        column,
        context.rows.filter((row) => content(row).length === 0),
        at,
        faults,
      )

    const holds = column.template ? slotsOf(column.template) : [column.field ?? '']
    const isStruck = holds.length > 0 && holds.every((field) => STRUCK_THROUGH.includes(field))

    function cell(row: Row): Inline[] {
      let nodes = content?.(row) ?? []
      if (link && nodes.length > 0)
        nodes = [
          {
            type: 'link',
            url: link(row.member.source.path, lineOf(row), parsed(row.member.source).project.past?.link),
            children: nodes,
          },
        ]
      const { deprecated } = described(row)
      if (deprecated !== undefined && nodes.length > 0 && isStruck) return [{ type: 'delete', children: nodes }]
      if (deprecated === undefined || !noteField || column.field !== noteField)
        return nodes.length > 0 ? nodes : fallback
      const note = deprecated
        ? [text('Deprecated: '), ...(context.fields.getter('deprecated')(row)?.inline ?? [])]
        : [text('Deprecated.')]
      return nodes.length > 0 ? [...nodes, text(' '), ...note] : note
    }
    const probe = column.field === undefined || column.values ? content : context.fields.getter(column.field)
    return {
      name: headerOf(column),
      field: column.field,
      align: column.align,
      format: column.format,
      request: column,
      cell,
      probe,
    }
  })
}

function defaultColumns({ job, found, fields, rows }: ColumnContext): ColumnRequest[] {
  const hasContent = (field: string) =>
    field === 'value' && !found.ownFields.includes(field) && !job.request.fields?.has(field) && !found.defaults
      ? rows.some(({ member }) => member.expression !== undefined || member.compute)
      : rows.some((row) => fields.getter(field)(row))
  const given = found.defaults?.columns?.filter(
    ({ field }) => field === undefined || rows.length === 0 || hasContent(field),
  )
  if (given?.length) return given
  // Rows of several enums in one table can't be distinguished without it. An environment variable has no parent.
  const mixed =
    found.ownFields.length === 0 &&
    job.request.query !== 'env_var' &&
    new Set(rows.map(({ declaration }) => declaration.name)).size > 1
  // A data file sets one key again under each condition.
  const guarded =
    rows.some(({ member }) => member.holder && member.conditions?.length) ||
    (found.ownFields.length === 0 && hasAlternatives(rows, fields))
  const usual = found.defaultFields
  // The description stays last, where styles give it room.
  const own = guarded ? usual.toSpliced(usual.includes('comment') ? -1 : usual.length, 0, 'condition') : usual
  const all = [...(mixed ? ['parent'] : []), ...own].filter((field) => field !== job.request.group_by)
  const kept = all.filter(hasContent)
  return (kept.length > 0 ? kept : all).map((field) => ({
    field,
    format: field === 'name' ? 'code' : field === 'required' ? 'text' : undefined,
  }))
}

/**
 * Whether a member is declared twice, as in both branches of an `if`, so that only its condition tells the rows apart.
 */
function hasAlternatives(rows: Row[], fields: Fields): boolean {
  const seen = new Map<string, Row>()
  return rows.some((row) => {
    const { flag, key, name } = row.member
    const identity = `${row.declaration.name} ${flag ?? key ?? name}`
    const twin = seen.get(identity)
    seen.set(identity, row)
    return twin && fields.getter('condition')(twin)?.text !== fields.getter('condition')(row)?.text
  })
}

export function headerOf({ name, field = '' }: ColumnRequest): string {
  const words = field.replace(/^(?:attr|tag|from|arg(?!\.\d))\./, '').replace(/[_.]/g, ' ')
  return name ?? words.charAt(0).toUpperCase() + words.slice(1)
}

function contentOf(column: ColumnRequest, at: string, context: ColumnContext): (row: Row) => Inline[] {
  const { job, found, fields } = context
  const { field = '', template, values, format } = column
  const restyle = (nodes: Inline[]): Inline[] => {
    if ((format !== 'code' && format !== 'text') || nodes.length === 0) return nodes
    const lines = inlineText(nodes)
      .split('\n')
      .map(format === 'code' ? code : text)
    return lines.flatMap((line, index) => (index > 0 ? [{ type: 'break' }, line] : line))
  }
  if (template !== undefined && !values) {
    const getters = slotsOf(template).map((slot) => fields.getter(slot))
    const fill = compileTemplate(template)
    return (row) => {
      const slots = getters.map((get) => textOf(get(row), format))
      return slots.length > 0 && !slots.some(Boolean) ? [] : restyle(fill(slots))
    }
  }
  if (values) {
    const names = new Set(found.rows.flatMap(namesOf))
    for (const name of found.rows.length > 0 ? values.keys() : []) {
      if (!names.has(name)) job.faults.push(missingMember(name, found.rows, found.subject, `${at}.values.${name}:`))
    }
    // The field is not read for a named member, so a doubt about its cell is settled.
    const others =
      field || template !== undefined ? contentOf({ ...column, values: undefined }, at, context) : undefined
    return (row) => {
      const name = namesOf(row).findLast((one) => values.has(one))
      return name === undefined ? (others?.(row) ?? []) : restyle(readAuthorMarkdown(values.get(name) ?? ''))
    }
  }
  const get = fields.getter(field)
  return (row) => {
    const datum = get(row)
    if (!datum) return []
    if (datum.inline) return restyle(datum.inline)
    if (format === 'markdown' && datum.text.trim()) return parseInline(datum.text.replace(/\s+/g, ' '))
    const isProse = format === 'text' || (format !== 'code' && (field === 'name' || isNumber(datum)))
    return [(isProse ? text : code)(textOf(datum, format))]
  }
}

export const textOf = (datum: Datum | undefined, format?: string): string =>
  datum?.value ? showValue(datum.value, format) : (datum?.text.replaceAll('\n', ' ') ?? '')

function isNumber({ value }: Datum): boolean {
  const options = value?.kind === 'conditional' ? value.options : [value]
  return options.every((option) => option && ['integer', 'float'].includes(kindOf(option)))
}

function requireContent(column: ColumnRequest, empty: Row[], at: string, faults: Fault[]): void {
  const [first] = empty
  if (!first) return
  const source = { file: parsed(first.member.source).label, line: lineOf(first) }
  const names = quoteAll(empty.map(({ member }) => member.name))
  const fix = column.values ? 'Add to its "values"' : `Fill that in at ${source.file}:${source.line}`
  const message = `${names} ${empty.length > 1 ? 'have' : 'has'} no ${column.field ?? `"${headerOf(column)}"`}. ${fix}, or remove "required".`
  faults.push(new Fault('missing-field', message, `${at}.required`, source))
}
