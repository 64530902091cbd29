import { describe, expect, test } from 'vitest'
import { fillMarkdown } from '../../src/fill/fill-markdown.js'
import { fence } from '../support/command.js'
import { openProject, region } from './pages.js'

const files = {
  'f.py': 'import argparse\np = argparse.ArgumentParser()\np.add_argument("-d", "--depth")\np.add_argument("--spade")',
  'c.yaml': 'server:\n  port: 1\n  host: a\nquiet: true',
  'e.rs': 'enum Fault { PaperJam = 10, Dry = 20 }',
}
const { check, sync, show, open } = await openProject(files)
const FLAGS = 'file: f.py\nquery: cli_flag\nas: prose'
const KEYS = 'file: c.yaml\nquery: config_key\nas: prose'
const FAULTS = 'file: e.rs\nas: prose'
const found = (markdown) =>
  check(markdown).map(({ code, line, message }) => `${line} ${code} ${/"(.*?)"/.exec(message)[1]}`)

describe.each([
  ['headings', (name) => `### [\`${name} <N>\`](#x) {#x}\nText.\n`],
  ['headings with words', (name) => `### The \`${name}\` option\nText.\n`],
  ['a list', (name) => `* \`${name}=N (-x)\`: text\n  * \`low\`: a value`],
  ['a plain list', (name) => `- ${name} - text\n`],
  ['paragraphs', (name) => `&#9989;\`\`${name}\`\`<br/>\nText.\n`],
  ['bold paragraphs', (name) => `**${name}** does it.\n\n**Note:** mind it.\n`],
  ['tables', (name) => `| Since | Flag |\n|-|-|\n| 1.0 | \`${name}\` |\n`],
])('%s', (_, item) => {
  const page = (...names) => region(FLAGS, names.map(item).join('\n'))
  test('pass when they agree', () => expect(check(page('--spade', '--depth', '--help'))).toEqual([]))
  test('fail in both directions', () => {
    const markdown = page('--depth', '--spake')
    const line = markdown.split('\n').findIndex((text) => text.includes('--spake')) + 1
    expect(found(markdown)).toEqual(['1 undocumented --spade', `${line} member-not-found --spake`])
    expect(check(markdown)[1].message).toContain('Did you mean "--spade"?')
    expect(sync(markdown, 'prune')).toEqual({ text: markdown, problems: [] })
  })
})

test.each([
  ['a mention as code', FLAGS, '- `--depth`: see below\n\n```sh\ndig --spade=big\n```'],
  ['a heading in another letter case', FAULTS, '## PaperJam\n\n## DRY'],
  ['an extra item', `${FLAGS}\nextra: ["--x-*"]`, '- `--depth`\n- `--spade`\n- `--x-ray`'],
  ['a member that is filtered out', `${FLAGS}\nexclude: --spade`, '- `--depth`\n- `--spade`'],
  ['a list of values', KEYS, '- `server.port`\n- `server.host`\n- `quiet`\n\nLevels:\n\n- `low`\n- `high`'],
  ['keys under their branch', KEYS, '## `[server]`\n\n- `port`\n- `host`\n\n## Other\n\n- `quiet`'],
  [
    'a branch, and a pattern',
    KEYS,
    '### `server`\n### `server.port`\n### `server.host`\n### `quiet`\n### `user.<name>.id`',
  ],
  [
    'a paragraph that starts with a value',
    KEYS,
    '### `server.port`\n`quiet` hides it.\n\n`zero` is any.\n### `server.host`\n### `quiet`',
  ],
  ['a usual heading', FAULTS, '### PaperJam\n### Fault::Dry\n### Examples\n### What to do'],
  ['the first column', `${FAULTS}\ncolumns: [{ template: "E\${value}" }]`, '### E10: Jam\n### E20 Out of ink'],
  ['a stored table inside', FAULTS, region('file: e.rs\ncolumns: [name]', '| Name |\n|-|\n| PaperJam |\n| Dry |')],
])('%s is no problem', (_, request, text) => expect(check(region(request, text))).toEqual([]))

test('a stray is found in any letter case, and in a list of its own', () => {
  const text = '- `PaperJam`\n- `Dry`\n- `WET`\n\nMore:\n\n- `LidOpen`'
  expect(found(region(FAULTS, text))).toEqual(['8 member-not-found WET', '12 member-not-found LidOpen'])
})

test('plain words, a comment and a longer name document nothing', () => {
  const text = '- `--depth`: not spade, nor `--spade-size`\n\n<!-- `--spade` -->'
  expect(found(region(FLAGS, text))).toEqual(['1 undocumented --spade'])
})

test.each([
  fence(FLAGS),
  '::sourcetable{file=f.py query=cli_flag as=prose}\n',
  `> ${fence(FLAGS).replace(/\n(?=.)/g, '\n> ')}`,
])('%j guards the rest of its section', (request) => {
  const page = (last) =>
    `- \`--before\`\n\n## A\n\n${request}\n- \`--depth\`\n\n### Sub\n\n- \`${last}\`\n\n## B\n\n- \`--spade\`\n`
  expect(check(page('--spade'))).toEqual([])
  expect(check(page('--old')).map(({ code }) => code)).toEqual(['undocumented', 'member-not-found'])
  expect(show(page('--spade')).html).not.toContain('f.py')
  expect(show(page('--old')).html).toContain('sourcetable-problem')
  expect(fillMarkdown(open(), page('--spade'))).not.toContain('f.py')
})

test("a later request's text is its own", () => {
  const other = `${fence(`${FAULTS}\ninclude: Dry`)}\n- \`Dry\`\n- \`Wet\`\n`
  expect(found(`## A\n\n${fence(FAULTS)}\n- \`PaperJam\` and \`Dry\`\n\n${other}`)).toEqual(['17 member-not-found Wet'])
})

test('a site keeps the text, even where the request is wrong', () => {
  expect(show(region(FAULTS, '- PaperJam\n- Dry'))).toEqual({
    html: '<ul><li>PaperJam</li><li>Dry</li></ul>',
    problems: [],
  })
  expect(show(region(`${FAULTS}\ncolour: red`, 'Mine.')).html).toMatch(/invalid-fence.*Mine\./)
})

test('MDX comments are markers in an .mdx page', async () => {
  const mdx = await openProject(files, 'page.mdx')
  const page = (request, text) => `{/* sourcetable\n${request}\n*/}\n\n${text}\n\n{/* /sourcetable */}\n`
  const prose = page(`${FAULTS}\nextra:\n\n  - Own`, '- `Dry`\n- `Own`\n- `Wet`')
  expect(mdx.check(prose)).toMatchObject([
    { code: 'undocumented', line: 1 },
    { code: 'member-not-found', line: 11 },
  ])
  expect(mdx.settle(page('file: e.rs', ''))).toContain('*/}\n\n| Name | Value |')
  expect(check(prose)).toMatchObject([{ code: 'ignored-request', line: 1 }])
})
