import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { createRepository, fence } from '../support/command.js'

const REQUEST = 'file: ../src/s.rs\ncolumns: [name, value, comment]'
const IMAGE = Buffer.from([0x89, 0x50, 0, 0xff])

const project = (files = {}) =>
  createRepository({
    'src/s.rs': 'enum Status {\n  /// Takes {{ x }} or --flag <3\n  Ok = 200,\n}',
    'docs/a.md': fence(REQUEST),
    ...files,
  })
const namesIn = ({ path }, folder) => readdirSync(path(folder), { recursive: true }).sort()

test('fills the pages, copies the rest, and follows the sources', () => {
  const repository = project({
    'docs/page.mdx': `{/* sourcetable\n${REQUEST}\n*/}\n\n{/* /sourcetable */}\n`,
    'docs/stored.md': `# Stored\n\n<!-- sourcetable\n${REQUEST}\n-->\n<!-- /sourcetable -->\n`,
    'docs/old.md': Buffer.from(`Gr\xf6\xdfe\n\n${fence(REQUEST)}`, 'latin1'),
    'docs/img/logo.png': IMAGE,
    'docs/.pages': 'title: Docs',
  })
  const render = () => repository.run('render', 'docs', '--out', 'docs/out')
  expect(render()).toMatchObject({ status: 0, stderr: '', stdout: 'Wrote 4 pages and 2 other files to docs/out\n' })
  expect(repository.read('docs/out/a.md')).toContain('| Ok | 200 | Takes &#123;{ x }} or &#45;-flag <3 |')
  expect(repository.read('docs/out/page.mdx')).toContain(
    '| Ok | 200 | Takes &#123;&#123; x &#125;&#125; or &#45;-flag &lt;3 |',
  )
  expect(repository.read('docs/out/stored.md')).toMatch(/^# Stored\s+\| Name .*\n.*\n\| Ok \| 200 \|/)
  for (const page of ['stored.md', 'page.mdx']) expect(repository.read(`docs/out/${page}`)).not.toContain('sourcetable')
  expect(readFileSync(repository.path('docs/out/old.md'), 'latin1')).toMatch(/^Größe\n\n\| Name/)
  expect(readFileSync(repository.path('docs/out/img/logo.png'))).toEqual(IMAGE)

  // A generator that builds incrementally goes by these times.
  const { mtimeMs } = statSync(repository.path('docs/out/.pages'))
  repository.write('src/s.rs', 'enum Status { Ok = 201 }')
  repository.write('docs/out/mine.txt', '')
  repository.remove('docs/img')
  expect(render().status).toBe(0)
  expect(repository.read('docs/out/a.md')).toContain('| Ok | 201 |')
  expect(statSync(repository.path('docs/out/.pages')).mtimeMs).toBe(mtimeMs)
  expect(namesIn(repository, 'docs/out')).toEqual([
    '.pages',
    '.sourcetable-build.json',
    'a.md',
    'mine.txt',
    'old.md',
    'page.mdx',
    'stored.md',
  ])
})

test('--watch follows a source and a new page, and outlasts a problem', async () => {
  const repository = project()
  const { stderr } = repository.start('render', 'docs', '--out', 'out', '--watch')
  const shows = (name, text) => vi.waitFor(() => expect(repository.read(`out/${name}`)).toContain(text), 50_000)
  await shows('a.md', '| Ok | 200 |')
  repository.remove('src/s.rs')
  expect(String(await once(stderr, 'data'))).toContain('[file-not-found]')
  repository.write('src/s.rs', 'enum Status { Ok = 201 }')
  await shows('a.md', '| Ok | 201 |')
  repository.write('docs/more/b.md', '# New')
  await shows('more/b.md', '# New')
})

test('overwrites no file of another, and no edit of the copy', () => {
  const repository = project({ 'other/a.md': 'Mine' })
  const refusal = (words) => ({ status: 1, stderr: expect.stringContaining(words) })
  expect(repository.run('render', 'docs', '--out', 'other')).toMatchObject(refusal('other/a.md is in the way'))
  expect(repository.read('other/a.md')).toBe('Mine')

  repository.run('render', 'docs', '--out', 'out')
  repository.write('out/a.md', 'Edited')
  expect(repository.run('render', 'docs', '--out', 'out')).toMatchObject(refusal('out/a.md was edited'))
  expect(repository.read('out/a.md')).toBe('Edited')
})

test('writes nothing where a request fails', () => {
  const repository = project({ 'docs/b.md': fence('file: gone.rs') })
  const { status, stderr } = repository.run('render', 'docs', '--out', 'out')
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^docs\/b\.md:2:.*\nNothing was written\.\n$/)])
  expect(existsSync(repository.path('out'))).toBe(false)
})

test('follows links within the project, and names what it leaves out', () => {
  const repository = project({ 'README.md': '# Read', '.env': 'KEY=1', 'docs/.env': 'KEY=2', '../far.txt': '' })
  const links = { 'index.md': '../README.md', 'key.txt': '../.env', 'far.txt': '../../far.txt', loop: '.', no: 'gone' }
  for (const [name, target] of Object.entries(links)) symlinkSync(target, repository.path(`docs/${name}`))
  const { status, stderr } = repository.run('render', 'docs', '--out', 'out')
  expect([status, stderr.match(/\S+$/gm)]).toEqual([0, ['.env', 'far.txt', 'key.txt', 'loop', 'no']])
  expect(namesIn(repository, 'out')).toEqual(['.sourcetable-build.json', 'a.md', 'index.md'])
  expect(repository.read('out/index.md')).toBe('# Read')
})

test.each([
  ['docs', 'add --out'],
  ['docs --out .', 'holds the pages themselves'],
  ['docs/a.md --out b.md', 'redirect'],
  ['docs --out out --format html', 'sourcetable build'],
])('render %s is bad usage', (line, fix) => {
  const result = project().run('render', ...line.split(' '))
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(fix) })
})
