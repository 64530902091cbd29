import type { ColumnRequest } from '../../directives/columns.js'
import { attempt } from '../../directives/problem.js'
import { textOf } from '../table/columns.js'
import type { Fields } from '../table/fields.js'
import { described, type Row } from '../table/row.js'

/** One line of release notes. */
export interface Change {
  change: 'added' | 'removed' | 'deprecated' | 'changed'
  /** As users know it: a flag, a key or a name. */
  name: string
  /** The enum, type or command that holds it. */
  parent?: string
  /** The first sentence of an added row's comment, or a deprecated row's note. */
  note?: string
  /** For `changed`: each field that differs. An empty cell is an empty string. */
  fields?: { field: string; was: string; now: string }[]
}

/** A table of changes, as `changed_since` makes it. */
interface ChangeTable {
  fields: Fields
  /** Gives something for a row whose field differs. */
  differences(field: string): (row: Row) => unknown
  compared: string[]
  /** Those of `compared` that the page shows. */
  shown: string[]
  columns: ColumnRequest[]
}

/** What release notes say of a row. One that is both deprecated and changed has two lines. */
export function notesOn(row: Row, { fields, differences, compared, shown, columns }: ChangeTable): Change[] {
  // A query of the user's own has no `default` or `value`.
  const quietly = <T>(work: () => T) => attempt([], undefined, work)
  const cell = (field: string) => quietly(() => fields.getter(field)(row))
  const differs = (field: string) => quietly(() => differences(field)(row)) !== undefined
  const show = (field: string) =>
    textOf(cell(field), columns.find((column) => column.field === field.replace(/^was\./, ''))?.format)

  const { flag, key, name, holder } = described(row)
  const isKnownByKey = holder !== undefined || (shown.includes('key') && !shown.includes('name'))
  const named = {
    name: flag ?? ((isKnownByKey && key) || name),
    parent: (!holder && row.declaration.name) || undefined,
  }
  const change = cell('change')?.text
  if (change === 'added') return [{ change, ...named, note: show('summary') || undefined }]
  if (change === 'removed') return [{ change, ...named }]

  function isNews(field: string): boolean {
    if (field === 'deprecated') return !cell(field)
    if (field !== 'value') return true
    // A data file's value is its default too. A value that only follows from a position matters where it is shown.
    const repeatsDefault = differs('default') && show('value') === show('default')
    return !repeatsDefault && (shown.includes(field) || row.member.expression !== undefined)
  }
  const changed = compared
    .filter((field) => differs(field) && isNews(field))
    .map((field) => ({ field, was: show(`was.${field}`), now: show(field) }))
  const notes: Change[] = []
  if (differs('deprecated') && !cell('was.deprecated'))
    notes.push({ change: 'deprecated', ...named, note: show('deprecated').replace(/^yes$/, '') || undefined })
  if (changed.length > 0) notes.push({ change: 'changed', ...named, fields: changed })
  return notes
}
