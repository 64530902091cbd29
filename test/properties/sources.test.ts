import fc from 'fast-check'
import { expect, test } from 'vitest'
import { BUILT_IN_LANGUAGES } from '../../grammars/registry.js'
import { createEngine } from '../../src/index.js'
import { offers, QUERY_NAMES } from '../../src/parse/query-names.js'
import { seeded } from '../support/hazards.js'
import { memoryFiles, ROOT } from '../support/project.js'
import { EXAMPLE_SOURCES } from '../support/sources.js'

const INSERTS = [...'(){}[]<>"\'`\\#@$=,;:.-*/|&\n', '/*', '*/', '"""', '#if A\n', '#define A A\n', '1e999', '0x', '']

/** Places are numbers to be wrapped round the text's length, so that one damage fits any source. */
const place = fc.nat(100_000)
const damage = fc.oneof(
  place.map((at) => (text) => text.slice(0, at % text.length)),
  place.map((at) => (text) => text.slice(at % text.length)),
  fc
    .tuple(place, fc.nat(12), fc.constantFrom(...INSERTS))
    .map(([at, length, insert]) => spliced(at, length, () => insert)),
  fc
    .tuple(place, place, fc.nat(60))
    .map(([at, from, length]) => spliced(at, 0, (text) => text.slice(from % text.length).slice(0, length))),
)

const spliced = (at, length, insert) => (text) =>
  text.slice(0, at % text.length) + insert(text) + text.slice((at % text.length) + length)

test.each(BUILT_IN_LANGUAGES)('$id: a source cut or mutated anywhere gives rows or a problem', async (language) => {
  const sources = EXAMPLE_SOURCES.filter((source) => source.language === language)
  const queries = QUERY_NAMES.filter((query) => offers(language, query))
  const damaged = fc
    .tuple(fc.constantFrom(...sources), fc.array(damage, { minLength: 1, maxLength: 3 }))
    .map(([{ path, text, files }, steps]) => ({
      path,
      files: { ...files, [path]: steps.reduce((current, step) => step(current), text) },
    }))
  await fc.assert(
    fc.asyncProperty(damaged, async ({ path, files }) => {
      const engine = await createEngine({ root: ROOT, files: memoryFiles(files) })
      for (const query of queries) {
        const { rows, problems } = engine.extract({ file: path, query, hidden: true })
        expect(rows.length + problems.length, query).toBeGreaterThan(0)
      }
      engine.dispose()
    }),
    seeded(Number(process.env.RUNS ?? 15)),
  )
})
