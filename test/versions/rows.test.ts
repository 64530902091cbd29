import { expect, onTestFinished, test, vi } from 'vitest'
import { Parser } from 'web-tree-sitter'
import { releasesAmong } from '../../src/versions/releases.js'
import { fence } from '../support/command.js'
import { at, createHistory, DATED, engineAt, enumOf, TWO_RELEASES } from './history.js'

const since = (ref, more) => ({ file: 'a.ts', changed_since: ref, columns: ['change', 'name', 'was.value'], ...more })
const clap = (name, fields) => `use clap::Parser;\n#[derive(Parser)]\nstruct ${name} {\n${fields}\n}\n`
const flag = (name, more = '') => `#[arg(long${more})]\n${name}: u8,\n`

test('a row that left and came back dates from its return, and each text is parsed once', async () => {
  const [both, one] = [enumOf('Jam, Dry'), enumOf('Jam')]
  const project = await createHistory({
    'v0.9': { 'a.ts': both, 'b.ts': enumOf('X', 'B') },
    'v0.10': { 'a.ts': one },
    'v0.11-rc.1': { 'a.ts': both },
    'v0.11': { 'b.ts': enumOf('X, Y', 'B') },
    nightly: { 'a.ts': enumOf('Jam, Dry, Wet') },
  })
  const parse = vi.spyOn(Parser.prototype, 'parse')
  onTestFinished(() => parse.mockRestore())
  project.rows({ file: '*.ts' })
  parse.mockClear()
  expect(project.rows({ ...DATED, file: '*.ts' })).toEqual([
    'Jam v0.9',
    'Dry v0.11',
    'Wet unreleased',
    'X v0.9',
    'Y v0.11',
  ])
  expect(parse).toHaveBeenCalledTimes(3)
  expect(project.rows({ ...DATED, ref: 'v0.10' })).toEqual(['Jam v0.9'])
})

test.each([
  [undefined, 'v2 v1.10.0 1.9.1+5 v1.9.0', 'v1.9.0 v2 v2.1.0-rc.1 2.2b1 20240101 1.9.1+5 cli-v3.0 v1.10.0'],
  ['cli-v*', 'cli-v1.10.0 cli-v1.2.0', 'v9.0 cli-v1.2.0 cli-v1.10.0 cli-v1.11.0-beta.1'],
  ['curl-*', 'curl-7_10 curl-7_9_8', 'curl-7_9_8 curl-7_10 curl-7_10-pre2 curl-7_10-prefix'],
  ['v1.0{,-rc*}', 'v1.0 v1.0-rc10 v1.0-rc2', 'v1.0-rc10 v1.0 v1.0-rc2'],
])('the releases with the glob %s are %s', (glob, releases, tags) => {
  const all = tags.split(' ').map((name) => ({ name }))
  expect(releasesAmong(all, glob).map(({ name }) => name)).toEqual(releases.split(' '))
})

test('before the first commit, added_in is empty with a warning', async () => {
  const project = await createHistory({ today: { 'a.ts': enumOf('Jam') } })
  expect(project.extract(DATED).problems).toMatchObject([{ code: 'uncertain', severity: 'warning' }])
})

test('a tag on an unmerged branch is no release, and no release at all is a warning', async () => {
  const project = await createHistory({ 'lib-1': { 'a.ts': enumOf('Jam') }, 'v9.0': {} })
  project.git('reset', '-q', '--hard', 'lib-1')
  const { rows, problems } = project.extract(DATED)
  expect(rows).toEqual([{ name: 'Jam', added_in: '' }])
  expect(problems).toMatchObject([{ code: 'uncertain', severity: 'warning' }])
  expect((await engineAt(project.root, { tags: 'lib-*' })).rows(DATED)).toEqual(['Jam lib-1'])
})

test.each([
  ['a renamed file', { 'old.ts': null }, {}],
  ['a declaration from a file that stays', { 'old.ts': `export { Fault } from './a'\n${enumOf('X', 'Other')}` }, {}],
  ['a declaration that "symbol" names', { 'old.ts': enumOf('X', 'Other') }, { symbol: 'Fault' }],
])('%s is followed, committed or not', async (what, changes, options) => {
  const other = what.includes('declaration') ? enumOf('X', 'Other') : ''
  const project = await createHistory({
    v1: { 'old.ts': enumOf('Jam = 1, Old') + other },
    v2: { 'old.ts': enumOf('Jam = 1, Old, Dry = 5') + other },
    today: { ...changes, 'a.ts': enumOf('Jam = 2, Dry = 5, Wet') },
  })
  for (const latest of ['unreleased', 'v3']) {
    if (latest === 'v3') project.release('v3')
    expect(project.rows({ ...DATED, ...options })).toEqual(['Jam v1', 'Dry v2', `Wet ${latest}`])
    expect(project.rows(at('v1', options))).toEqual(['Jam 1', 'Old 2'])
    expect(project.rows(since('v2', options))).toEqual(['changed Jam 1', 'added Wet', 'removed Old'])
  }
})

