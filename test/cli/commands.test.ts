import { describe, expect, test } from 'vitest'
import manifest from '../../package.json'
import { createRepository, fence } from '../support/command.js'

const SOURCE =
  'enum Status {\n  /// Fine, "really".\n  Ok = 200,\n  /// =1+1\n  Odd = -1,\n  #[doc(hidden)]\n  Secret,\n}'
const project = (files = {}) => createRepository({ 'src/s.rs': SOURCE, ...files })

describe('usage', () => {
  test('--version and --help', () => {
    expect(project().run('--version')).toMatchObject({ status: 0, stdout: `${manifest.version}\n` })
    const { status, stdout } = project().run('--help')
    expect(status).toBe(0)
    for (const name of ['serve', 'build', 'check', 'render', 'sync', 'extract', 'symbols', 'languages', 'mdbook'])
      expect(stdout).toContain(`  ${name} `)
  })

  test.each([['chek'], ['check --format xml'], ['extract'], ['extract src/s.rs --as tree'], ['']])(
    '"%s" exits with 2',
    (line) => {
      expect(project().run(...line.split(' ').filter(Boolean))).toMatchObject({ status: 2, stdout: '' })
    },
  )

  test('a config file is read, and a mistake in it named', () => {
    const repository = project({
      'a.md': fence('file: gone.rs'),
      'sourcetable.config.mjs': 'export default { onError: "warn" }',
    })
    expect(repository.run('render', 'a.md')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('file-not-found'),
    })
    expect(repository.run('check').status).toBe(1)
    repository.write('sourcetable.config.mjs', 'export default { onEror: "warn" }')
    expect(repository.run('check')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Did you mean "onError"?'),
    })
  })
})

describe('check', () => {
  const files = {
    'docs/a.md': `# A\n\n${fence('file: ../src/s.rs\nsymbol: Statu')}`,
    'docs/b.mdx': `<Tabs>\n    <Tab>\n${fence('file: gone.rs').replace(/^(?=.)/gm, '        ')}    </Tab>\n</Tabs>\n`,
    'ignored/c.md': fence('file: gone.rs'),
    'node_modules/x/d.md': fence('file: gone.rs'),
    '.gitignore': 'ignored/\n',
  }

  test('reports every problem at its page, line and column', () => {
    const { status, stderr } = project(files).run('check')
    expect(status).toBe(1)
    expect(stderr.trimEnd().split('\n')).toEqual([
      'docs/a.md:5:9: error: No enum "Statu" in src/s.rs. Did you mean "Status"? [symbol-not-found]',
      expect.stringMatching(/^docs\/b\.mdx:4:15: .*\[file-not-found\]$/),
    ])
  })

  test('as JSON and as workflow annotations', () => {
    const repository = project(files)
    const json = repository.run('check', 'docs/a.md', '--format', 'json')
    expect(json.stderr).toBe('')
    expect(JSON.parse(json.stdout)).toEqual({
      problems: [
        {
          code: 'symbol-not-found',
          severity: 'error',
          message: expect.any(String),
          file: 'docs/a.md',
          line: 5,
          column: 9,
        },
      ],
    })
    expect(repository.run('check', 'docs/a.md', '--format', 'github').stdout).toMatch(
      /^::error file=docs\/a\.md,line=5,col=9,title=symbol-not-found::No enum/,
    )
  })

  test('a path that does not exist fails, and an ignored folder that is named is read', () => {
    expect(project().run('check', 'doc').status).toBe(1)
    expect(project(files).run('check', 'ignored').stderr).toContain('ignored/c.md:2:7')
  })
})

describe('render', () => {
  test('changes no other byte', () => {
    const [before, after] = [
      '\ufeff---\r\ntitle:  x\r\n---\r\n*  At 12:30 key:value\r\n\r\n:::note\r\n\r\n',
      '\r\n\r\n:::\r\n__end__',
    ]
    const { stdout } = project({ 'a.md': `${before}::sourcetable{file=src/s.rs columns=name}${after}` }).run(
      'render',
      'a.md',
    )
    expect(stdout).toBe(`${before}| Name |\r\n| - |\r\n| Ok |\r\n| Odd |${after}`)
  })

  test('refuses binary input', () => {
    const { status, stderr } = project().runWith({ input: Buffer.alloc(64) }, 'render', '-')
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^<stdin>: .*\[unreadable-file\]\n$/)])
  })

  test('reads standard input, and gives HTML', () => {
    const { stdout } = project().runWith(
      { input: 'Up to :sourcevalue[Status.Ok]{file="src/s.rs"}.' },
      'render',
      '-',
      '--format',
      'html',
    )
    expect(stdout).toBe('<p>Up to 200.</p>\n')
  })
})

