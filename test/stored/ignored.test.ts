import { compile } from '@mdx-js/mdx'
import MarkdownIt from 'markdown-it'
import remarkParse from 'remark-parse'
import { unified } from 'unified'
import { describe, expect, test } from 'vitest'
import markdownIt from '../../plugin/markdown-it.js'
import remark from '../../plugin/remark.js'
import { fence } from '../support/command.js'
import { memoryFiles, ROOT } from '../support/project.js'
import { openProject, region } from './pages.js'

const files = { 'e.rs': 'enum E {\n/// Stuck {{ x }}.\n///\n/// ```js\n/// a < b\n/// ```\nJam = 1, Dry }' }
const { check, show } = await openProject(files)
const block = (info) => `\`\`\`${info}\nfile: e.rs\n\`\`\``

test.each([
  [`<details>\n<summary>A</summary>\n${block('sourcetable')}\n</details>`, 3],
  ['<div>\n::sourcetable{file=e.rs}\n</div>', 2],
  ...[
    '{sourcetable}',
    '{.sourcetable}',
    'source-table',
    'Source_Table',
    'sourcetabel',
    'sourectable',
    'soucetable',
    'yaml sourcetable',
    'sourcetable{a}',
  ].map((info) => [block(info), 1]),
  ...['sourcetable symbol=E', 'sourcetable {title="a" sort: name}', 'sourcetable hidden'].map((info) => [
    block(info),
    1,
  ]),
  ['```sourcetable file: e.rs```', 1],
  [':::sourcetable\nfile: e.rs\n:::', 1],
  [':::{sourcetable}\n:file: e.rs\n:::', 1],
  ['Text.\n::source-table{file=e.rs}', 2],
  ['Up to :sourcevalue [Jam]{file=e.rs} here.', 1],
  ['<!--- sourcetable\nfile: e.rs\n--->\n<!--- /sourcetable --->', 1],
  ['<!-- source-table\nsymbol: E\nfile: e.rs\n-->', 1],
  ['<!-- sourcetable:\nfile: e.rs\n-->', 1],
  [`!!! note\n\n${block('sourcetable').replace(/^/gm, '    ')}`, 3],
  [fence('file: e.rs\ncolumns:\n  - values:\n      Jam: Press # to go on'), 5],
])('%j is reported', (markdown, line) => {
  const problems = [{ code: 'ignored-request', severity: 'warning', line }]
  expect(check(markdown)).toMatchObject(problems)
  expect(show(markdown).problems).toMatchObject(problems)
})

test.each([
  `\`\`\`\`md\n${block('{sourcetable}')}\n\`\`\`\``,
  `Text.\n\n${block('sourcetable').replace(/^/gm, '    ')}`,
  `<pre>\n${block('sourcetable')}\n</pre>`,
  `<!--\n${block('sourcetable')}\n-->`,
  block('json sourcetable.config.json'),
  block('md title="sourcetable"'),
  block('sourcetable title="Codes" showLineNumbers'),
  '<!-- sourcetable is handy: see the file: a.md -->',
  'Write `::source-table{file=a}` or ```` ```sourcetable ````.',
])('%j is not', (markdown) => expect(check(markdown)).toEqual([]))

test('a request in another format is reported', async () => {
  const rst = await openProject(files, 'page.rst')
  expect(rst.check('Title\n=====\n\n.. sourcetable::\n   :file: e.rs\n')).toMatchObject([
    { code: 'ignored-request', line: 4 },
  ])
})

test('"#" in a text is text, and a comment is a comment', () => {
  const values = 'file: e.rs # the enum\ncolumns:\n  - default: #fff\n    values:\n      Jam: See issue #12. # Or 13.'
  expect(show(fence(values))).toMatchObject({
    html: expect.stringMatching(/<td>See issue #12\..*<td>#fff/),
    problems: [],
  })
  expect(show(fence(values.replace('#12', '12'))).html).toContain('<td>See issue 12.</td>')
  const inline = fence('file: e.rs\ncolumns: [{ values: { Jam: See issue #12 } }]')
  expect(check(inline)).toMatchObject([
    { code: 'invalid-fence', line: 3, message: expect.stringContaining('"See issue #12"') },
  ])
})

describe('hosts', () => {
  const settings = { root: ROOT, files: memoryFiles(files) }
  const path = `${ROOT}/page.md`
  const HOSTS = {
    async remark(value, options) {
      const processor = unified()
        .use(remarkParse)
        .use(remark, { ...settings, ...options })
      return JSON.stringify(await processor.run(processor.parse(value), { path, value }))
    },
    mdx: async (value, options) =>
      String(await compile({ path: `${path}x`, value }, { remarkPlugins: [[remark, { ...settings, ...options }]] })),
    'markdown-it': async (text, options) =>
      new MarkdownIt({ html: true }).use(await markdownIt({ ...settings, ...options })).render(text, { path }),
  }

  describe.each(Object.entries(HOSTS))('%s', (name, render) => {
    const markers = (request, text) =>
      name === 'mdx' ? `{/* sourcetable\n${request}\n*/}\n\n${text}\n\n{/* /sourcetable */}\n` : region(request, text)

    test('fails on a warning only if strict', async () => {
      await render(block('source-table'))
      await expect(render(block('source-table'), { strict: true })).rejects.toThrow('looks like a request')
    })

    test('guards prose, and shows nothing of the request', async () => {
      const request = 'file: e.rs\nas: prose\nwhere:\n  value: "> 0"'
      for (const page of [
        (text) => markers(request, text),
        (text) => `## A\n\n${fence(request)}\n${text}\n\n## B\n\n- \`Dry\``,
      ]) {
        const output = await render(page('- `Jam` and `Dry`, mine'))
        expect(output).toContain('mine')
        expect(output).not.toContain('e.rs')
        await expect(render(page('- `Jam`'))).rejects.toThrow('"Dry" (e.rs:7) is not documented')
      }
    })

    test('writes sections, with the blocks of their author', async () => {
      const { settle } = await openProject(files, name === 'mdx' ? 'page.mdx' : 'page.md')
      const request = 'file: e.rs\nas: sections'
      const stored = settle(`## A\n\n${markers(request, '')}`).replace('- Value: 1', '- Value: 1\n\nAll *mine*.')
      expect(await render(stored)).toMatch(/e-jam.*mine.*Stuck.*a (?:<|&lt;) b.*e-dry/s)
      expect((await render(stored)).match(/Stuck/g)).toHaveLength(1)
      expect(await render(`## A\n\n${fence(request)}`)).toMatch(/(?:h3|"depth":3).*e-jam.*Stuck.*e-dry/s)
    })
  })
})
