import MarkdownIt from 'markdown-it'
import { expect, test } from 'vitest'
import sourcetable from '../../plugin/markdown-it.js'
import { fence } from '../support/command.js'
import { memoryFiles, ROOT } from '../support/project.js'
import { PAGE, REQUEST, SOURCES, STORED } from './sources.js'

const HOST_OPTIONS = { html: true, linkify: true, typographer: true }
const VALUE = ':sourcevalue[Sub]{file="../op.rs"}'

const create = async (options = {}) =>
  new MarkdownIt(HOST_OPTIONS).use(await sourcetable({ root: ROOT, files: memoryFiles(SOURCES), ...options }))

const render = async (text, env = { path: PAGE }, options = {}) => (await create(options)).render(text, env)

test.each([
  ['a fence', fence(REQUEST)],
  ['a fence in a list', `- Ops:\n\n${fence(REQUEST).replace(/^/gm, '  ')}`],
  ['a directive under a paragraph', 'Ops:\n::sourcetable{file="../op.rs" columns="name,value"}'],
  ['a directive in a quote', '> ::sourcetable{file="../op.rs" columns="name,value"}'],
])('makes a table of %s', async (_, text) => {
  expect(await render(text)).toMatch(/<tr id="op-sub">\s*<td>Sub<\/td>\s*<td>2<\/td>/)
})

test.each([
  [`It is ${VALUE}.`, '<p>It is 2.</p>'],
  [`[${VALUE}](/ops)`, '<a href="/ops">2</a>'],
  [`## Up to ${VALUE}`, '<h2>Up to 2</h2>'],
  [`| a |\n| - |\n| ${VALUE} |`, '<td>2</td>'],
])('fills the value of %j', async (text, html) => {
  expect(await render(text)).toContain(html)
})

test("the host's typographer and linkifier do not touch a comment", async () => {
  const html = await render(fence('file: ../op.rs\ncolumns: [{ field: comment, format: text }]'))
  expect(html).toContain('&quot;a&quot; -- b... (c) www.example.com &lbrace;&lbrace; x }} &lt;b&gt; &amp;amp;')
})

test('renders what only looks like a request as the host would', async () => {
  const text = `12:30 key:value :sourcevalue \`${VALUE}\`\n\n    ::sourcetable{file=a.rs}\n\n~~~md\n${fence(REQUEST)}~~~`
  expect(await render(text)).toBe(new MarkdownIt(HOST_OPTIONS).render(text))
})

test("shows a stored table fresh, with the author's column", async () => {
  expect(await render(STORED)).toMatch(/<td>Sub<\/td>\s*<td>2<\/td>\s*<td>Take <strong>care<\/strong>\.<\/td>/)
})

test("applies the host's own rule for tables", async () => {
  const md = await create()
  md.renderer.rules.table_open = () => '<table class="striped">'
  expect(md.render(fence(REQUEST), { path: PAGE })).toContain('<table class="striped">')
})

test('throws all the problems of a page, each at its place', async () => {
  const text = `One\ntwo :sourcevalue[Mul]{file="../op.rs"}\n\n${fence('file: ../op.rs\nsymbol: Opp')}`
  await expect(render(text)).rejects.toThrow(/page\.md:2:\d+: .*Mul.*\n.*page\.md:6:9: .*Did you mean "Op"/)
})

test('told to warn, shows the problem and hands it over with the dependencies', async () => {
  const env = { path: PAGE }
  expect(await render(fence('file: ../gone.rs'), env, { onError: 'warn' })).toContain('sourcetable-problem')
  expect(env.sourcetable.problems).toMatchObject([{ code: 'file-not-found', line: 2 }])
  expect(env.sourcetable.dependencies.files).toContain(`${ROOT}/gone.rs`)
})

test("takes the page's path as Eleventy gives it", async () => {
  expect(await render(VALUE, { page: { inputPath: PAGE } })).toBe('<p>2</p>\n')
})

test('says so when it is not called, or not awaited', async () => {
  const starting = sourcetable({ files: memoryFiles({}) })
  for (const plugin of [sourcetable, starting])
    expect(() => new MarkdownIt().use(plugin)).toThrow('md.use(await sourcetable())')
  await starting
})
