import { attempt } from '../../directives/problem.js'
import { text } from '../../grammars/kit/markup/inline.js'
import { either } from '../../grammars/model/values.js'
import { optionsOf } from './definitions.js'
import type { Fields } from './fields.js'
import type { Job } from './open-sources.js'
import { prose, valued } from './plain-fields.js'
import { type Datum, type Found, isHidden, type Row } from './row.js'

/** These describe or place a row, so one of them serves for all. */
const FIRST_WITH_CONTENT = ['comment', 'summary', 'file', 'line']

/**
 * Applies the option `distinct` to `rows`, whose fields are `fields`. The first of each group represents it, and has
 * the cells of all. Rows with nothing in those fields stay apart: they are not known to be the same.
 */
export function withDistinctRows(job: Job, found: Found, rows: Row[], fields: Fields): { found: Found; rows: Row[] } {
  const getters = (job.request.distinct ?? []).flatMap(
    (field, index) => attempt(job.faults, `distinct.${index}`, () => fields.getter(field)) ?? [],
  )
  const groups = new Map<unknown, Row[]>()
  for (const row of rows) {
    const cells = getters.map((get) => get(row)?.text)
    // A hidden row must neither hide its twin nor lend it a cell.
    const key = cells.some((cell) => cell !== undefined)
      ? JSON.stringify([cells, !job.request.hidden && isHidden(row)])
      : row
    const group = groups.get(key)
    if (group) group.push(row)
    else groups.set(key, [row])
  }
  const byFirst = new Map([...groups.values()].map((group) => [group[0] as Row, group]))
  const groupOf = (row: Row) => byFirst.get(row) ?? [row]
  const derived: Found['derived'] = {
    getter(field) {
      const get = fields.getter(field)
      return (row) =>
        merge(
          field,
          groupOf(row).flatMap((twin) => get(twin) ?? []),
        )
    },
    namesFor: (row) => [...new Set(groupOf(row).flatMap((twin) => fields.namesFor(twin)))],
  }
  return { found: { ...found, derived }, rows: [...byFirst.keys()] }
}

function merge(field: string, data: Datum[]): Datum | undefined {
  const different = [...new Map(data.map((datum) => [datum.text, datum])).values()]
  if (different.length < 2 || FIRST_WITH_CONTENT.includes(field)) return data[0]
  return different.some(({ inline }) => inline)
    ? listed(different, ' or ')
    : valued(either(different.flatMap(optionsOf)))
}

/** Several cells as one. */
export function listed(data: Datum[], separator: string): Datum | undefined {
  if (data.length < 2) return data[0]
  if (!data.some(({ inline }) => inline)) return { text: data.map((datum) => datum.text).join(separator) }
  return prose(
    data.flatMap((datum, index) => [...(index > 0 ? [text(separator)] : []), ...(datum.inline ?? [text(datum.text)])]),
  )
}
