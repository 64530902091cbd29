import { readdirSync, readFileSync } from 'node:fs'
import { BUILT_IN_LANGUAGES } from '../../grammars/registry.js'
import { Languages } from '../../src/parse/languages.js'
import { readCases } from './cases.js'

const folder = new URL('../fixtures/cases/', import.meta.url)
const languages = new Languages(BUILT_IN_LANGUAGES)

/** Every source of the worked examples, with its language and the other files of its case. */
export const EXAMPLE_SOURCES = readdirSync(folder)
  .flatMap((name) => readCases(readFileSync(new URL(name, folder), 'utf8')))
  .flatMap(({ files }) =>
    Object.entries(files).map(([path, text]) => ({
      path,
      text,
      files,
      language: languages.byPath(path) ?? languages.byShebang(text),
    })),
  )
  .filter(({ language }) => language)
