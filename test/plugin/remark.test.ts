import { toHtml } from 'hast-util-to-html'
import { toHast } from 'mdast-util-to-hast'
import remarkDirective from 'remark-directive'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkStringify from 'remark-stringify'
import { unified } from 'unified'
import { expect, test } from 'vitest'
import sourcetable from '../../plugin/remark.js'
import { fence } from '../support/command.js'
import { memoryFiles, ROOT } from '../support/project.js'
import { PAGE, REQUEST, SOURCES, STORED } from './sources.js'

const processor = (options = {}, plugins = []) =>
  unified()
    .use(remarkParse)
    .use(plugins)
    .use(sourcetable, { root: ROOT, files: memoryFiles(SOURCES), ...options })
    .use(remarkStringify)

const run = (value, ...setUp) => processor(...setUp).process({ value, path: PAGE })

test('a table serialises with no other plugin', async () => {
  expect(String(await run(fence(REQUEST)))).toMatch(/\| Add +\| 1 +\|\n\| Sub +\| 2 +\|/)
})

test('rows carry their anchors into HTML, and leave a heading its own', async () => {
  const value = `# op-add\n\n${fence(REQUEST)}`
  const remark = processor()
  const html = toHtml(toHast(await remark.run(remark.parse(value), { value, path: PAGE })))
  expect(html).toContain('<table class="sourcetable">')
  expect(html).toContain('<tr id="op-sub">')
  expect(html).not.toContain('<tr id="op-add">')
})

test.each([
  ['alone', []],
  ['beside remark-directive', [remarkDirective]],
])('reads both directives %s', async (_, plugins) => {
  const text = 'It is :sourcevalue[Sub]{file="../op.rs"}.\n\n::sourcetable{file="../op.rs" columns="name,value"}\n'
  expect(String(await run(text, {}, plugins))).toMatch(/^It is 2\.\n\n.*\n.*\n\| Add +\| 1/)
})

test('leaves alone what only looks like a request', async () => {
  const text = `At 12:30, key:value.\n\n:::note\nHello\n:::\n\n\`\`\`\`md\n${fence(REQUEST)}\`\`\`\`\n`
  expect(String(await run(text))).toBe(text)
})

test('escapes what GFM would read in a comment, but not on a page without requests', async () => {
  const files = memoryFiles({ 'a.py': '# a ~~b c|d\nA = 1' })
  expect(String(await run(':sourcevalue[A]{file="../a.py" field=comment}', { files }))).toBe('a \\~\\~b c|d\n')
  expect(String(await run('a ~~b c|d'))).toBe('a ~~b c|d\n')
})

test("shows a stored table fresh, with the author's column", async () => {
  expect(String(await run(STORED, {}, [remarkGfm]))).toMatch(/\| Sub +\| 2 +\| Take \*\*care\*\*\./)
})

test('fails the file at the option at fault', async () => {
  const failure = { ruleId: 'symbol-not-found', source: 'sourcetable', line: 5, column: 9, fatal: true }
  await expect(run(`# Ops\n\n${fence('file: ../op.rs\nsymbol: Opp')}`)).rejects.toMatchObject(failure)
})

test('told to warn, gives every problem as a message and names the missing file as a dependency', async () => {
  const file = await run(fence('file: ../gone.rs') + fence('file: ../op.rs\nsymbol: Opp'), { onError: 'warn' })
  expect(file.messages).toMatchObject([
    { ruleId: 'file-not-found', fatal: false },
    { ruleId: 'symbol-not-found', fatal: false },
  ])
  expect(file.data.sourcetable.dependencies.files).toEqual(expect.arrayContaining([`${ROOT}/gone.rs`, `${ROOT}/op.rs`]))
})

test('one processor sees an edit between two pages', async () => {
  const sources = { ...SOURCES }
  const remark = processor({ files: memoryFiles(sources) })
  const page = () => remark.process({ value: ':sourcevalue[Add]{file="../op.rs"}', path: PAGE }).then(String)
  expect(await page()).toBe('1\n')
  sources['op.rs'] = 'enum Op { Add = 7 }'
  expect(await page()).toBe('7\n')
})

test('says so when it is called in place of being listed', () => {
  expect(() => sourcetable()).toThrow('.use(sourcetable, options)')
})
