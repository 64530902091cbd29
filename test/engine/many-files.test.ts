import { describe, expect, test } from 'vitest'
import { BUILT_IN_LANGUAGES } from '../../grammars/registry.js'
import { HIDING_TAGS } from '../../src/comments/describe.js'
import { Core } from '../../src/core.js'
import { extract, memoryFiles, ROOT } from '../support/project.js'
import { EXAMPLE_SOURCES } from '../support/sources.js'

const many = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, index) => make(index)))
/** Enough files for a request to be answered one file at a time. */
const padding = (extension) => many(50, (n) => [`pad/p${n}.${extension}`, '\n'])

test('a file without the signs of a query gives that query no row', async () => {
  let passedOver = 0
  for (const { path, text, files, language } of EXAMPLE_SOURCES) {
    for (const [query] of Object.entries(language.signs ?? {}).filter(([, sign]) => !sign.test(text))) {
      const { rows } = await extract(files, { file: path, query, hidden: true, allow_incomplete: true })
      expect(rows, `${path}\n${text}`).toEqual([])
      passedOver++
    }
  }
  expect(passedOver).toBeGreaterThan(50)
})

test('a file without the sign of hiding has no member that a comment hides', async () => {
  const languages = BUILT_IN_LANGUAGES.filter(({ signOfHiding }) => signOfHiding)
  expect(languages).not.toEqual([])
  for (const { describe: byAttributes, extensions } of languages) {
    expect(byAttributes).toBeUndefined()
    for (const mark of [...HIDING_TAGS.map((tag) => `@${tag}`), 'sourcetable-ignore']) {
      const files = { [`a.${extensions[0]}`]: `export const A = 1\n/** ${mark} */\nexport const B = 2\n` }
      expect((await extract(files, { query: 'constant', columns: ['name'] })).rows, mark).toEqual([{ name: 'A' }])
    }
  }
})

test('one file at a time gives the rows and problems that all at once does', async () => {
  const examples = EXAMPLE_SOURCES.filter(({ language }) =>
    /^(?:go|c|cpp|rust|python|typescript|java|vue)$/.test(language.id),
  )
  let rows = 0
  for (const [index, { path, files }] of examples.filter((_, at) => at % 4 === 0).entries()) {
    const extension = path.replace(/.*\./, '')
    const request = { query: ['enum_variant', 'constant', 'enum_variant', 'field'][index % 4], allow_incomplete: true }
    const file = Object.keys(files).filter((name) => name.endsWith(`.${extension}`))
    const together = await extract(files, { ...request, file })
    if (together.rows.length === 0) continue
    const apart = await extract({ ...files, ...padding(extension) }, { ...request, file: [...file, 'pad/*'] })
    expect(apart.rows, path).toEqual(together.rows)
    expect(apart.tables, path).toEqual(together.tables)
    expect(
      apart.problems.map(({ code }) => code),
      path,
    ).toEqual(together.problems.map(({ code }) => code))
    rows += apart.rows.length
  }
  expect(rows).toBeGreaterThan(100)
})

describe('over many files', () => {
  const project = () => ({
    'base.ts': 'export const BASE = 10',
    'src/a.ts':
      "import { BASE } from '../base'\nimport { LATER } from '../later'\nexport enum A { First = BASE, Second = LATER }",
    ...many(60, (n) => [`src/e${n}.ts`, `export enum E${n} { /** Number ${n}. @since 1.${n} */ M${n} = ${n} }`]),
  })

  test('an edit reads only the files that it concerns, and is never missed', async () => {
    const files = project()
    const core = await Core.start({ root: ROOT, files: memoryFiles(files) })
    let reads = 0
    core.trees.progress = { step: () => reads++, end() {} }
    const values = () => {
      core.trees.clear()
      reads = 0
      const page = core.page({ path: `${ROOT}/page.md` })
      const { built } = page.answer({
        request: { file: ['src/*.ts'], columns: [{ field: 'name' }, { field: 'value' }] },
        faults: [],
      })
      expect(page.dependencies().files).toContain(`${ROOT}/base.ts`)
      return Object.fromEntries(built.data().map(({ name, value }) => [name, value]))
    }
    expect(values()).toMatchObject({ First: '10', Second: 'LATER', M7: '7' })
    expect(reads).toBe(62)
    expect(values()).toMatchObject({ First: '10', M7: '7' })
    expect(reads).toBe(0)
    files['src/e7.ts'] = 'export enum E7 { M7 = 8 }'
    expect(values().M7).toBe('8')
    expect(reads).toBe(1)
    files['base.ts'] = 'export const BASE = 11'
    expect(values().First).toBe('11')
    files['later.ts'] = 'export const LATER = 5'
    expect(values().Second).toBe('5')
    files['src/new.ts'] = 'export enum New { Fresh }'
    delete files['src/e8.ts']
    expect(Object.keys(values()).filter((name) => /^(?:Fresh|M8)$/.test(name))).toEqual(['Fresh'])
    core.trees.clear()
  })

  test('options and problems work as they do on few', async () => {
    const files = project()
    const ask = (request) => extract(files, { file: 'src/e*.ts', ...request })
    const picked = await ask({
      where: { value: '> 57' },
      sort: '-value',
      fields: { tag: '${summary} ${parent}' },
      columns: ['tag', 'line'],
    })
    expect(picked.rows.map(({ tag, line }) => [tag.replace(/ @since \S+/, ''), line])).toEqual([
      ['Number 59. E59', 1],
      ['Number 58. E58', 1],
    ])
    expect((await ask({ symbol: 'E7', columns: ['name'] })).rows).toEqual([{ name: 'M7' }])
    expect((await ask({ symbol: 'E77' })).problems).toMatchObject([{ code: 'symbol-not-found' }])
    expect((await ask({ columns: ['nmae'] })).problems).toMatchObject([{ code: 'unknown-field' }])
    expect((await ask({ include: 'M77' })).problems).toMatchObject([{ code: 'member-not-found' }])
    files['src/e3.ts'] = 'export enum E3 { A = , B }'
    expect((await ask({})).problems).toMatchObject([{ code: 'syntax-error', source: { file: 'src/e3.ts' } }])
  })
})

