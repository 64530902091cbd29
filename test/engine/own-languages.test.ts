import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { createEngine } from '../../src/index.js'
import { createRepository, fence } from '../support/command.js'
import { extract, memoryFiles, ROOT } from '../support/project.js'

const packed = (path) => ({
  [`node_modules/${path}`]: readFileSync(new URL(`../../node_modules/${path}`, import.meta.url)),
})
const PRISMA = 'tree-sitter-wasm/out/prisma/tree-sitter-prisma.wasm'
const SCHEMA = 'enum Role {\n  /// May read.\n  USER\n  ADMIN\n}\n'
const ENUMS = '(enum_declaration (identifier) @parent.name) @parent\n(enumeral) @member'
const LANGUAGES = {
  prisma: { grammar: `node_modules/${PRISMA}`, extensions: ['.prisma'], queries: { enum_variant: 'enums.scm' } },
}

describe('the languages setting', () => {
  test('adds a language whose files are dependencies, and are read afresh', async () => {
    const files = { 'a.prisma': SCHEMA, 'enums.scm': ENUMS, ...packed(PRISMA) }
    const engine = await createEngine({ root: ROOT, files: memoryFiles(files), languages: LANGUAGES })
    const { rows, dependencies } = engine.extract({ file: 'a.prisma', symbol: 'Role', columns: 'name, comment' })
    expect(rows).toEqual([
      { name: 'USER', comment: 'May read.' },
      { name: 'ADMIN', comment: '' },
    ])
    expect(dependencies.files).toEqual(Object.keys(files).map((name) => `${ROOT}/${name}`))

    files['enums.scm'] = '(enumral) @member'
    expect(engine.extract({ file: 'a.prisma' }).problems).toMatchObject([
      { code: 'invalid-query', message: expect.stringContaining('"enumeral"') },
    ])
    files[`node_modules/${PRISMA}`] = 'no grammar'
    expect(engine.extract({ file: 'a.prisma' }).problems).toMatchObject([
      { code: 'unknown-language', message: expect.stringContaining(PRISMA) },
    ])
  })

  test('in a config file, with named queries', () => {
    const config = { languages: LANGUAGES, queries: { members: 'members.scm' } }
    const project = createRepository({
      'sourcetable.config.json': JSON.stringify(config),
      'enums.scm': ENUMS,
      'members.scm': '(enumeral) @role',
      'a.prisma': SCHEMA,
      'docs/a.md': fence('file: ../a.prisma\nquery: members'),
      ...packed(PRISMA),
    })
    expect(project.run('render', 'docs/a.md').stdout).toBe('| Role |\n| - |\n| `USER` |\n| `ADMIN` |\n')
    expect(project.run('languages').stdout).toMatch(/^prisma +yes/m)
  })
})

describe('grammar packs', () => {
  test('tree-sitter-wasm', async () => {
    const { rows } = await extract(
      { 'a.txt': SCHEMA, ...packed(PRISMA) },
      { language: 'prisma', query: '(enumeral) @name @row' },
    )
    expect(rows).toMatchObject([{ name: 'USER', comment: 'May read.' }, { name: 'ADMIN' }])
  })

  test('tree-sitter-wasms, whose grammars have the old header', async () => {
    const files = { 'a.el': '(defvar fill 70)', ...packed('tree-sitter-wasms/out/tree-sitter-elisp.wasm') }
    expect((await extract(files, { language: 'elisp', query: '(integer) @number' })).rows).toMatchObject([
      { number: '70' },
    ])
  })

  test('with neither, the problem says what to install', async () => {
    const { problems } = await extract({ 'a.txt': '' }, { language: 'prisma' })
    expect(problems).toMatchObject([
      { code: 'unknown-language', message: expect.stringContaining('npm install -D tree-sitter-wasm') },
    ])
  })
})

test.each([
  ['ql', 'is too old'],
  ['yaml', 'crashed on a.txt'],
])("the old pack's %s grammar costs only its own tables", async (name, state) => {
  const path = `tree-sitter-wasms/out/tree-sitter-${name}.wasm`
  const files = { 'a.txt': 'a: [1, 2]\nb:\n  - c\n', 'a.rs': 'enum E { A }', ...packed(path) }
  const engine = await createEngine({
    root: ROOT,
    files: memoryFiles(files),
    languages: { bad: { grammar: `node_modules/${path}` } },
  })
  for (let round = 0; round < 30; round++) {
    const { problems } = engine.extract({ file: 'a.txt', language: 'bad', query: '(_) @any' })
    expect(problems).toMatchObject([{ code: 'unknown-language', message: expect.stringContaining(`${path} ${state}`) }])
  }
  expect(engine.extract({ file: 'a.rs' }).rows).toMatchObject([{ name: 'A' }])
})
