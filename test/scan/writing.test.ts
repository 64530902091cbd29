import { readFileSync } from 'node:fs'
import { compile } from '@mdx-js/mdx'
import { expect, test } from 'vitest'
import { createRepository } from '../support/command.js'
import { list, scan, table } from './support.js'

const FAULT = 'pub enum Fault { PaperJam = 10, NoToner = 20, LidOpen = 30, TrayEmpty = 40, TooHot = 50 }\n'
const ITEMS = list('PaperJam', 'NoToner', 'LidOpen', 'TrayEmpty')
const TABLE = table('Name | Value', 'PaperJam | 10', 'NoToner | 21', 'LidOpen | 30', 'TrayEmpty | 40')
const withoutMarkers = (text) =>
  text
    .replace(/<!--[\s\S]*?-->/g, '')
    .replace(/\s+/g, ' ')
    .trim()

test.each([
  ['touches its neighbours', `Faults:\n${ITEMS}## Next\n`],
  ['has no line end after it', TABLE.trimEnd()],
  ['follows front matter', `---\ntitle: Faults\n---\n${TABLE}`],
  ['is in a quote', TABLE.replace(/^(?=.)/gm, '> ')],
  ['is inside a list', `1. First\n2. Faults\n${ITEMS.replace(/^(?=.)/gm, '   ')}3. Last\n`],
  ['is inside <details>', `<details>\n<summary>All</summary>\n\n${TABLE}\n</details>\n`],
  ['has a comment for a formatter above it', `<!-- prettier-ignore -->\n${TABLE}`],
])('guards a reference that %s', async (_, page) => {
  const { found, written } = await scan({ 'fault.rs': FAULT, 'a.md': page })
  expect(found).toMatchObject([{ missing: ['TooHot'] }])
  expect(withoutMarkers(written['a.md'])).toBe(withoutMarkers(page))
  if (page.includes('prettier')) expect(written['a.md']).toContain(page)
})

test('writes markers that MDX compiles, with a glob, and around whole elements', async () => {
  const tab = (...names) => `<Tab>\n\n${list(...names)}\n</Tab>\n`
  const reads = (...names) => names.map((name) => `process.env.${name}\n`).join('')
  const { found, written } = await scan({
    'src/a/x.js': reads('KILN_HEAT', 'KILN_TIME'),
    'src/b/y.js': reads('KILN_DOOR', 'KILN_FAN', 'KILN_GLAZE'),
    'a.mdx': `# Kiln\n\n<Tabs>\n${tab('KILN_HEAT', 'KILN_TIME')}${tab('KILN_DOOR', 'KILN_FAN')}</Tabs>\n`,
  })
  expect(found).toMatchObject([{ request: { file: 'src/**/*.js' }, missing: ['KILN_GLAZE'] }])
  expect(written['a.mdx']).toMatch(/\*\/\}\n\n<Tabs>[\s\S]*<\/Tabs>\n\n\{\/\* \/sourcetable \*\/\}\n$/)
  await compile(written['a.mdx'])
})

test('the command keeps the encoding and line ends, and reports as JSON and for GitHub', () => {
  const page = Buffer.from(`\ufeff# Défauts\n\n${TABLE}`.replaceAll('\n', '\r\n'), 'utf16le')
  const { run, path } = createRepository({ 'src/fault.rs': FAULT, 'docs/a.md': page })
  expect(run('scan', '--format', 'github').stdout).toMatch(
    /^::error file=docs\/a.md,line=3,title=undocumented::Missing: TooHot/,
  )
  expect(readFileSync(path('docs/a.md'))).toEqual(page)

  const { status, stdout } = run('scan', '--write', '--format', 'json')
  const request = { file: '../src/fault.rs', symbol: 'Fault', columns: ['name', 'value'] }
  expect([status, JSON.parse(stdout)]).toEqual([
    1,
    {
      found: [{ file: 'docs/a.md', line: 3, request, matched: 4, missing: ['TooHot'], gone: [], changed: ['NoToner'] }],
      problems: [],
    },
  ])
  const text = readFileSync(path('docs/a.md'), 'utf16le')
  expect(text).toMatch(/^\ufeff# Défauts\r\n\r\n<!-- sourcetable\r\n/)
  expect(text).not.toMatch(/[^\r]\n/)
})
