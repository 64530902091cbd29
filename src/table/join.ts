import type { Join } from '../../directives/options.js'
import { attempt, type Fault } from '../../directives/problem.js'
import { compileDefinition } from './definitions.js'
import { listed } from './distinct.js'
import { Fields } from './fields.js'
import type { Job } from './open-sources.js'
import type { Found, Getter, Row } from './row.js'

/** The rows that a request shows, and their fields. */
export interface Selection {
  found: Found
  rows: Row[]
  fields: Fields
}

/** Applies the option `join`. `select` answers each of the other requests. */
export function withJoins(job: Job, found: Found, select: (job: Job) => Selection): Found {
  const { request, faults } = job
  if (!request.join) return found
  const ours = new Fields(found, job.doubts)
  const gaps = [...found.gaps]

  function pair(alias: string, { request: other, on }: Join): (field: string) => Getter {
    const own: Fault[] = []
    const sources = other.file ? { file: other.file } : { file: request.file, language: request.language }
    const theirs = attempt(own, undefined, () =>
      select({ ...job, request: { ...sources, ...other }, sources: other.file ? undefined : job.sources, faults: own }),
    )
    // A recipe's join is for any file, and many have no partner at all.
    const isExpected = ({ code }: Fault) => job.recipes !== undefined && code === 'symbol-not-found'
    for (const fault of own.filter((candidate) => !isExpected(candidate)))
      faults.push(Object.assign(fault, { option: `join.${alias}${fault.option ? `.${fault.option}` : ''}` }))
    if (!theirs) return () => () => undefined
    // A partner that is missing would leave a cell empty without a word.
    if (!other.allow_incomplete) gaps.push(...theirs.found.gaps)

    const scope = {
      rows: found.rows,
      getter: (field: string) => ours.getter(field),
      lenient: job.recipes !== undefined,
      milliseconds: job.project.files.limits.queryMilliseconds,
    }
    const ourKeys = [...on.values()].map((definition) => compileDefinition(definition, scope))
    const theirKeys = [...on.keys()].map((field) =>
      attempt(faults, `join.${alias}.on.${field}:`, () => theirs.fields.getter(field)),
    )
    const partners = new Map<string | undefined, Row[]>()
    for (const row of theirs.rows) {
      const key = keyOf(row, theirKeys)
      if (key !== undefined && !partners.get(key)?.push(row)) partners.set(key, [row])
    }
    return (field) => {
      const get = theirs.fields.getter(field)
      return (row) =>
        listed(
          (partners.get(keyOf(row, ourKeys)) ?? []).flatMap((partner) => get(partner) ?? []),
          ', ',
        )
    }
  }

  const joined = new Map([...request.join].map(([alias, join]) => [alias, pair(alias, join)]))
  function getter(field: string): Getter {
    const [, alias = '', theirs = ''] = /^([^.]+)\.(.+)$/.exec(field) ?? []
    return joined.get(alias)?.(theirs) ?? ours.getter(field)
  }
  return { ...found, gaps: [...new Set(gaps)], derived: { getter, namesFor: (row) => ours.namesFor(row) } }
}

/** Nothing where every cell is empty: two empty cells don't match. */
function keyOf(row: Row, getters: (Getter | undefined)[]): string | undefined {
  const cells = getters.map((get) => get?.(row)?.text ?? '')
  return cells.some(Boolean) ? JSON.stringify(cells) : undefined
}
