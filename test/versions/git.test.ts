import { execFileSync } from 'node:child_process'
import { chmodSync, existsSync, readdirSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { PageWatcher } from '../../plugin/live/watcher.js'
import { createRepository, fence } from '../support/command.js'
import { at, createHistory, DATED, engineAt, enumOf, gitIn, TWO_RELEASES } from './history.js'

function setEnv(name, value) {
  vi.stubEnv(name, value)
  onTestFinished(() => void vi.unstubAllEnvs())
}

/** Puts a `git` on the PATH that notes its arguments, and gives the lines so far. */
function logGit({ path, write, read }) {
  const real = execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim()
  write('../log', '')
  write('../bin/git', `#!/bin/sh\necho "$@" >> ${path('../log')}\nexec ${real} "$@"\n`)
  chmodSync(path('../bin/git'), 0o755)
  setEnv('PATH', `${path('../bin')}:${process.env.PATH}`)
  return () => read('../log').split('\n').filter(Boolean)
}

const stateOf = (folder) =>
  readdirSync(folder, { recursive: true }).map((name) => `${name} ${statSync(join(folder, name)).mtimeMs}`)

test('git runs three times for any number of tags and files, and never without versions', async () => {
  const releases = [1, 2, 3, 4, 5, 6].map((n) => [`v${n}`, { [`src/${n}/a.ts`]: enumOf('A', `E${n}`) }])
  const project = await createHistory(Object.fromEntries(releases))
  const calls = logGit(project)
  project.rows({ file: 'src/**/*.ts' })
  expect(calls()).toEqual([])
  const request = { file: 'src/**/*.ts', columns: ['added_in'] }
  expect(project.rows(request)).toEqual(['v1', 'v2', 'v3', 'v4', 'v5', 'v6'])
  expect(calls()).toHaveLength(3)
  project.rows({ ...request, symbol: 'E2' })
  expect(calls()).toHaveLength(3)
})

test('a ref is never an argument of git, and only a ref is taken', async () => {
  const project = await createHistory(TWO_RELEASES)
  const calls = logGit(project)
  const refs = [
    `--output=${project.path('out')}`,
    '-h',
    'v1.0\nv2.0',
    'v1.0:a.ts',
    ':/v1',
    'main@{1}',
    'v1.0..v2.0',
    '../x',
  ]
  for (const ref of refs) expect(project.problem(at(ref))).toMatch(/^unknown-ref: .* is not a ref/)
  expect(project.problem(at('v1.1'))).toMatch(/^unknown-ref: .*Did you mean "v1.0".*git fetch --tags/)
  expect(project.rows(at('v2.0~1'))).toEqual(['Jam 1'])
  expect(calls().join('\n')).not.toMatch(/v\d\.\d|--output/)
  expect(existsSync(project.path('out'))).toBe(false)
})

test("the repository's programs don't run, and nothing in it changes", async () => {
  const project = await createHistory({
    'v1.0': { 'old.ts': enumOf('Jam'), '.gitattributes': '* filter=x diff=x\n' },
    'v2.0': { 'old.ts': null, 'a.ts': enumOf('Jam, Dry') },
  })
  const program = project.path('../hooks/reference-transaction')
  project.write('../hooks/reference-transaction', `#!/bin/sh\ntouch ${project.path('../ran')}\n`)
  chmodSync(program, 0o755)
  const keys = 'filter.x.smudge filter.x.clean diff.x.textconv diff.external core.fsmonitor core.pager'
  for (const key of keys.split(' ')) project.git('config', key, program)
  project.git('config', 'core.hooksPath', project.path('../hooks'))
  project.write('a.ts', enumOf('Jam, Dry, Wet'))
  // Inside a hook, git sets this for its own repository.
  setEnv('GIT_DIR', project.path('../elsewhere'))
  const before = stateOf(project.root)
  expect(project.rows(DATED)).toEqual(['Jam v1.0', 'Dry v2.0', 'Wet unreleased'])
  expect(stateOf(project.root)).toEqual(before)
  expect(existsSync(project.path('../ran'))).toBe(false)
})

test.each(['blob:none', 'tree:0'])('a clone with --filter=%s fetches nothing, and the fix works', async (filter) => {
  const project = await createHistory({
    'v1.0': { 'a.ts': `import { N } from './n'\n${enumOf('Jam = N')}`, 'n.ts': 'export const N = 1' },
    'v2.0': { 'n.ts': 'export const N = 2' },
  })
  project.git('config', 'uploadpack.allowFilter', 'true')
  const folder = project.path('../clone')
  project.git('clone', '-q', `--filter=${filter}`, `file://${project.root}`, folder)
  const clone = await engineAt(folder)
  const before = stateOf(folder)
  for (const request of [at('v1.0'), at('v1.0'), at(undefined, { changed_since: 'v1.0' })])
    expect(clone.problem(request)).toMatch(/^unknown-ref: The clone lacks .* at v1.0.*git fetch --refetch --no-filter/)
  expect(clone.rows(at('v2.0'))).toEqual(['Jam 2'])
  expect(stateOf(folder)).toEqual(before)
  gitIn(folder)('fetch', '-q', '--refetch', '--no-filter', '--no-auto-gc')
  expect(clone.rows(at('v1.0'))).toEqual(['Jam 1'])
})

test('a shallow clone dates no row until it has its history', async () => {
  const project = await createHistory(TWO_RELEASES)
  const folder = project.path('../clone')
  project.git('clone', '-q', '--depth=1', `file://${project.root}`, folder)
  const clone = await engineAt(folder)
  for (const request of [DATED, at('v1.0')])
    expect(clone.problem(request)).toMatch(/^unknown-ref: .*shallow.*git fetch --unshallow --tags/)
  expect(clone.problem(at('HEAD~1'))).toMatch(/in this clone\. The clone is shallow/)
  expect(clone.extract(DATED).rows.map((row) => row.added_in)).toEqual(['', ''])
  expect(clone.rows(at('v2.0'))).toEqual(['Jam 2', 'Dry 3'])
  gitIn(folder)('fetch', '-q', '--unshallow', '--tags')
  expect(clone.rows(DATED)).toEqual(['Jam v1.0', 'Dry v2.0'])
})

test('a worktree, a root below the top, packed refs and annotated tags', async () => {
  const project = await createHistory({ HEAD: { 'lib/a.ts': enumOf('Jam = 1'), 'outer.ts': enumOf('X') } })
  project.git('tag', '-am', 'first', 'v1.0')
  project.git('branch', 'old')
  project.release('v2.0', { 'lib/a.ts': enumOf('Jam = 2, Dry') })
  project.git('gc', '-q')
  project.git('worktree', 'add', '-q', '../tree', 'old')
  const [main, tree] = [await engineAt(project.path('lib')), await engineAt(project.path('../tree/lib'))]
  expect(main.rows(DATED)).toEqual(['Jam v1.0', 'Dry v2.0'])
  expect(main.problem(at('v1.0', { file: '../outer.ts' }))).toMatch(/^outside-root/)
  expect(tree.rows(at('HEAD'))).toEqual(['Jam 1'])
  expect(tree.rows(at('v2.0'))).toEqual(['Jam 2', 'Dry 3'])
  gitIn(project.path('../tree'))('merge', '-q', 'main')
  expect(tree.rows(at('HEAD'))).toEqual(['Jam 2', 'Dry 3'])
})

test('a submodule is read at the commit that the version pins', async () => {
  const inner = await createHistory(TWO_RELEASES)
  const project = await createHistory({})
  project.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', inner.root, 'sub')
  for (const tag of ['v1.0', 'v2.0']) {
    gitIn(project.path('sub'))('checkout', '-q', tag)
    project.release(`${tag}.5`)
  }
  expect(project.rows({ ...DATED, file: 'sub/a.ts' })).toEqual(['Jam v1.0.5', 'Dry v2.0.5'])
})

test('globs, symlinks, the root guard, secrets and limits hold at a ref', async () => {
  const files = {
    'src/a.ts': enumOf('Jam = 1'),
    '.env': 'KEY=1',
    'big.ts': enumOf('A').padEnd(999),
    'old.bin': '\0\0\0',
  }
  const project = await createHistory(
    { today: { ...files, '../out.ts': enumOf('Out') } },
    { limits: { sourceBytes: 500 } },
  )
  const links = { 'in.ts': 'src/a.ts', folder: 'src', 'out.ts': '../out.ts', 'env.sh': '.env', 'loop.ts': 'loop.ts' }
  for (const [name, target] of Object.entries(links)) symlinkSync(target, project.path(name))
  project.release('v1')
  project.git('rm', '-qr', '.')
  for (const file of ['in.ts', 'folder/a.ts', 'src/**/*.ts', project.path('src/a.ts')])
    expect(project.rows(at('v1', { file }))).toEqual(['Jam 1'])
  const codeOf = (file) => project.problem(at('v1', { file, language: 'bash', query: 'constant' })).split(':')[0]
  for (const file of ['out.ts', '../out.ts', '.env', 'env.sh', '.git/config']) expect(codeOf(file)).toBe('outside-root')
  expect(['big.ts', 'old.bin', 'loop.ts'].map(codeOf)).toEqual(['limit-exceeded', 'unreadable-file', 'file-not-found'])
})

test('no repository, a broken one, and no git are each a clear problem', async () => {
  const project = createRepository({ 'a.ts': enumOf('Jam') })
  const { problem } = await engineAt(project.root)
  expect(problem(at('v1'))).toMatch(/^unknown-ref: Git can't read the repository/)
  setEnv('PATH', project.root)
  expect(problem(DATED)).toMatch(/^unknown-ref: .*git, which can't be run/)
  project.remove('.git')
  expect(problem(at('v1'))).toMatch(/^unknown-ref: .*in no repository/)
})

test('a new tag, a moved branch and a ref that arrives each reach a watched page', async () => {
  const project = await createHistory({ ...TWO_RELEASES, HEAD: { 'a.ts': enumOf('Jam = 3, Dry, Wet') } })
  project.git('branch', 'release/1', 'v1.0')
  project.git('pack-refs', '--all')
  const steps = [
    [DATED, 'tag v3.0', ['Jam v1.0', 'Dry v2.0', 'Wet v3.0']],
    [at('release/1'), 'branch -f release/1 v2.0', ['Jam 2', 'Dry 3']],
    [at('later'), 'tag later v1.0', ['Jam 1']],
    [DATED, 'tag -d v1.0', ['Jam v2.0', 'Dry v2.0', 'Wet v3.0']],
  ]
  for (const [request, command, rows] of steps) {
    const stale = []
    const watcher = new PageWatcher((pages) => stale.push(...pages))
    onTestFinished(() => watcher.close())
    watcher.set('page', project.extract(request).dependencies, Number.POSITIVE_INFINITY)
    watcher.check()
    expect(stale).toEqual([])
    project.git(...command.split(' '))
    watcher.check()
    expect(stale, command).toEqual(['page'])
    expect(project.rows(request)).toEqual(rows)
  }
})

test.each([
  ['ref: old\nwhere: {value: 1}', 'branch -f old v2.0'],
  ['where: {added_in: v2.0}', 'tag v1.5 v2.0'],
])('the cache of check holds for "%s" until `git %s`', async (options, command) => {
  const project = await createHistory({
    ...TWO_RELEASES,
    today: { 'a.md': fence(`file: a.ts\n${options}`).repeat(50) },
  })
  project.git('branch', 'old', 'v1.0')
  expect(project.run('check').status).toBe(0)
  expect(readdirSync(project.path('../cache/sourcetable'))).toHaveLength(1)
  project.git(...command.split(' '))
  expect(project.run('check')).toMatchObject({ status: 1, stderr: expect.stringContaining('no-rows') })
})
