import { describe, expect, test } from 'vitest'
import { writeHtml } from '../../src/render/html.js'
import { extract, textOf } from '../support/project.js'

const FILES = {
  'src/a b.rs': `enum Status {
    // Success

    /// Fine. See [\`Self::Gone\`] or [docs](https://example.com/a).
    Ok = 200,

    // Failure

    #[deprecated(note = "Use \`Ok\`.")]
    Gone = 410,
    /// [x](javascript:alert(1)) src/*.rs, lib/*.rs and *stress*
    Item10 = 9,
    Item9 = 10,
    #[doc(hidden)]
    Secret,
}
enum Plain { A, B }`,
}

const status = (request, settings) => extract(FILES, { symbol: 'Status', ...request }, settings)
const names = async (request) => (await status(request)).rows.map(({ name }) => name)
const headers = ({ tables }) => tables[0].columns.map(({ name }) => name)
const html = async (column, row = 0, settings = {}) => {
  const { tables, problems } = await status({ columns: [column] }, settings)
  expect(problems).toEqual([])
  return writeHtml([{ type: 'paragraph', children: tables[0].rows[row].cells[0] }]).slice(3, -4)
}

describe('rows', () => {
  test.each([
    [{}, ['Ok', 'Gone', 'Item10', 'Item9']],
    [{ hidden: true, include: ['Sec*', 'Ok'] }, ['Ok', 'Secret']],
    [{ exclude: 'Item*', expect: 'Item9' }, ['Ok', 'Gone']],
    [{ where: { value: ['>= 10', '< 0x19A'] } }, ['Ok', 'Item9']],
    [{ where: { name: '/^item/i', value: '!= 9' } }, ['Item9']],
    [{ where: { deprecated: true } }, ['Gone']],
    [{ where: { section: 'Success' } }, ['Ok']],
    [{ sort: 'name' }, ['Gone', 'Item9', 'Item10', 'Ok']],
    [{ sort: ['section', '-value'] }, ['Gone', 'Item9', 'Item10', 'Ok']],
    [{ where: { value: 1 }, allow_empty: true }, []],
  ])('%j', async (request, expected) => expect(await names(request)).toEqual(expected))

  test.each([
    [{ include: 'Secret' }, 'member-not-found', 'hidden: true'],
    [{ where: { value: 1 } }, 'no-rows', '"where"'],
    [{ columns: [{ field: 'comment', required: true }] }, 'missing-field', '"Gone" and "Item9"'],
    [{ columns: [{ name: 'A', values: { Gon: 'x' } }] }, 'member-not-found', '"Gone"'],
    [{ columns: ['description'] }, 'unknown-field', '"comment"'],
    [{ columns: [{ field: 'name', link: 'source' }] }, 'invalid-fence', 'sourceUrl'],
    [{ query: 'enum_varient' }, 'invalid-query', '"enum_variant"'],
    [{ language: 'rst' }, 'unknown-language', '"rust"'],
    [{ symbol: 'Ok' }, 'symbol-not-found', 'include: Ok'],
  ])('%j is %s', async (request, code, words) => {
    expect((await status(request)).problems).toMatchObject([{ code, message: expect.stringContaining(words) }])
  })

  test('a row that "where" can not judge is not dropped in silence', async () => {
    const files = { 'a.rs': 'enum E { A = 500, B = other::B }' }
    expect((await extract(files, { where: { value: '>= 400' } })).problems).toMatchObject([{ code: 'incomplete' }])
    expect((await extract(files, { where: { value: '>= 400' }, allow_incomplete: true })).problems).toEqual([])
  })

  test('group_by gives a captioned table for each value', async () => {
    const { tables } = await status({ group_by: 'section' })
    expect(tables.map(({ caption, rows }) => [caption, rows.length])).toEqual([
      ['Success', 1],
      ['Failure', 3],
    ])
  })

  test('anchors are unique, and take a prefix', async () => {
    const anchors = async (request) =>
      (await extract({ 'a.rs': 'enum E { Ab, AB }' }, request)).tables[0].rows.map(({ anchor }) => anchor)
    expect(await anchors({})).toEqual(['e-ab', 'e-ab-1'])
    expect(await anchors({ id: 'My Code' })).toEqual(['my-code-ab', 'my-code-ab-1'])
  })

  test("a file's name tells two declarations apart", async () => {
    const files = { 'a.rs': 'enum E { A }', 'b.rs': 'enum E { B }' }
    expect((await extract(files, { file: '*.rs', symbol: 'E' })).problems[0].message).toContain('"a.E" or "b.E"')
    expect((await extract(files, { file: '*.rs', symbol: 'b::E' })).rows).toMatchObject([{ name: 'B' }])
  })
})

