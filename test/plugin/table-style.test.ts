import { readFileSync } from 'node:fs'
import MarkdownIt from 'markdown-it'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkStringify from 'remark-stringify'
import { unified } from 'unified'
import { expect, onTestFinished, test } from 'vitest'
import { codePieces } from '../../plugin/hosts/fit/breaks.js'
import markdownItTables from '../../plugin/markdown-it.js'
import remarkTables from '../../plugin/remark.js'
import withSourcetable from '../../plugin/vitepress.js'
import { chromiumPath, launchBrowser } from '../support/browser.js'
import { fence } from '../support/command.js'
import { fitFaults, spokenTables } from '../support/fit.js'
import { memoryFiles, ROOT } from '../support/project.js'

const SETTINGS = {
  root: ROOT,
  files: memoryFiles({
    'cli.rs': readFileSync('test/hosts/sources/code/wide/cli.rs', 'utf8'),
    'op.rs': `enum Op {\n/// The digest is ${'0f'.repeat(60)}.\nTheNameOfAnOperationThatGoesOnForLongerThanALine = 1 }`,
  }),
}
const flags = (options = '') => fence(`file: cli.rs\nquery: cli_flag\n${options}`)

const STORED = `<!-- sourcetable
file: cli.rs
query: cli_flag
include: [check]
columns: [flag, comment]
-->

| Flag | Comment | Notes |
| - | - | - |
| \`--check\` | | Replaces \`RELAY_VALIDATE_SETTINGS_AND_EXIT_WITHOUT_LISTENING=true\` of earlier versions. |

<!-- /sourcetable -->`

test.each([
  ['--dry-run', '--dry-run'],
  ['-o, --output-directory <DIR>', '-o, |--output-|directory |<DIR>'],
  ['https://example.com/v1.5/a_b?c=d', 'https://|example.|com/|v1.5/|a_|b?|c=|d'],
  ['std::time::Duration::from_secs', 'std::|time::|Duration::|from_|secs'],
  ['maximumIdleConnectionsPerHost', 'maximumIdleConnectionsPerHost'],
  [`Option<Idle${'Connections'.repeat(4)}>`, `Option<|Idle${'|Connections'.repeat(4)}>`],
])('%s may break as %s', (code, pieces) => {
  expect(codePieces(code).join('|')).toBe(pieces)
})

test('the marks leave the markdown of a table as it was', async () => {
  const processor = unified().use(remarkParse).use(remarkGfm).use(remarkTables, SETTINGS).use(remarkStringify)
  const markdown = String(await processor.process({ value: flags(), path: `${ROOT}/page.md` }))
  expect(markdown).toContain('| `RELAY_MAX_IDLE_CONNECTIONS_PER_UPSTREAM_HOST` |')
  expect(markdown).not.toMatch(/<wbr|<span/)
})

test.skipIf(!chromiumPath)("in a host's own table style, every table can be read at every width", async () => {
  const own = ['meta', { name: 'theme-color' }]
  const { head } = withSourcetable({ head: [own] })
  expect(head[1]).toBe(own)
  const md = new MarkdownIt({ html: true }).use(await markdownItTables(SETTINGS))
  const tables = [flags(), flags('columns: [flag, comment]'), flags('columns: [default, comment, flag]'), STORED]
  const html = md.render([...tables, fence('file: op.rs')].join('\n\n'), { path: `${ROOT}/page.md` })

  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  await page.setContent(`<!doctype html><style>
    body { margin: 1rem; font: 1rem sans-serif }
    table { display: block; overflow: auto; border-collapse: collapse }
    td, th { padding: .5rem 1rem; border: 1px solid }
    code { padding: .1rem .375rem; font: 90% monospace, monospace; overflow-wrap: anywhere }
    ${head[0][2]}</style>${html}`)
  const stacked = () => page.$$eval('tbody', (all) => all.map((body) => getComputedStyle(body).display === 'block'))
  for (const width of [1300, 1130, 1000, 870, 740, 610, 550, 390]) {
    await page.setViewportSize({ width, height: 800 })
    // A name with no separator is broken, between its words, only where no line can hold it.
    const faults =
      width === 390 ? [expect.stringMatching(/^Name of TheName.* breaks after "TheName\w+(?:On|For|Longer)"$/)] : []
    expect([width, await page.evaluate(fitFaults, 'table')]).toEqual([width, faults])
    if (width === 1300) expect(await stacked()).not.toContain(true)
    if (width === 740) expect((await stacked()).slice(0, 2)).toEqual([true, false])
  }
  const fromTop = (row) =>
    [...row.cells].sort((a, b) => a.offsetTop - b.offsetTop).map((cell) => cell.textContent.slice(0, 7))
  expect(await page.locator('table').nth(2).locator('tbody tr').first().evaluate(fromTop)).toEqual([
    '-l, --l',
    'Address',
    '127.0.0',
  ])
  expect((await spokenTables(page))[0]).toEqual(Array(7).fill(5))
})
