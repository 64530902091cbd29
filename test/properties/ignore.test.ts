import { expect, test } from 'vitest'
import { BUILT_IN_LANGUAGES } from '../../grammars/registry.js'
import { createEngine } from '../../src/index.js'
import { offers } from '../../src/parse/query-names.js'
import { memoryFiles, ROOT } from '../support/project.js'
import { EXAMPLE_SOURCES } from '../support/sources.js'

const QUERIES = ['enum_variant', 'constant', 'field']
/** A line that opens a string or a bracket, or that declares the members below it too. */
const OPENS_MORE =
  /[{}(\\]|"""|'''|@"|<<|\b(?:enum|type|data|struct|class)\b|\bcase \w+:|\b(?:const|case) .*,(?: *\/\/.*)?$/
const MOST_TRIES = Number(process.env.RUNS ?? 2)

function markerIn({ comments: { line, block } }) {
  return line ? `${line[0]} sourcetable-ignore` : block && `${block[0][0]} sourcetable-ignore ${block[0][1]}`
}

/** The rows that have a line to themselves, which starts with their name or with keywords. */
function loneRows(rows, lines, path) {
  return rows.filter(({ name, line, file }) => {
    const text = lines[line - 1] ?? ''
    const isAlone = rows.filter((row) => row.line === line).length === 1
    const isWhole = !OPENS_MORE.test(text) && !/\\$|-- \^/.test(lines[line - 2] ?? '')
    return file === path && isAlone && isWhole && new RegExp(`^[\\s\\w|]*\\b${name.replace(/\W/g, '.')}\\b`).test(text)
  })
}

test.each(
  BUILT_IN_LANGUAGES.filter(
    (language) => !language.scripts && markerIn(language) && QUERIES.some((query) => offers(language, query)),
  ),
)('$id: sourcetable-ignore above or after a member hides that member alone', async (language) => {
  const files = {}
  const engine = await createEngine({ root: ROOT, files: memoryFiles(files) })
  const failures = []
  let tries = 0
  for (const { path, text, files: others } of EXAMPLE_SOURCES.filter((source) => source.language === language)) {
    if (text.includes('sourcetable-ignore')) continue
    for (const query of QUERIES.filter((name) => offers(language, name) && tries < MOST_TRIES)) {
      const read = (changed) => {
        Object.assign(files, others, { [path]: changed })
        return engine.extract({ file: path, query, columns: ['name', 'file', 'line'], allow_empty: true })
      }
      const { rows, problems } = read(text)
      const lines = text.split('\n')
      const lone = problems.length > 0 ? [] : loneRows(rows, lines, path)
      for (const row of process.env.RUNS ? lone : lone.slice(0, 2)) {
        const line = lines[row.line - 1]
        const marker = markerIn(language)
        const rest = rows.filter((other) => other !== row).map(({ name }) => name)
        for (const marked of [`${/^\s*/.exec(line)[0]}${marker}\n${line}`, `${line} ${marker}`]) {
          const names = read(lines.with(row.line - 1, marked).join('\n')).rows.map(({ name }) => name)
          if (names.join() !== rest.join()) failures.push(`${path} ${query}: ${marked} gives ${names}, not ${rest}`)
        }
        tries++
      }
    }
  }
  engine.dispose()
  expect(failures).toEqual([])
})
