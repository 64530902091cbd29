import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }

/** What is listed here is supported for good: add to it with care, and never take from it. */
const EXPORTS = {
  '.': ['createEngine'],
  './remark': ['default'],
  './vite': ['default'],
  './markdown-it': ['default'],
  './vitepress': ['default'],
  './docusaurus': ['default'],
  './astro': ['default'],
  './next': ['default'],
  './rspress': ['default'],
  './eleventy': ['default'],
  './style.css': undefined,
  './package.json': undefined,
}

const TYPES = [
  'Dependencies',
  'Engine',
  'EngineOptions',
  'FileSystem',
  'Problem',
  'ProblemCode',
  'RequestOptions',
  'RowData',
  'Settings',
  'Table',
]

test('the entry points and their exports', async () => {
  const entries = Object.entries(manifest.exports).map(async ([name, { default: built }]) => [
    name,
    built && Object.keys(await import(new URL(`../../${built}`, import.meta.url).href)),
  ])
  expect(Object.fromEntries(await Promise.all(entries))).toEqual(EXPORTS)
})

test('the exported types', () => {
  const declared = readFileSync('src/index.ts', 'utf8').matchAll(
    /^export (?:type \{ (.*) \}|(?:type|interface) (\w+))/gm,
  )
  expect([...declared].flatMap(([, list, name]) => name ?? list.split(', ')).sort()).toEqual(TYPES)
})
