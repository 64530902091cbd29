import type { ColumnRequest } from '../../directives/columns.js'
import type { Request } from '../../directives/options.js'
import { attempt } from '../../directives/problem.js'
import { Doubts } from '../table/doubts.js'
import { Fields, isVersionField } from '../table/fields.js'
import type { Job } from '../table/open-sources.js'
import type { Datum, Found, Getter, Row } from '../table/row.js'
import { slotsOf } from '../table/slots.js'
import type { Identity } from './identity.js'
import type { Side } from './moves.js'
import { fieldsOf, foundOf, ownedRows, plainWord } from './side-rows.js'

/** Comments and places, a join's too. A new wording or line is not a change of the row. */
const UNCOMPARED = /^(?:(?!(?:arg|attr|chain|from|tag)\.)[^.]+\.)?(?:comment|summary|section|file|line)$/

/** The fields in which a difference makes a row `changed`: those that are shown. */
export function comparedFields(request: Request, found: Found, columns?: ColumnRequest[]): string[] {
  const shown = (columns ?? found.defaults?.columns)?.flatMap(({ field, template }) =>
    template === undefined ? (field ?? []) : slotsOf(template),
  )
  const fields = [...(shown ?? found.defaultFields), ...(request.group_by ? [request.group_by] : [])]
  return [...new Set(fields.map((field) => field.replace(/^was\./, '')))].filter(
    (field) => !UNCOMPARED.test(field) && !isVersionField(field),
  )
}

/** The newer rows, then the removed ones, with the fields `change` and `was.*`. An unchanged row has no `change`. */
export function changesBetween(
  job: Job,
  newer: Side,
  { side: older, pairs }: { side: Side; pairs: Map<Identity, Identity> },
  compared: string[],
): Found & { differences(field: string): (row: Row) => { was?: Datum } | undefined } {
  const [now, then] = [ownedRows(newer, job), ownedRows(older, job)]
  const kept = new Set(pairs.values())
  const removed = [...then].flatMap(([identity, owned]) => (kept.has(identity) ? [] : owned))
  const found = foundOf(newer, job)
  const own = new Fields(found, job.doubts)
  const all = fieldsOf([...now.values(), ...then.values()], own)
  const before = new Map([...now].map(([identity, { row }]) => [row, then.get(pairs.get(identity) as Identity)?.row]))
  const doubts = new Doubts([])

  /** The old cell of a field that differs. A cell that a doubt has emptied is not known to differ. */
  function differences(field: string): (row: Row) => { was?: Datum } | undefined {
    const get = all.getter(field)
    return (row) => {
      const old = before.get(row)
      if (!old || sameCell(get(row), get(old)) || doubts.empties(row, field) || doubts.empties(old, field))
        return undefined
      // An import that git does not track can be followed only today, so one expression is computed on one side only.
      const isWritten = (side: Row) => get(side)?.value?.kind === 'expression'
      if (field === 'value' && isWritten(row) !== isWritten(old) && row.member.expression === old.member.expression)
        return undefined
      return { was: get(old) }
    }
  }

  // A name that is not a field is reported where its column is made.
  const tests = compared.flatMap((field) => attempt([], undefined, () => differences(field)) ?? [])
  const changeOf = (row: Row) =>
    !before.has(row) ? 'removed' : !before.get(row) ? 'added' : tests.some((test) => test(row)) ? 'changed' : undefined

  function getter(field: string): Getter {
    if (field === 'change') return (row) => plainWord(changeOf(row))
    if (!field.startsWith('was.')) return all.getter(field)
    const differs = differences(field.slice('was.'.length))
    return (row) => differs(row)?.was
  }

  const withOld = (field: string) => (compared.includes(field) ? [field, `was.${field}`] : [field])
  const columns = found.defaults?.columns?.flatMap((column) =>
    column.field && compared.includes(column.field) ? [column, { field: `was.${column.field}` }] : [column],
  )
  return {
    ...found,
    differences,
    rows: [...before.keys(), ...removed.map(({ row }) => row)],
    defaultFields: ['change', ...found.defaultFields.flatMap(withOld)],
    defaults: found.defaults && { ...found.defaults, columns: columns && [{ field: 'change' }, ...columns] },
    derived: {
      getter,
      namesFor: (row) => ['change', ...all.namesFor(row), ...compared.map((field) => `was.${field}`)],
    },
  }
}

/** The number 1 and the string "1" have one text. */
const sameCell = (a: Datum | undefined, b: Datum | undefined) =>
  a?.text === b?.text && (a?.value?.kind === 'string') === (b?.value?.kind === 'string')
