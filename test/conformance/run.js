// Compares sourcetable with real toolchains and frameworks.
//   npm run conformance [-- --quick] [--show KIND] [NAME…]
// NAME picks corpora whose name holds it; --show lists the items of one kind: written, missing or wrong.
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { createEngine } from 'sourcetable'
import { Tally } from './tally.js'
import { installConda, installDebian, installNpm } from './toolchains.js'

/** The share of a corpus that must be exact. Nothing may be wrong in any. */
const BARS = { real: 0.98, generated: 1, framework: 0 }

const options = { quick: { type: 'boolean' }, show: { type: 'string' } }
const { values, positionals } = parseArgs({ options, allowPositionals: true })

// Each file in corpora/ exports a list of { name, kind, bar?, debian?, npm?, conda?, slow?, run(context) }.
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
const line = (name, ...cells) => console.log(name.padEnd(44) + cells.map((cell) => String(cell).padStart(11)).join(''))
line('corpus', 'exact', 'as written', 'missing', 'wrong', 'exact %')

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
    await corpus.run({ extract: engine.extract, tally, scratch, packages, prefix, quick: Boolean(values.quick) })
  } catch (error) {
    crash = error
  }
  engine.dispose()
  rmSync(scratch, { recursive: true, force: true })

  const { exact, written, missing, wrong } = tally.items
  const share = exact.length / (tally.total || 1)
  const passes =
    !crash &&
    exact.length > 0 &&
    wrong.length === 0 &&
    share >= (corpus.bar ?? BARS[corpus.kind]) &&
    (corpus.kind !== 'framework' || missing.length === 0)
  line(
    corpus.name,
    exact.length,
    written.length,
    missing.length,
    wrong.length,
    (Math.floor(share * 1000) / 10).toFixed(1),
    passes ? '' : 'FAILED',
  )
  for (const item of values.show ? tally.items[values.show] : wrong.slice(0, 10)) console.log(`    ${item}`)
  if (crash) console.error(crash)
  if (!passes) failed++
}
console.log(`conformance: ${corpora.length - failed} passed, ${failed} failed`)
process.exitCode = failed > 0 || corpora.length === 0 ? 1 : 0
