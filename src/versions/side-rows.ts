import { attempt, type Fault } from '../../directives/problem.js'
import { text } from '../../grammars/kit/markup/inline.js'
import { Fields } from '../table/fields.js'
import type { Job } from '../table/open-sources.js'
import type { Datum, Found, Row } from '../table/row.js'
import type { Identity } from './identity.js'
import type { Side } from './moves.js'

/** A row, and the fields of the run that found it. */
export interface Owned {
  row: Row
  fields: Fields
}

/** A cell that is a word and not code. */
export const plainWord = (word: string | undefined): Datum | undefined =>
  word === undefined ? undefined : { text: word, inline: [text(word)] }

export const faultsOf = ({ sights }: Side): Fault[] => sights.flatMap(({ live }) => live?.faults ?? [])

export function ownedRows(side: Side, { doubts }: Job): Map<Identity, Owned> {
  const all = new Map<Identity, Owned>()
  for (const { live } of side.sights) {
    if (!live?.merged) continue
    const fields = new Fields(live.merged, doubts)
    for (const [identity, row] of live.rows) all.set(identity, { row, fields })
  }
  return new Map(side.rows.map((identity) => [identity, all.get(identity) as Owned]))
}

/** The fields of rows from several runs. A field need only be known to one: `from.label` may be newer than the enum. */
export function fieldsOf(rows: Owned[], fallback?: Fields): NonNullable<Found['derived']> {
  const owners = new Map(rows.map(({ row, fields }) => [row, fields]))
  const runs = [...new Set([...(fallback ? [fallback] : []), ...owners.values()])]
  return {
    getter(field) {
      const faults: Fault[] = []
      const getters = new Map(runs.map((fields) => [fields, attempt(faults, undefined, () => fields.getter(field))]))
      if (faults[0] && faults.length === runs.length) throw faults[0]
      return (row) => getters.get(owners.get(row) as Fields)?.(row)
    },
    namesFor: (row) => owners.get(row)?.namesFor(row) ?? [],
  }
}

/** A side as one result. */
export function foundOf(side: Side, job: Job): Found {
  const results = side.sights.flatMap(({ live }) => live?.all ?? [])
  const first = results.find(({ rows }) => rows.length > 0) ?? results[0]
  const empty: Found = { rows: [], defaultFields: [], ownFields: [], gaps: [], subject: 'rows' }
  // The fault that left no result is reported, and says more than any about a column would.
  if (!first) return { ...empty, derived: { getter: () => () => undefined, namesFor: () => [] } }
  const at = side.version.commit ? ` at ${side.version.commit.name}` : ''
  const found = { ...first, subject: first.subject + at, gaps: results.flatMap(({ gaps }) => gaps) }
  if (side.donors.length === 0) return found
  const owned = [...ownedRows(side, job).values()]
  return { ...found, rows: owned.map(({ row }) => row), derived: fieldsOf(owned) }
}
