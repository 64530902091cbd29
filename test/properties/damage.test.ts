import fc from 'fast-check'
import { expect, test } from 'vitest'
import { BUILT_IN_LANGUAGES } from '../../grammars/registry.js'
import { createEngine } from '../../src/index.js'
import { offers } from '../../src/parse/query-names.js'
import { damagesOf } from '../support/damage.js'
import { seeded } from '../support/hazards.js'
import { memoryFiles, ROOT } from '../support/project.js'
import { EXAMPLE_SOURCES } from '../support/sources.js'

const QUERIES = ['enum_variant', 'constant', 'field', 'config_key', 'cli_flag', 'subcommand', 'function', 'import']
const RUNS = Number(process.env.RUNS ?? 6)
const SOURCES = Math.ceil(RUNS / 6)

const namesOf = ({ rows }) => rows.map(({ name }) => name)

/** The requests that give a table of the sound source: each query over the file, and over each of its symbols. */
function tablesOf(engine, path, language) {
  const ask = (request) => ({ request, ...engine.extract(request) })
  const isTable = ({ rows, problems }) => rows.length > 0 && problems.length === 0
  return QUERIES.filter((query) => offers(language, query))
    .map((query) => ask({ file: path, query, columns: ['name', 'parent'] }))
    .filter(isTable)
    .flatMap((whole) => {
      const symbols = [...new Set(whole.rows.map(({ parent }) => parent))].filter(Boolean).slice(0, 3)
      return [whole, ...symbols.map((symbol) => ask({ ...whole.request, symbol })).filter(isTable)]
    })
}

// A component or page holds code of the other languages.
test.each(BUILT_IN_LANGUAGES.filter(({ scripts }) => !scripts))(
  '$id: a damaged source never gives a shorter table without a problem',
  async (language) => {
    const examples = EXAMPLE_SOURCES.filter((source) => source.language === language)
    const failures = []
    let tried = 0
    for (const { path, text, files: sound } of fc.sample(
      fc.shuffledSubarray(examples, { minLength: examples.length }),
      seeded(1),
    )[0]) {
      if (tried >= SOURCES) break
      if (text.includes('sourcetable-ignore')) continue
      const files = { ...sound }
      const engine = await createEngine({ root: ROOT, files: memoryFiles(files) })
      const tables = tablesOf(engine, path, language)
      const damages = tables.length > 0 ? damagesOf(text, language) : []
      if (damages.length > 0) tried++
      for (const damage of damages.length > 0
        ? fc.sample(fc.constantFrom(...damages), seeded(Math.min(RUNS, 20)))
        : []) {
        files[path] = damage.text
        for (const table of tables) {
          const answer = engine.extract(table.request)
          const lost = namesOf(table).filter((name) => !namesOf(answer).includes(name))
          const { query, symbol = '' } = table.request
          if (answer.problems.length === 0 && lost.length > 0)
            failures.push(
              `${path}:${damage.line} ${damage.kind} «${damage.text.split('\n')[damage.line - 1]}»: ${query} ${symbol} lost ${lost}`,
            )
        }
      }
      engine.dispose()
    }
    expect(tried).toBeGreaterThan(0)
    expect([...new Set(failures)]).toEqual([])
  },
  120_000,
)