describe('extract', () => {
  test('JSON has every field with content', () => {
    const { rows } = JSON.parse(project().run('extract', 'src/s.rs', '--format', 'json').stdout)
    expect(rows[0]).toMatchObject({
      name: 'Ok',
      parent: 'Status',
      value: '200',
      value_kind: 'integer',
      comment: 'Fine, "really".',
      file: 'src/s.rs',
      line: 3,
    })
    expect(rows[0]).not.toHaveProperty('deprecated')
  })

  test('options are flags', () => {
    const flags = '--hidden --columns name --columns value --sort -value --where value<100 --allow-empty'.split(' ')
    expect(project().run('extract', 'src/*.rs', ...flags).stdout).toBe(
      '| Name | Value |\n| - | - |\n| Secret | 0 |\n| Odd | -1 |\n',
    )
  })

  test('--group-by and --as, and a flag in its parts', () => {
    const { run } = project({
      'cli.txt': 'import argparse\np = argparse.ArgumentParser()\np.add_argument("-o", "--out")',
    })
    const flags = '--language python --query flags --columns short,long --group-by flag --as list'.split(' ')
    expect(run('extract', 'cli.txt', ...flags).stdout).toBe('**-o, --out**\n\n- `-o` — `--out`\n')
    expect(run('symbols', 'cli.txt', '--language', 'python').stdout).toContain('language: python\nquery: cli_flag')
  })

  test('a fix names flags', () => {
    expect(project().run('extract', 'src/s.rs', '--where', 'value < -999').stderr).toContain(
      'Loosen --where, or add --allow-empty.',
    )
  })

  test('CSV cells stay text in a spreadsheet', () => {
    const { stdout } = project().run('extract', 'src/s.rs', '--columns', 'value,comment', '--format', 'csv')
    expect(stdout).toBe('value,comment\n200,"Fine, ""really""."\n-1,\'=1+1\n')
  })

  test('reads a file anywhere, and gives the rows that it could beside a problem', () => {
    const { status, stdout } = project({ '../far.rs': 'enum Far { A }' }).run(
      'extract',
      '../far.rs',
      'gone.rs',
      '--columns',
      'name',
      '--format',
      'json',
    )
    expect(status).toBe(1)
    expect(JSON.parse(stdout)).toMatchObject({ rows: [{ name: 'A' }], problems: [{ code: 'file-not-found' }] })
  })
})

test('symbols prints fences that work, and the tree', () => {
  const repository = project({ 'src/t.rs': 'const MAX: u8 = 1;\nmod a { enum Twin { X } }\nmod b { enum Twin { Y } }' })
  const { stdout } = repository.run('symbols', 'src/s.rs', 'src/t.rs')
  expect(stdout).toContain('Status: enum_variant, 2 rows, with name, value, expression, comment')
  expect(stdout).toContain('symbol: b.Twin')
  repository.write('docs/all.md', stdout)
  expect(repository.run('check')).toMatchObject({ status: 0, stdout: expect.stringContaining('4 requests') })
  expect(repository.run('symbols', '--tree', 'src/t.rs').stdout).toContain(
    '(const_item\n    name: (identifier) ; 1: "MAX"',
  )
})

test('languages lists each with its queries', () => {
  const { languages } = JSON.parse(project().run('languages', '--format', 'json').stdout)
  expect(languages.find(({ id }) => id === 'rust')).toMatchObject({
    name: 'Rust',
    extensions: ['rs'],
    queries: expect.arrayContaining(['constant']),
  })
  expect(project().run('languages').stdout).toMatch(/^rust +yes/m)
})

describe('mdbook', () => {
  const chapter = (content, sub_items = []) => ({
    Chapter: {
      name: 'A',
      content,
      number: [1],
      sub_items,
      path: 'part/index.md',
      source_path: 'part/README.md',
      parent_names: [],
    },
  })
  const preprocess = (book) => {
    const repository = project()
    const context = { root: repository.root, config: { book: { src: 'book' } }, renderer: 'html' }
    return repository.runWith({ input: JSON.stringify([context, book]) }, 'mdbook')
  }

  test('supports every renderer', () => expect(project().run('mdbook', 'supports', 'epub').status).toBe(0))

  test.each([
    ['0.4', (sections) => ({ sections, __non_exhaustive: null })],
    ['0.5', (items) => ({ items })],
  ])('fills a book of mdBook %s', (_, shape) => {
    const book = (content) => shape(['Separator', { PartTitle: 'P' }, chapter('x', [chapter(content)])])
    expect(JSON.parse(preprocess(book(fence('file: ../../src/s.rs\ncolumns: name'))).stdout)).toEqual(
      book('| Name |\n| - |\n| Ok |\n| Odd |\n'),
    )
  })

  test("fails at the chapter's line", () => {
    expect(preprocess({ items: [chapter(fence('file: gone.rs'))] })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('book/part/README.md:2:7'),
    })
  })
})
