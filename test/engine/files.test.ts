import { execFileSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { createEngine } from '../../src/index.js'
import { createRepository } from '../support/command.js'
import { extract, memoryFiles, ROOT } from '../support/project.js'

const names = ({ rows }) => rows.map(({ name }) => name)
const codes = ({ problems }) => problems.map(({ code }) => code)
const one = (name) => `enum ${name}s { ${name} }`

describe('as people save them', () => {
  const text = 'enum E {\n\t/// Größe “x”\n\tA = 1,\n\t/// Two\n\t/// lines\n\tB,\n}'
  const expected = [
    { name: 'A', comment: 'Größe “x”', line: 3 },
    { name: 'B', comment: 'Two lines', line: 6 },
  ]

  test.each([
    ['a BOM', Buffer.from(`\ufeff${text}`)],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 with no BOM', Buffer.from(text, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('%s', async (_, content) => {
    expect(await extract({ 'a.rs': content })).toMatchObject({ rows: expected, problems: [] })
  })

  test('Windows-1252 warns only where it reaches a cell', async () => {
    const files = { 'a.rs': Buffer.from(text.replace('“', '\x93').replace('”', '\x94'), 'latin1') }
    expect(await extract(files)).toMatchObject({
      rows: expected,
      problems: [{ code: 'unreadable-file', severity: 'warning' }],
    })
    expect((await extract(files, { columns: 'name' })).problems).toEqual([])
  })

  test('a binary file and an unknown extension are refused', async () => {
    expect(codes(await extract({ 'a.rs': Buffer.from([0x7f, 0x45, 0, 0, 0, 0, 1, 2]) }))).toEqual(['unreadable-file'])
    expect(codes(await extract({ 'a.unknown': one('A') }))).toEqual(['unknown-language'])
    expect(names(await extract({ 'a.unknown': one('A') }, { language: 'Rust' }))).toEqual(['A'])
  })
})

describe('globs', () => {
  const files = {
    'src/b.rs': one('B'),
    'src/a.rs': one('A'),
    'src/logo.png': '\0',
    'src/gen/c.rs': one('C'),
    'src/gen/d.rs': one('D'),
    'src/gen/.gitignore': '!d.rs',
    'src/[id] (é)/e.rs': one('E'),
    '.gitignore': 'src/gen/*.rs',
  }

  test.each([
    ['src/*.rs', ['A', 'B']],
    [
      ['src/b.rs', 'src/*.rs'],
      ['B', 'A'],
    ],
    ['src/**', ['E', 'A', 'B', 'D']],
    [['src/**/*.rs', '!src/gen', '!**/{a,e}.rs'], ['B']],
    ['src/gen/c.rs', ['C']],
    ['src/[id] (é)/e.rs', ['E']],
    ['src\\[id] (é)\\*.rs', ['E']],
  ])('%j', async (file, expected) => {
    const result = await extract(files, { file })
    expect([names(result), result.problems]).toEqual([expected, []])
  })

  test('with no match', async () =>
    expect(codes(await extract(files, { file: 'lib/*.rs' }))).toEqual(['file-not-found']))
})

describe('never stale', () => {
  test('one engine sees each edit, of the same length too', async () => {
    const files = { 'a.rs': 'enum E { A = 1 }' }
    const engine = await createEngine({ root: ROOT, files: memoryFiles(files) })
    for (const value of ['1', '2', '1']) {
      files['a.rs'] = `enum E { A = ${value} }`
      expect(engine.extract({ file: 'a.rs' }).rows).toMatchObject([{ value }])
    }
    delete files['a.rs']
    expect(codes(engine.extract({ file: 'a.rs' }))).toEqual(['file-not-found'])
  })

  test('what was looked for and not found is a dependency', async () => {
    const { dependencies } = await extract({}, { file: ['a.rs', 'lib/*.rs'] })
    expect(dependencies).toEqual({ files: [`${ROOT}/a.rs`], folders: [`${ROOT}/lib`] })
  })
})

describe('a page is not trusted with the machine', () => {
  async function onDisk(request, settings = {}) {
    const project = createRepository({
      '../far/a.rs': one('Far'),
      '../far/q.scm': '(identifier) @a',
      '../far/id_rsa': one('Key'),
      'src/a.rs': one('A'),
      '.env': one('Env'),
      '.env.example': one('Example'),
      '.git/config': one('Git'),
    })
    symlinkSync('../far/a.rs', project.path('out.rs'))
    symlinkSync('../far', project.path('away'))
    symlinkSync('.env', project.path('env.rs'))
    symlinkSync('.', project.path('src/loop'))
    symlinkSync('self.rs', project.path('self.rs'))
    execFileSync('mkfifo', [project.path('pipe.rs')])
    return (await createEngine(settings)).extract({ language: 'rust', ...request }, { page: project.path('page.md') })
  }

  test.each([
    '../far/a.rs',
    '../far/*.rs',
    '../far/gone.rs',
    '@/../far/a.rs',
    'out.rs',
    'away/a.rs',
    'away/*',
    '.env',
    'env.rs',
    '.git/config',
    '.git/*',
  ])('%s', async (file) => {
    expect(await onDisk({ file })).toMatchObject({ rows: [], problems: [{ code: 'outside-root' }] })
  })

  test('nor a query file', async () =>
    expect(codes(await onDisk({ file: 'src/a.rs', query: '../far/q.scm' }))).toEqual(['outside-root']))

  test('an example is no secret, and allow widens the root', async () => {
    expect(names(await onDisk({ file: '.env.example' }))).toEqual(['Example'])
    expect(names(await onDisk({ file: ['out.rs', '.env'] }, { allow: ['../far', '.env'] }))).toEqual(['Far', 'Env'])
    expect(codes(await onDisk({ file: '../far/id_rsa' }, { allow: ['../far'] }))).toEqual(['outside-root'])
  })

  test('symlink loops and pipes end at once', async () => {
    expect(names(await onDisk({ file: 'src/**/*.rs' }))).toEqual(['A'])
    expect(codes(await onDisk({ file: ['self.rs', 'pipe.rs'] }))).toEqual(['file-not-found', 'unreadable-file'])
  })
})

describe('limits', () => {
  const long = `enum E { ${'a'.repeat(60)}B }`

  test.each([
    ['sourceBytes', 5, { 'a.rs': one('A') }, {}],
    ['globFiles', 1, { 'a.rs': one('A'), 'b.rs': one('B') }, { file: '*.rs' }],
    ['parseMilliseconds', 1, { 'a.rs': `enum E { ${'A, '.repeat(100_000)} }` }, {}],
    ['rows', 1, { 'a.rs': 'enum E { A, B }' }, {}],
    ['queryMilliseconds', 50, { 'a.rs': long }, { where: { name: '/^(a+)+$/' } }],
    ['queryMilliseconds', 50, { 'a.rs': long }, { query: '((identifier) @a (#match? @a "^(a+)+$"))' }],
    ['expressionDepth', 1000, { 'a.rs': `enum E { A = ${'('.repeat(20_000)}1${')'.repeat(20_000)} }` }, {}],
    ['expressionDepth', 1000, { 'a.rs': `enum E { A = ${'1 + '.repeat(20_000)}1 }` }, {}],
    ['expressionDepth', 1000, { 'a.rs': `${'mod a {'.repeat(20_000)} enum E { A } ${'}'.repeat(20_000)}` }, {}],
  ])('%s of %i', async (name, limit, files, request) => {
    const { problems } = await extract(files, request, { limits: { [name]: limit } })
    expect(problems).toMatchObject([{ code: 'limit-exceeded', message: expect.stringContaining(`limits.${name}`) }])
  })

  test('brackets in a comment are no nesting', async () =>
    expect(codes(await extract({ 'a.rs': `// ${'('.repeat(2000)}\n${one('A')}` }))).toEqual([]))

  const stairs = (length, line) => Array.from({ length }, (_, depth) => line(' '.repeat(depth))).join('\n')

  test.each([
    ['a.yaml', 'config_key', stairs(3000, (margin) => `${margin}a:`)],
    ['a.yaml', 'config_key', `a:\n${'- '.repeat(3000)}b`],
    ['a.py', 'constant', stairs(3000, (margin) => `${margin}if a:`)],
  ])('%s, indented more deeply than its scanner can hold', async (file, query, text) => {
    const { problems } = await extract({ [file]: text }, { query })
    expect(problems).toMatchObject([{ code: 'limit-exceeded', message: expect.stringContaining('120 levels') }])
  })

  test('a hundred levels of YAML are read', async () => {
    const text = `${stairs(100, (margin) => `${margin}a:`)} 1`
    const { rows } = await extract({ 'a.yaml': text }, { query: 'config_key', columns: 'key' })
    expect(rows).toEqual([{ key: Array(100).fill('a').join('.') }])
  })

  const levels = (length, level) => Array.from({ length }, (_, index) => level(index, index + 1)).join('\n')

  test.each([
    ['config_key', levels(15, (n, next) => `#[derive(Deserialize)] struct S${n} { a: S${next}, b: S${next} }`)],
    ['subcommand', levels(20, (n, next) => `#[derive(Parser)] enum S${n} { #[command(subcommand)] A(S${next}) }`)],
    [
      'cli_flag',
      levels(12, (n, next) => {
        const variants = [...'ABCDEF'].map((name) => `#[command(subcommand)] ${name}(S${next})`)
        return `#[derive(Parser)] enum S${n} { ${variants} }`
      }),
    ],
  ])('a %s table that multiplies or goes on and on is incomplete', async (query, text) => {
    const { problems } = await extract({ 'a.rs': text }, { query, columns: ['name'] })
    expect(problems).toContainEqual(
      expect.objectContaining({ code: 'incomplete', message: expect.stringMatching(/over \d+/) }),
    )
  })

  test('a query whose matches multiply', async () => {
    const files = { 'a.rs': `enum E { ${Array.from({ length: 400 }, (_, index) => `A${index}`)} }` }
    const query = '(enum_variant_list (_) @a (_) @b (_) @c (_) @d)'
    expect(codes(await extract(files, { query }, { limits: { queryMilliseconds: 200 } }))).toEqual(['limit-exceeded'])
  })
})
