import { expect, test } from 'vitest'
import { Ledger } from '../../plugin/hosts/astro/ledger.js'
import { createRepository } from '../support/command.js'

/** Whether Astro would keep its cached pages, where `between` happens between two builds. */
function keepsCache(between, { problems = [], setup = 'same' } = {}) {
  const folder = createRepository({ 'src/op.rs': 'enum Op { Add }', 'other.rs': '' })
  const file = folder.path('cache/ledger')
  const first = new Ledger(file, 'same')
  const dependencies = { files: ['src/op.rs', 'missing.rs'].map(folder.path), folders: [folder.path('src')] }
  first.add({ dependencies, problems, readAt: Date.now() + 5000, failed: false })
  between(folder)
  return new Ledger(file, setup).stamp === first.stamp
}

test.each([
  ['nothing changes', () => {}, true],
  ['a file that no page read changes', (folder) => folder.write('other.rs', '//'), true],
  ['a source is saved as it was', (folder) => folder.saveAtomically('src/op.rs', 'enum Op { Add }'), true],
  ['a source changes', (folder) => folder.write('src/op.rs', 'enum Op { Sub }'), false],
  ['a source is removed', (folder) => folder.remove('src'), false],
  ['a missing file appears', (folder) => folder.write('missing.rs', ''), false],
  ["a glob's folder gets a file", (folder) => folder.write('src/new.rs', ''), false],
  [
    'the ledger is cut short',
    (folder) => folder.write('cache/ledger', folder.read('cache/ledger').slice(0, -9)),
    false,
  ],
])("Astro's cache, when %s", (_, between, isKept) => {
  expect(keepsCache(between)).toBe(isKept)
})

test("Astro's cache is dropped after a problem, and for other settings", () => {
  expect(keepsCache(() => {}, { problems: [{ code: 'no-rows' }] })).toBe(false)
  expect(keepsCache(() => {}, { setup: 'other' })).toBe(false)
})
