import fc from 'fast-check'
import { expect, test } from 'vitest'
import { findRequests } from '../../directives/find.js'
import { plainFences } from '../../directives/plain-fences.js'
import { readPlainYaml } from '../../directives/plain-yaml.js'
import { readWritten } from '../../directives/written.js'
import { readYamlBody } from '../../directives/yaml-body.js'
import { Core } from '../../src/core.js'
import { parsePage } from '../../src/markdown/parse-page.js'
import { rewriteStored } from '../../src/stored/rewrite.js'
import { seeded } from '../support/hazards.js'
import { memoryFiles, ROOT } from '../support/project.js'

const from = (pieces, maxLength) => fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' })

const FENCE = '```sourcetable\nfile: a\n```'
const LINES = [
  FENCE,
  FENCE,
  FENCE,
  '',
  '',
  'text',
  '```',
  '````',
  '~~~',
  '``` ',
  '   ```',
  '    ```',
  '\t```',
  '```js',
  '``` a`b',
  '```sourcetable',
  '~~~ SourceTable x',
  '````sourcetable',
  '```sourcetable{a}',
  '```source&#116;able',
  '- item',
  '- ```',
  '> ```',
  '> ```sourcetable',
  '1. <div>',
  '<div>',
  '<!--',
  '-->',
  '<pre>',
  '---',
  '+++',
  '===',
  '[^a]: ```',
  '[a]: b "',
  '| a |\n|-|',
  '\tfile: b',
  '`code',
]

test('the shortcut for plain fences agrees with the markdown parser', () => {
  let taken = 0
  fc.assert(
    fc.property(from(LINES, 7), fc.constantFrom('\n', '\r\n', '\r'), (lines, lineEnd) => {
      const markdown = lines.join('\n').replaceAll('\n', lineEnd)
      const quick = plainFences(markdown)
      if (!quick) return
      taken += quick.length
      const real = findRequests(parsePage(markdown), markdown).map(({ written, node: { position } }) => ({
        written: { ...written, body: written.body.replaceAll(lineEnd, '\n') },
        start: position.start.offset,
        end: position.end.offset,
      }))
      expect(quick).toEqual(real)
    }),
    seeded(4000),
  )
  expect(taken).toBeGreaterThan(100)
})

test('any text in a fence gives a request or a fault with a place', () => {
  const pieces = [
    'file',
    'columns',
    'where',
    'field',
    'values',
    '__proto__',
    ': ',
    ': ',
    '\n',
    '\n',
    '  ',
    '- ',
    '[',
    ']',
    '{',
    '}',
    ',',
    '"',
    "'",
    '*a',
    '&a ',
    '!',
    '|',
    '>',
    '#',
    '?',
    '\t',
    'a',
    '/(/',
    '---',
    '%',
  ]
  fc.assert(
    fc.property(from(pieces, 14), (parts) => {
      const { request, faults, locate } = readWritten({ kind: 'fence', body: parts.join(''), line: 3, column: 1 })
      expect(request === undefined).toBe(faults.length > 0)
      for (const { option } of faults) expect(locate(option).line).toBeGreaterThanOrEqual(3)
    }),
    seeded(3000),
  )
})

test("sync keeps every word of the author's, and a second sync changes nothing", async () => {
  const core = await Core.start({ root: ROOT, files: memoryFiles({ 'e.rs': 'enum E { A = 1, B } enum F { A = 7 }' }) })
  const sync = (markdown) => rewriteStored(core.page({ path: `${ROOT}/a.md` }), parsePage(markdown), markdown, 'sync')
  const open = fc
    .constantFrom('', '\nsort: keep', '\ngroup_by: parent')
    .map((more) => `<!-- sourcetable\nfile: e.rs\ncolumns: [name, value]${more}\n-->`)
  const header = fc
    .constantFrom(
      '| Name | Value | Mine |',
      '| name | Code | Mine |',
      '| Key | Value | Mine |',
      '| Value | Name | Mine |',
    )
    .map((row) => `${row}\n|-|-|-|`)
  const rows = from(
    [
      '| A | 1 | MINE |',
      '| A | 7 | MINE \\| |',
      '| B | | `MINE`',
      '| Gone | 3 | MINE |',
      '| Gone | 3 |',
      '| | | MINE |',
      'B | 2 | MINE\\\\|',
      '| A | 1 | | MINE |',
    ],
    5,
  )
  const noise = from(['', '', 'MINE', '<!-- /sourcetable -->', '```', '# MINE'], 2)
  fc.assert(
    fc.property(noise, open, header, rows, noise, (...parts) => {
      let count = 0
      const markdown = [...parts.flat(), '<!-- /sourcetable -->']
        .join('\n')
        .replace(/(?<=^|\n|\| |`)MINE(?=.*(?:\||`)|$)|# MINE/g, (found) => `${found}${count++}x`)
      const once = sync(markdown)
      // A line of prose directly under a table is a row, and its first cell is then the request's.
      for (const word of markdown.match(/(?<=[|`#] ?)MINE\d+x/g)?.filter((found) => !markdown.includes(`# ${found}`)) ??
        [])
        expect(once).toContain(word)
      expect(sync(once)).toBe(once)
    }),
    seeded(400),
  )
})

test('the shortcut for plain requests agrees with the YAML parser', () => {
  const values = [
    '',
    'a',
    'a b',
    '../a.rs',
    'a*',
    '-',
    '.',
    '1',
    'null',
    'a:',
    'a: b',
    'a #b',
    'a ',
    '"a: #b"',
    '""',
    '"\\n"',
    "'a'",
    '[a, "b, c"]',
    '[a,b c]',
    '[a,]',
    '[]',
    '{a: b}',
    '*a',
    '...',
    '---',
    '|',
  ]
  const heads = [
    'file: ',
    'file:',
    'sort: ',
    'columns:',
    'columns:',
    '- ',
    '  - ',
    '  - name: ',
    '    field: ',
    '- name: ',
    '  field: ',
    ' ',
    '',
  ]
  const line = fc
    .tuple(fc.constantFrom(...heads), fc.constantFrom(...values, '', 'a', 'a', 'a'))
    .map((parts) => parts.join(''))
  const usual = ['columns:', '  - name: a', '    field: b', '  - c', 'file: d']
  const body = fc.array(fc.oneof(line, fc.constantFrom(...usual)), { maxLength: 4, size: 'max' })
  let lists = 0
  fc.assert(
    fc.property(fc.constantFrom('', 'columns:\n'), body, (head, lines) => {
      const text = head + lines.join('\n')
      const entries = readPlainYaml(text)
      if (entries) expect(entries).toEqual(readYamlBody(text).entries)
      if (entries?.columns?.[0]?.field) lists++
    }),
    seeded(20_000),
  )
  expect(lists).toBeGreaterThan(0)
})
