import { readFileSync } from 'node:fs'
import { join } from 'pathe'
import { isMap } from '../../../directives/shapes.js'

/** The names and hashes of the files that the last build wrote: the only ones that a build may remove. */
export const RECORD = '.sourcetable-build.json'

export function readRecord(out: string): Map<string, unknown> {
  try {
    const record: unknown = JSON.parse(readFileSync(join(out, RECORD), 'utf8'))
    return new Map(isMap(record) ? Object.entries(record) : [])
  } catch {
    // Without a record nothing is known to be ours, and nothing is removed.
    return new Map()
  }
}