test('a constant that moved is not new, and a namesake that stayed is another', async () => {
  const project = await createHistory({
    v1: { 'a.py': 'A = 1\n', 'lib/b.py': 'MOVED = 2\nTWIN = 3\nREST = 4\n' },
    v2: { 'a.py': 'A = 1\nMOVED = 2\nTWIN = 9\n', 'lib/b.py': 'from a import MOVED\nTWIN = 30\nREST = 4\n' },
  })
  const options = { file: 'a.py', query: 'constant' }
  expect(project.rows({ ...DATED, ...options })).toEqual(['A v1', 'MOVED v1', 'TWIN v2'])
  expect(project.rows(since('v1', options))).toEqual(['added TWIN'])
})

test('a renamed folder is followed, with the files that it lost', async () => {
  const project = await createHistory({
    v1: { 'old/a.ts': enumOf('Jam'), 'old/b.ts': enumOf('Gone', 'B') },
    v2: { old: null, 'src/new/a.ts': enumOf('Jam, Dry') },
  })
  expect(project.rows(since('v1', { file: 'src/new/*.ts' }))).toEqual(['added Dry', 'removed Gone'])
})

test('flags outlast the name of their type, and count from when they are shown', async () => {
  const project = await createHistory({
    v1: { 'a.rs': clap('Args', flag('depth') + flag('jobs') + flag('beta', ', hide = true')) },
    v2: { 'a.rs': clap('Cli', flag('depth') + flag('workers', ' = "jobs"') + flag('beta')) },
  })
  for (const symbol of [undefined, 'Cli']) {
    const request = { file: 'a.rs', query: 'cli_flag', symbol, columns: ['flag', 'added_in'] }
    expect(project.rows(request)).toEqual(['--depth v1', '--jobs v1', '--beta v2'])
  }
})

test("where history can't tell, added_in is empty and changed_since refuses", async () => {
  const project = await createHistory({
    v1: {
      'a.ts': 'export enum Fault { Jam = , Dry = ( }',
      'a.rs': 'fn main() { opts.flag("depth"); opts.flag("jobs"); }',
    },
    v2: { 'a.ts': enumOf('Jam, Dry'), 'a.rs': clap('Cli', flag('depth') + flag('jobs')), '.gitignore': 'made/' },
    v3: { 'a.ts': enumOf('Jam, Dry, Wet'), 'made/b.ts': enumOf('X') },
  })
  expect(project.rows(DATED)).toEqual(['Jam', 'Dry', 'Wet v3'])
  expect(project.problem(since('v1'))).toMatch(/^syntax-error: At v1: /)
  expect(project.rows({ ...DATED, file: 'made/b.ts' })).toEqual(['X'])
  expect(project.problem(since('v1', { file: 'made/b.ts' }))).toMatch(/^unknown-ref: Git does not track/)
  expect(project.rows({ ...DATED, file: 'a.rs', query: 'cli_flag' })).toEqual(['depth', 'jobs'])
  expect(project.problem(since('v1', { file: 'a.rs', query: 'cli_flag' }))).toMatch(/^incomplete: .*at v1/)
})

