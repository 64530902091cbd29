import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { BUILT_IN_LANGUAGES } from '../grammars/registry.js'
import { licenceNotices } from '../scripts/licence-notices.js'

const wasm = new URL('../wasm/', import.meta.url)

test('the grammars that ship are those that languages parse with, each with its notice', () => {
  const used = new Set(BUILT_IN_LANGUAGES.map(({ grammar }) => grammar))
  const shipped = readdirSync(wasm).flatMap((file) => /^(\w+)\.wasm\.br$/.exec(file)?.[1] ?? [])
  expect(new Set(shipped)).toEqual(used)
  const notices = readFileSync(new URL('LICENSES.md', wasm), 'utf8')
  for (const name of shipped) expect(notices).toContain(`### ${name}\n`)
  expect(notices.match(/Permission is hereby granted/g)).toHaveLength(1)
})

test('a grammar with no recorded licence stops the build', () => {
  expect(() => licenceNotices(['rust', 'cobol'], {})).toThrow('No licence is recorded for the grammar cobol')
})

test('a grammar that is no longer built from its recorded repository stops the build', () => {
  expect(() => licenceNotices(['rust'], {})).toThrow('no longer builds from tree-sitter/tree-sitter-rust')
})
