import { basename } from 'pathe'
import type { ColumnRequest } from '../../directives/columns.js'
import type { Row } from './row.js'
import { slotsOf } from './slots.js'

const NAMING = ['name', 'key', 'flag', 'long', 'env', 'usage', 'qualified_name']

/** Whether a column says which member a row is about. */
export function namesRow({ field, template, values }: ColumnRequest): boolean {
  const slots = template === undefined ? [field ?? ''] : slotsOf(template)
  return !values && slots.length > 0 && slots.every((slot) => NAMING.includes(slot))
}

/** The places of the columns that name a row, best first. `textsIn` gives the words of a column's cells. */
export function rankNaming(columns: { request: ColumnRequest }[], textsIn: (column: number) => string[]): number[] {
  const naming = columns.flatMap(({ request }, column) => (namesRow(request) ? column : []))
  // Only some flags have a variable, and the `name` of `db.port` is `port`.
  const rank = (column: number) => {
    const texts = textsIn(column)
    if (texts.includes('')) return 2
    return columns[column]?.request.field === 'key' && texts.some((key) => key.includes('.')) ? 0 : 1
  }
  return naming.length > 1 ? naming.toSorted((a, b) => rank(a) - rank(b)) : naming
}

/**
 * What may appear before a member's name: its type or its file's name. Not the file's for a key, which has dots of its
 * own.
 */
export function ownersOf({ declaration, member }: Row): string[] {
  const file = member.key === undefined ? basename(member.source.path).split('.')[0] : undefined
  return [declaration.name, (member.holder ?? declaration.path).at(-1), file].flatMap((name) => name || [])
}
