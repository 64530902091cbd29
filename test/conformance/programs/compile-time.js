// For compilers that can print a value while they check a file, so that nothing need be built or run.
import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'

/** All that a compiler prints for a text, whether or not it accepts it. Nothing if it crashes. */
export function outputOf(program, args, file, text) {
  writeFileSync(file, text)
  const { stdout, stderr, error, signal } = spawnSync(program, [...args, file], { encoding: 'utf8', maxBuffer: 1 << 28 })
  if (error) throw error
  return signal ? '' : stdout + stderr
}

/** The printed `probe NAME VALUE` entries, as a map. */
export const probesIn = (output) =>
  new Map([...output.matchAll(/\bprobe (\S+) (-?\d+)/g)].map(([, name, value]) => [name, BigInt(value)]))

/** Runs `work` on each batch of indexes, so that a line that crashes the compiler costs only its own batch. */
export function inBatches(count, size, work) {
  for (let start = 0; start < count; start += size) work(Array.from({ length: size }, (_, index) => start + index))
}

const COLUMNS = ['name', 'parent', 'qualified_name', 'value', 'value_kind', 'visibility', 'line']

export const valuesIn = (extract, file) =>
  ['enum_variant', 'constant'].flatMap((query) => extract({ file, query, hidden: true, columns: COLUMNS }).rows)

/** `isBuilt(row)` tells which row of a name the compiler's build has, where that is known. */
export function compareRows(tally, label, expected, rows, { key = 'qualified_name', isBuilt } = {}) {
  const byName = new Map()
  for (const row of rows) byName.set(row[key], [...(byName.get(row[key]) ?? []), row])
  for (const [name, value] of expected) tally.among(label(name), value, byName.get(name) ?? [], isBuilt)
}