test('changed_since with comments, filters, sorting and defined fields', async () => {
  const project = await createHistory({
    v1: { 'a.ts': enumOf('Bad = 9, /** Old words. */ Same = 1, Up = 2') },
    v2: { 'a.ts': enumOf('\n/** New words. */ Same = 1, Up = 3, New = 4') },
  })
  const names = (more) =>
    project
      .rows(since('v1', { columns: ['name', 'value', 'comment', 'line'], ...more }))
      .map((row) => row.split(' ')[0])
  expect(names({})).toEqual(['Up', 'New', 'Bad'])
  expect(names({ sort: 'name' })).toEqual(['New', 'Up', 'Bad'])
  expect(names({ sort: '-change' })).toEqual(['Bad', 'Up', 'New'])
  expect(names({ where: { change: 'removed' } })).toEqual(['Bad'])
  expect(names({ include: ['Same', 'Up'] })).toEqual(['Up'])
  expect(names({ columns: ['name'] })).toEqual(['New', 'Bad'])
  const fields = { step: { from: 'was.value', map: { 2: 'two' } } }
  expect(project.rows(since('v1', { fields, include: 'Up', columns: ['step'] }))).toEqual(['two'])
  expect(project.rows(since('v1', { columns: ['name', 'added_in'] }))).toEqual(['New v2', 'Bad v1'])
  expect(project.rows(since('v2', { ref: 'v1' }))).toEqual(['added Bad', 'changed Up 3', 'removed New'])
  expect(project.extract({ file: 'a.ts', changed_since: 'v1' }).tables[0].columns.map(({ name }) => name)).toEqual([
    'Change',
    'Name',
    'Value',
    'Was value',
  ])
  expect(project.problem(since('v2'))).toMatch(/^no-rows: None .* has changed since v2/)
  expect(project.problem(since(undefined))).toMatch(/^unknown-field: .*changed_since/)
  expect(project.problem(since('v1', { columns: ['was.valu'] }))).toMatch(/^unknown-field: .*"value"/)
})

test('a value from an import that git ignores is not taken for a change', async () => {
  const source = (members) => `import { N } from './made'\n${enumOf(members)}`
  const project = await createHistory({
    v1: { 'a.ts': source('Jam = N'), '.gitignore': 'made.ts', 'made.ts': 'export const N = 1' },
    v2: { 'a.ts': source('Jam = N, Dry = 5') },
  })
  expect(project.rows(since('v1'))).toEqual(['added Dry'])
})

test('versions work with a join, distinct, a recipe, an own query and :sourcevalue', async () => {
  const queries = { codes: { query: 'enum_variant', fields: { name: { from: 'name', case: 'upper' } } } }
  const project = await createHistory(
    { ...TWO_RELEASES, today: { 'b.ts': enumOf('Jam = 7', 'B'), 'q.scm': '(enum_assignment name: (_) @name)' } },
    { queries },
  )
  const join = { old: { ref: 'v1.0', on: { name: 'name' } } }
  expect(project.rows({ file: 'a.ts', join, columns: ['name', 'old.value'] })).toEqual(['Jam 1', 'Dry'])
  expect(project.rows({ ...DATED, file: '*.ts', distinct: 'name' })).toEqual(['Jam v1.0', 'Dry v2.0'])
  expect(project.rows(since('v2.0', { file: '*.ts', distinct: 'name' }))).toEqual(['changed Jam 2'])
  expect(project.rows({ ...DATED, query: 'codes' })).toEqual(['JAM v1.0', 'DRY v2.0'])
  expect(project.rows({ file: 'a.ts', fields: { since: ['since', 'added_in'] }, columns: ['since'] })).toEqual([
    'v1.0',
    'v2.0',
  ])
  expect(project.rows({ ...DATED, query: 'q.scm' })).toEqual(['Jam v1.0'])
  const text = ':sourcevalue[Jam]{file=a.ts ref=v1.0} :sourcevalue[Dry]{file=a.ts field=added_in}'
  expect(project.render(text)).toMatchObject({ markdown: '1 v2.0', problems: [] })
})

