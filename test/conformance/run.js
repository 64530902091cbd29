// Compares sourcetable with real toolchains and frameworks.
//   npm run conformance [-- --quick] [--record] [--show KIND] [NAME…]
// NAME picks corpora whose name holds it. --show lists the items of one column, such as written or extra. --record
// writes the counts of the corpora that pass to counts.json.
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { createEngine } from 'sourcetable'
import { readCounts, recordCounts, regressions, sizeOf } from './counts.js'
import { Tally } from './tally.js'
import { installConda, installDebian, installNpm } from './toolchains.js'

/**
 * The share of a corpus that must be exact, beside its committed counts. Nothing may be wrong in any. In a corpus of
 * the kind `machine` many values depend on the machine or the target, and are rightly shown as written.
 */
const BARS = { real: 0.98, generated: 1 }

const options = { quick: { type: 'boolean' }, record: { type: 'boolean' }, show: { type: 'string' } }
const { values, positionals } = parseArgs({ options, allowPositionals: true })

// Each file in corpora/ exports a list of { name, kind, debian?, npm?, conda?, slow?, run(context) }.
const folder = new URL('corpora/', import.meta.url)
const modules = await Promise.all(
  readdirSync(folder)
    .filter((name) => name.endsWith('.js'))
    .map((name) => import(new URL(name, folder))),
)
const corpora = modules
  .flatMap((module) => module.default)
  .filter(({ name }) => positionals.length === 0 || positionals.some((wanted) => name.includes(wanted)))
  .filter(({ slow }) => !(slow && values.quick))

installDebian(corpora.flatMap(({ debian = [] }) => debian))
const line = (name, ...cells) => console.log(name.padEnd(44) + cells.map((cell) => String(cell).padStart(10)).join(''))
line('corpus', ...Object.keys(new Tally().counts), 'exact %')

let failed = 0
for (const corpus of corpora) {
  const scratch = mkdtempSync(join(tmpdir(), 'conformance-'))
  mkdirSync(join(scratch, '.git'))
  const engine = await createEngine({ root: '/' })
  const tally = new Tally()
  let crash
  try {
    const packages = corpus.npm && installNpm(corpus.npm)
    const prefix = corpus.conda && installConda(corpus.conda)
    await corpus.run({
      extract: tally.watch(engine.extract),
      tally,
      scratch,
      packages,
      prefix,
      quick: Boolean(values.quick),
    })
  } catch (error) {
    crash = error
  }
  engine.dispose()
  rmSync(scratch, { recursive: true, force: true })

  const { counts, lists } = tally
  const key = values.quick ? `${corpus.name} (quick)` : corpus.name
  const before = readCounts()[key]
  const share = counts.exact / (sizeOf(counts) - counts.undecided || 1)
  const faults = [
    crash && 'it crashed',
    counts.exact === 0 && 'nothing is exact',
    counts.wrong > 0 && 'an item is wrong',
    share < (BARS[corpus.kind] ?? 0) && 'too little is exact',
    corpus.kind === 'framework' && counts.missing > 0 && 'a row is missing',
    ...(before ? regressions(before, counts) : [!values.record && 'it has no counts yet: run it with --record']),
  ].filter(Boolean)
  line(corpus.name, ...Object.values(counts), (Math.floor(share * 1000) / 10).toFixed(1))
  for (const item of values.show ? lists[values.show] : lists.wrong.slice(0, 10)) console.log(`    ${item}`)
  if (crash) console.error(crash)
  if (faults.length > 0) {
    console.log(`    FAILED: ${faults.join('; ')}`)
    failed++
  } else if (values.record) recordCounts(key, counts)
}
console.log(`conformance: ${corpora.length - failed} passed, ${failed} failed`)
process.exitCode = failed > 0 || corpora.length === 0 ? 1 : 0
