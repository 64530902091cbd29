// A request's rows, in the order of the options: the query or recipe, `depth`, `fields` and `join`, the filters,
// `distinct`, then `sort`. Each step that changes cells wraps the fields of the step before it.
import { withDefinedFields } from './defined-fields.js'
import { fieldsIn } from './definitions.js'
import { withNestedKeys } from './depth.js'
import { withDistinctRows } from './distinct.js'
import { Fields } from './fields.js'
import { filterRows, sortRows } from './filter.js'
import { findRows } from './find-rows.js'
import { type Selection, withJoins } from './join.js'
import type { Job, Search } from './open-sources.js'
import { findRecipeRows } from './recipes.js'
import type { Found } from './row.js'
import { atItsVersion, changedRows, withAddedIn } from './versioned.js'

/** Every row of a request with all its fields, before the filters. */
export function allRows(job: Job): Found {
  return atItsVersion(job, EVERY_ROW, () => {
    const found = withNestedKeys(job, findRecipeRows(job, answer) ?? findRows(job))
    return withFields(job, withAddedIn(job, EVERY_ROW, found))
  })
}

const EVERY_ROW: Search = { find: allRows }

export function withFields(job: Job, found: Found): Found {
  const { fields, join } = job.request
  if (!fields && !join) return found
  // A join may pair on a defined field, and a later field may be made from the join's.
  const definitions = [...(fields ?? [])]
  const usesJoin = definitions.findIndex(([, definition]) =>
    fieldsIn(definition).some((field) => join?.has(field.split('.')[0] ?? '') && field.includes('.')),
  )
  const later = usesJoin < 0 ? [] : definitions.splice(usesJoin)
  const joined = withJoins(job, withDefinedFields(job, found, new Map(definitions)), answer)
  return withDefinedFields(job, joined, new Map(later))
}

export function selectRows(job: Job, all: Found): Selection {
  const { doubts } = job
  let fields = new Fields(all, doubts)
  let selected = { found: all, rows: filterRows(job, all, fields) }
  if (job.request.distinct) {
    selected = withDistinctRows(job, all, selected.rows, fields)
    fields = new Fields(selected.found, doubts)
  }
  doubts.check(selected.rows)
  const rows = sortRows(job, selected.rows, fields)
  return { found: selected.found, rows: job.request.changed_since ? changedRows(job, rows, fields) : rows, fields }
}

const answer = (job: Job): Selection => selectRows(job, allRows(job))
