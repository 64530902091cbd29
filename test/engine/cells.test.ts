import { expect, test } from 'vitest'
import { writeHtml } from '../../src/render/html.js'
import { tableNodes } from '../../src/render/mdast.js'
import { extract } from '../support/project.js'

const FILES = {
  'a.rs': `const LOW: i32 = -31;
const HIGH: u128 = 1 << 100;
const HALF: f32 = 0.5;
const NONE: &str = "";
const URL: &str = "https://example.com/a?b=1#c";`,
}

const constants = (request) => extract(FILES, { query: 'constant', ...request })

test.each([
  ['LOW', { field: 'value', format: 'hex' }, '-0x1F'],
  ['HIGH', { field: 'value', format: 'hex' }, `0x1${'0'.repeat(25)}`],
  ['HALF', { field: 'value', format: 'binary' }, '0.5'],
  ['NONE', { field: 'value', format: 'markdown' }, '<code>""</code>'],
  ['LOW', { template: '`${value}`', format: 'octal' }, '<code>-0o37</code>'],
  [
    'HALF',
    { template: 'x**${value}**s &rarr; ***${name}***' },
    'x<strong>0.5</strong>s → <em><strong>HALF</strong></em>',
  ],
  ['URL', { template: '[go](${value})' }, '<a href="https://example.com/a?b=1#c">go</a>'],
  ['LOW', { template: 'v${since}', default: '-' }, '-'],
  ['LOW', { values: { LOW: '- a\nb\n\n# `c` Vec<T>' } }, '- a b<br>\n# <code>c</code> Vec&#x3C;T>'],
  ['LOW', { values: { LOW: '[a](javascript:b) ![c](d.png)' } }, 'a <a href="d.png">c</a>'],
  ['LOW', { values: { LOW: '[a](mailto:b@c.org)' } }, '<a href="mailto:b@c.org">a</a>'],
])('%s in %j', async (include, column, expected) => {
  const { tables, problems } = await constants({ include, columns: [column] })
  expect(problems).toEqual([])
  expect(writeHtml([{ type: 'paragraph', children: tables[0].rows[0].cells[0] }])).toBe(`<p>${expected}</p>`)
})

test.each([
  [{ columns: [{ template: '`${name}`' }] }, '<del><code>A</code></del>'],
  [{ columns: [{ field: 'comment', format: 'text' }, 'deprecated'] }, 'a<br>\nb'],
  [{ query: '(integer_literal) @n', columns: [{ field: 'n', format: 'hex' }] }, '0x1F'],
])('%j of a deprecated member', async (request, expected) => {
  const { tables } = await extract({ 'a.rs': 'enum E {\n/// `a`\n///\n/// b\n#[deprecated] A = 31 }' }, request)
  expect(writeHtml([{ type: 'paragraph', children: tables[0].rows[0].cells[0] }])).toBe(`<p>${expected}</p>`)
})

test('as data, no column takes the place of another, and the group is a field', async () => {
  const columns = ['value', { name: 'Hex', field: 'value', format: 'hex' }, { template: '${name}!' }]
  expect((await constants({ include: 'LOW', group_by: 'type', columns })).rows).toEqual([
    { type: 'i32', value: '-31', Hex: '-0x1F', column_4: 'LOW!' },
  ])
})

test('a list keeps its links and anchors, and groups stand in the order of their first rows', async () => {
  const columns = [{ field: 'name', link: 'source' }, 'comment', 'value']
  const request = { as: 'list', group_by: 'parent', sort: '-value', columns }
  const { tables } = await extract({ 'a.rs': 'enum A { X = 1 } enum B { Y = 2 }' }, request, { sourceUrl: '/r' })
  expect(tables.map(({ caption }) => caption)).toEqual(['B', 'A'])
  expect(writeHtml(tableNodes(tables, 'list'))).toContain('<li id="b-y"><a href="/r/a.rs#L1">Y</a> — 2</li>')
})

test('a query file may have any encoding and line ends', async () => {
  const files = { ...FILES, 'q.scm': Buffer.from('\ufeff; Names\r(const_item name: (_) @name)\r', 'utf16le') }
  for (const query of ['q.scm', 'named'])
    expect((await extract(files, { query }, { queries: { named: 'q.scm' } })).rows).toHaveLength(5)
})