test.each([
  [undefined, 'https://github.com/o/r/blob/v1.0/old.ts#L1'],
  ['https://git.example/o/src/-/blob/main/lib', 'https://git.example/o/src/-/blob/v1.0/lib/old.ts#L1'],
  ['https://git.example/{file}?at={ref}', 'https://git.example/old.ts?at=v1.0'],
])('with the sourceUrl %s, a link points at the ref and the old path', async (sourceUrl, url) => {
  const releases = { 'v1.0': { 'old.ts': enumOf('Jam, Old') }, 'v2.0': { 'old.ts': null, 'a.ts': enumOf('Jam, Dry') } }
  const project = await createHistory(releases, { sourceUrl })
  project.git('remote', 'add', 'origin', 'git@github.com:o/r.git')
  const links = (option) =>
    project.render(fence(`file: a.ts\n${option}\ncolumns: [{field: name, link: source}]`)).markdown
  expect(links('ref: v1.0')).toContain(`[Jam](${url})`)
  expect(links('ref: HEAD~1')).toContain(url.replace('v1.0', project.git('rev-parse', 'v1.0')))
  expect(links('changed_since: v1.0')).toContain(`[Old](${url})`)
  expect(links('changed_since: v1.0')).toMatch(/\[Dry\]\(\S*(?:HEAD|main)/)
})

test('a versioned copy reads its ref, with the paths of the original', async () => {
  const project = await createHistory({
    ...TWO_RELEASES,
    today: {
      'site/docusaurus.config.ts': "export default { docs: { path: '../manual' }, blog: { path: 'blog' } }",
      'site/blog/post.md': '',
      'manual/api/page.md': '',
      'site/versioned_docs/version-1/api/page.md': '',
      'site/versioned_docs/version-1/api/beside.ts': enumOf('Copy = 5'),
    },
  })
  const page = project.path('site/versioned_docs/version-1/api/page.md')
  const request = at(undefined, { file: '../../a.ts' })
  const { rows, problems } = project.extract(request, page)
  expect(rows).toHaveLength(2)
  expect(problems).toMatchObject([
    { code: 'unknown-ref', severity: 'warning', message: expect.stringContaining("today's") },
  ])
  const translation = project.path('site/i18n/fr/docusaurus-plugin-content-docs/version-1/page.md')
  expect(project.problem({ file: '../../../../../a.ts' }, translation)).toMatch(/^unknown-ref: .*today's/)
  for (const glob of ['site/versioned_docs/version-1/**', 'versioned_docs/version-1']) {
    const { rows } = await engineAt(project.root, { refs: { [glob]: 'v1.0', 'manual/old/*.md': 'v1.0' } })
    expect(rows(request, page)).toEqual(['Jam 1'])
    expect(rows({ ...request, file: '../../../../a.ts' }, page)).toEqual(['Jam 1'])
    expect(rows({ ...request, file: 'beside.ts' }, page)).toEqual(['Copy 5'])
    expect(rows({ ...request, ref: 'v2.0' }, page)).toHaveLength(2)
    expect(rows(request, project.path('manual/old/page.md'))).toEqual(['Jam 1'])
    expect(rows(request, project.path('manual/api/page.md'))).toHaveLength(2)
  }
})

test('diff reads like release notes', async () => {
  const project = await createHistory({
    v1: {
      'old.rs': clap('Cli', flag('depth', ', default_value_t = 3') + flag('gone') + flag('same')),
      'a.ts': enumOf('Jam = 1, Dry = 2'),
      'b.ts': 'enum B { X = ( }',
    },
    v2: {
      'old.rs': null,
      'a.rs': clap('Cli', `${flag('depth', ', default_value_t = 5')}/// Use <b>\n${flag('jobs')}${flag('same')}`),
      'a.ts': enumOf('Jam = 7,\n/** @deprecated Use Jam. */\nDry = 2'),
      'b.ts': enumOf('X', 'B'),
    },
    today: {
      'a.ts': enumOf('Later'),
      'cli.md': '<!-- sourcetable\nfile: a.rs\nquery: cli_flag\ncolumns: [flag]\n-->\n<!-- /sourcetable -->\n',
      'faults.md': fence('file: a.ts').repeat(2) + fence('file: b.ts'),
      'pinned.md': fence('file: a.ts\nref: v1'),
    },
  })
  const { status, stdout } = project.run('diff', 'v1..v2')
  expect(status).toBe(0)
  expect(stdout.split('\n').filter(Boolean)).toEqual([
    '# Changes from `v1` to `v2`',
    '## `cli.md`',
    '### Added',
    '- `--jobs` in `Cli`: Use \\<b>',
    '### Removed',
    '- `--gone` in `Cli`',
    '### Changed',
    '- `--depth` in `Cli`: default `3` → `5`',
    '## `faults.md`',
    '### Deprecated',
    '- `Dry` in `Fault`: Use Jam.',
    '### Changed',
    '- `Jam` in `Fault`: value `1` → `7`',
    '### Not compared',
    expect.stringMatching(/^- Line 8: At v1: /),
  ])
  const named = (change, name) => ({ change, name, parent: 'Fault' })
  expect(JSON.parse(project.run('diff', 'v2', 'faults.md', '--format', 'json').stdout)).toEqual({
    from: 'v2',
    to: null,
    pages: [
      { file: 'faults.md', changes: [named('added', 'Later'), named('removed', 'Jam'), named('removed', 'Dry')] },
    ],
    problems: [],
  })
  expect(project.run('diff', 'v7')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('unknown-ref'),
  })
})