test('a callee that ends in a common word is found in a large tree as in a small one', async () => {
  const idle = `cache = {}\ncache.get("${'-'.repeat(100_000)}")\n`
  const files = {
    'a.py': 'import os\nos.environ.get("DIRECT")\n',
    'b.py': 'from os import environ\nenv = environ\nread = environ.get\n',
    ...many(25, (n) => [`m${n}.py`, idle]),
    'x.py': 'from b import env\nenv.get("RECEIVER")\n',
    'y.py': 'from b import read\nread("ALIAS")\n',
    'z.py': 'import os, sys\nos.environ.get(sys.argv[1])\n',
  }
  const { rows, problems } = await extract(files, {
    file: '*.py',
    query: 'call',
    of: 'os.environ.get',
    columns: ['name'],
  })
  expect(rows.map(({ name }) => name)).toEqual(['DIRECT', 'RECEIVER', 'ALIAS'])
  expect(problems).toMatchObject([{ code: 'incomplete', message: expect.stringContaining('z.py:2') }])
})

test('headers that share an umbrella see its macros in order, and not their own twice', async () => {
  const files = {
    'base.h': '#pragma once\n#ifndef BASE\n#define BASE 10\n#endif\n#define WIDE 1\nenum { STEP = 2 };\n',
    'all.h': `#pragma once\n#include "base.h"\n${Object.keys(many(40, (n) => [n]))
      .map((n) => `#include "h${n}.h"\n`)
      .join('')}`,
    ...many(40, (n) => [`h${n}.h`, `#pragma once\n#include "all.h"\n#define SIZE${n} ${n}\n`]),
    'h5.h':
      '#pragma once\n#define BASE 20\n#include "all.h"\n#undef SIZE2\n#define SIZE2 7\n#if WIDE\nenum five { A = BASE + STEP, B = SIZE3, C = SIZE2 };\n#endif\n',
  }
  // What gcc gives for h5.h.
  const { rows } = await extract(files, { file: 'h5.h', columns: ['value', 'condition'] })
  expect(rows).toEqual(['22', '3', '7'].map((value) => ({ value, condition: '' })))
})

test('a root with a glob for each of many modules finds names through them', async () => {
  const files = {
    'Cargo.toml': '[package]\nname = "p"\nedition = "2021"\n',
    'src/lib.rs': Object.keys(many(20, (n) => [n]))
      .map((n) => `mod m${n};\npub use m${n}::*;\n`)
      .join(''),
    ...many(20, (n) => [`src/m${n}.rs`, `use crate::*;\npub const C${n}: u8 = ${n};\nconst OWN: u8 = 1;\n`]),
    'src/m3.rs': 'mod deep { pub const DEEP: u8 = 40; }\npub use deep::*;\n',
    'src/m4.rs': 'use crate::*;\npub const SUM: u8 = C19 + DEEP;\n',
  }
  expect((await extract(files, { file: 'src/m4.rs', query: 'constant', columns: ['value'] })).rows).toEqual([
    { value: '59' },
  ])
})

test('following includes stops at its limit', async () => {
  const files = { 'a.h': '#include "b.h"\nenum e { A = B };\n', 'b.h': `#define B 1\n${'// more\n'.repeat(20)}` }
  const { problems } = await extract(files, {}, { limits: { followedBytes: 100 } })
  expect(problems).toMatchObject([{ code: 'limit-exceeded', message: expect.stringContaining('limits.followedBytes') }])
  expect((await extract(files, { columns: ['value'] })).rows).toEqual([{ value: '1' }])
})