describe('columns', () => {
  test('the default ones leave out what is empty, and a value that the source never gives', async () => {
    expect(headers(await status({}))).toEqual(['Name', 'Value', 'Comment'])
    expect(headers(await status({ symbol: 'Plain' }))).toEqual(['Name'])
    expect(headers(await extract(FILES))).toEqual(['Parent', 'Name', 'Value', 'Comment'])
  })

  test.each([
    ['name', 0, 'Ok'],
    ['name', 1, '<del>Gone</del>'],
    ['qualified_name', 0, '<code>Status.Ok</code>'],
    [
      'comment',
      0,
      'Fine. See <a href="#status-gone"><code>Self::Gone</code></a> or <a href="https://example.com/a">docs</a>.',
    ],
    ['comment', 1, 'Deprecated: Use <code>Ok</code>.'],
    ['comment', 2, 'x src/*.rs, lib/*.rs and <em>stress</em>'],
    ['summary', 0, 'Fine.'],
    [{ field: 'value', format: 'binary' }, 2, '0b1001'],
    [{ field: 'value', format: 'octal' }, 2, '0o11'],
    [{ field: 'value', format: 'code' }, 2, '<code>9</code>'],
    [{ field: 'parent', format: 'text' }, 0, 'Status'],
    [{ field: 'since', default: '*none*' }, 0, '<em>none</em>'],
    [
      { template: '**${name}** [`${value}`](https://example.com/${name})' },
      0,
      '<strong>Ok</strong> <a href="https://example.com/Ok"><code>200</code></a>',
    ],
    [{ values: { Ok: 'a<br>`b`' } }, 0, 'a<br>\n<code>b</code>'],
  ])('%j of row %i', async (column, row, expected) => expect(await html(column, row)).toBe(expected))

  test('what fills a slot stays text, and format: markdown reads it', async () => {
    const files = { 'a.rs': 'const A: &str = "**b** <i>";\nconst B: &str = "javascript:alert(1)";' }
    const { tables } = await extract(files, {
      query: 'constant',
      columns: [{ template: '[${value}](${value})' }, { field: 'value', format: 'markdown' }],
    })
    const [first, second] = tables[0].rows
    expect(textOf(first.cells[0])).toBe('**b** <i>')
    expect(first.cells[1][0].type).toBe('strong')
    expect(second.cells[0]).toEqual([{ type: 'text', value: 'javascript:alert(1)' }])
  })

  test('align reaches the table', async () => {
    expect((await status({ columns: [{ field: 'value', align: 'right' }] })).tables[0].columns).toEqual([
      { name: 'Value', align: 'right' },
    ])
  })

  test('link: source goes by the setting, or by the git remote without its credentials', async () => {
    const column = { field: 'name', link: 'source' }
    expect(await html(column, 0, { sourceUrl: 'https://example.com/r/' })).toBe(
      '<a href="https://example.com/r/src/a%20b.rs#L5">Ok</a>',
    )
    for (const remote of [
      'https://user:token@example.com/o/r.git',
      'git@example.com:o/r.git',
      'ssh://git@example.com:22/o/r',
    ]) {
      const { tables } = await extract(
        { ...FILES, '.git/config': `[remote "origin"]\n\turl = ${remote}\n` },
        { columns: [column] },
      )
      expect(tables[0].rows[0].cells[0][0].url).toBe('https://example.com/o/r/blob/HEAD/src/a%20b.rs#L5')
    }
  })
})

describe('a query of your own', () => {
  const files = {
    'a.rs': '/// Starts.\nfn start() {}\nfn stop() {}',
    'q/fn.scm': '(function_item name: (_) @name) @row',
  }

  test('from a file, with @row', async () => {
    const { rows, dependencies } = await extract(files, { query: 'q/fn.scm' })
    expect(rows[0]).toEqual({ name: 'start', comment: 'Starts.', file: 'a.rs', line: 2 })
    expect(dependencies.files).toContain('/project/q/fn.scm')
  })

  test.each(['#eq? @n "stop"', '#match? @n "op$"', '#any-of? @n "stop" "end"'])('with %s', async (predicate) => {
    expect((await extract(files, { query: `((identifier) @n (${predicate}))` })).rows).toMatchObject([{ n: 'stop' }])
  })

  test.each([
    ['((identifier) @n (#contains? @n "op"))', '#contains?'],
    ['(function_itm) @n', '"function_item"'],
    ['(identifier)', 'captures nothing'],
  ])('%s is refused', async (query, words) => {
    expect((await extract(files, { query })).problems).toMatchObject([
      { code: 'invalid-query', message: expect.stringContaining(words) },
    ])
  })
})
