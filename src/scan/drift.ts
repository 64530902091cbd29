// A finding's drift is what its guard says: the very YAML that `--write` inserts is read back and run, as `check` would.
import type { RootContent } from 'mdast'
import { readBody } from '../../directives/written.js'
import type { Page } from '../page/page.js'
import { guardProse } from '../prose/guard.js'
import { readRegion, resolveRegion } from '../stored/resolve.js'

export interface Drift {
  missing: string[]
  gone: { name: string; line?: number }[]
  changed: { name: string; column: string; was: string; now: string }[]
}

const START = { line: 1, column: 1 }

/** Nothing where the request has an error. */
export function proseDrift(page: Page, yaml: string, blocks: RootContent[]): Drift | undefined {
  const reading = readBody(yaml, START)
  const { built, errors } = page.answer(reading)
  if (!built || !reading.request || errors.length > 0) return undefined
  const faults = guardProse(blocks, built, reading.request)
  return {
    missing: faults.flatMap(({ name, position }) => (position ? [] : name)),
    gone: faults.flatMap(({ name, position }) => (position ? { name, line: position.line } : [])),
    changed: [],
  }
}

/** Nothing where the guard would say more than which rows differ, as that a column is out of place. */
export function tableDrift(page: Page, yaml: string, table: RootContent, markdown: string): Drift | undefined {
  const reading = readRegion({ ...START, body: yaml, opening: table, closing: table, content: [table] })
  const resolved = resolveRegion(page, reading, { markdown, depth: 0, prune: false })
  if (Array.isArray(resolved) || page.problems.length > 0) return undefined
  const { changes, leftovers, losses, unsure, rows } = resolved.differences
  if (changes.length + leftovers.length > rows.length || losses.length + unsure.length > 0) return undefined
  return {
    missing: rows.flatMap(({ kind, name }) => (kind === 'missing' ? name : [])),
    gone: rows.flatMap(({ kind, name }) => (kind === 'extra' ? { name } : [])),
    changed: rows.flatMap(({ name, cell }) => (cell ? { name, ...cell } : [])),
  }
}
