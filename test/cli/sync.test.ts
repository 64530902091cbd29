import { spawnSync } from 'node:child_process'
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { COMMAND, createRepository } from '../support/command.js'

const region = (table = '') =>
  `<!-- sourcetable\nfile: e.rs\ncolumns: [name, comment]\n-->\n${table}<!-- /sourcetable -->\n`

test('check fails until sync has run, and a page that is up to date is not written', () => {
  const project = createRepository({ 'e.rs': 'enum E { A }', 'README.md': region() })
  expect(project.run('check')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^README\.md:1:1: .*\n.*missing row "A"/),
  })
  expect(project.run('sync').status).toBe(0)
  const { ino, mtimeMs } = statSync(project.path('README.md'))
  expect(project.run('sync').status).toBe(0)
  expect(statSync(project.path('README.md'))).toMatchObject({ ino, mtimeMs })
  expect(project.run('check').status).toBe(0)
})

test('a glob that no shell has expanded names pages', () => {
  const page = '<!-- sourcetable\nfile: "@/e.rs"\n-->\n<!-- /sourcetable -->\n'
  const { run } = createRepository({ 'e.rs': 'enum E { A }', 'docs/a/b.md': page, 'docs/c.rs': '', 'other.md': page })
  expect(run('sync', 'docs/**').stdout).toBe('Updated docs/a/b.md\nUpdated 1 of 1 page: 0 problems.\n')
  expect(run('check', 'docs/*.md')).toMatchObject({ status: 1, stderr: expect.stringContaining('No page docs/*.md') })
})

test('--prune drops a row that sync keeps', () => {
  const project = createRepository({
    'e.rs': 'enum E { A }',
    'README.md': region('| Name | Fix |\n|-|-|\n| B | mine |\n'),
  })
  expect(project.run('sync').status).toBe(1)
  expect(project.read('README.md')).toContain('mine')
  expect(project.run('sync', '--prune').status).toBe(0)
  expect(project.read('README.md')).not.toContain('mine')
})

test('keeps the encoding, line ends, mode and a symlink', () => {
  const project = createRepository({
    'e.rs': 'enum E {\n/// é `大` 小\nA }',
    'wide.txt': Buffer.from(`\ufeff${region().replaceAll('\n', '\r\n')}`, 'utf16le'),
    'legacy.md': Buffer.from(`caf\xe9 \x80\n\n${region()}`, 'latin1'),
  })
  symlinkSync('wide.txt', project.path('wide.md'))
  chmodSync(project.path('wide.txt'), 0o640)
  expect(project.run('sync').status).toBe(0)
  expect(readFileSync(project.path('wide.txt'), 'utf16le')).toMatch(/^\ufeff<!--[\s\S]*\r\n\| A \| é `大` 小 \|\r\n/)
  expect(statSync(project.path('wide.txt')).mode & 0o777).toBe(0o640)
  expect(lstatSync(project.path('wide.md')).isSymbolicLink()).toBe(true)
  expect(readFileSync(project.path('legacy.md'), 'latin1')).toMatch(
    /^caf\xe9 \x80\n[\s\S]*\| A \| \xe9 <code>&#22823;<\/code> &#23567; \|/,
  )
  expect(project.run('check').status).toBe(0)
})

test.skipIf(process.platform === 'win32')('a write that runs out of room leaves the page whole', () => {
  const page = `${'Mine. '.repeat(2000)}\n\n${region()}`
  const project = createRepository({ 'e.rs': 'enum E { A }', 'README.md': page })
  const limited = spawnSync('sh', ['-c', 'trap "" XFSZ; ulimit -f 4; exec "$0" "$1" sync', process.execPath, COMMAND], {
    cwd: project.root,
    encoding: 'utf8',
  })
  expect(limited).toMatchObject({ status: 1, stderr: expect.stringContaining('left as it was') })
  expect(project.read('README.md')).toBe(page)
  expect(readdirSync(project.root).sort()).toEqual(['.git', 'README.md', 'e.rs'])
})

test('--watch follows sources and new pages', async () => {
  const project = createRepository({ 'e.rs': 'enum E { A }', 'README.md': region() })
  const holds = (page, text) => expect.poll(() => project.read(page), { timeout: 30_000 }).toContain(text)
  project.start('sync', '--watch')
  await holds('README.md', '| A |')
  project.write('e.rs', 'enum E { A, B }')
  await holds('README.md', '| B |')
  project.write('new.md', region())
  await holds('new.md', '| B |')
})

test('writes through no symlink that leaves the root', () => {
  const page = region().replace('e.rs', '"@/e.rs"')
  const project = createRepository({ 'e.rs': 'enum E { A }', '../out/a.md': page })
  symlinkSync('../out/a.md', project.path('a.md'))
  symlinkSync('../out', project.path('docs'))
  for (const path of ['a.md', 'docs', 'docs/a.md'])
    expect(project.run('sync', path)).toMatchObject({ status: 1, stderr: expect.stringContaining('[outside-root]') })
  project.run('sync')
  expect(project.read('../out/a.md')).toBe(page)
})

test('--strict and the setting fail on a warning, whatever an earlier check found', () => {
  const requests = '```sourcetable\nfile: e.rs\n```\n'.repeat(50)
  const project = createRepository({ 'e.rs': 'enum E { A }', 'a.md': `${requests}\n\`\`\`source-table\n\`\`\`\n` })
  expect(project.run('check').status).toBe(0)
  expect(project.run('check', '--strict')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('ignored-request'),
  })
  expect(project.run('build', '--strict').status).toBe(1)
  project.write('sourcetable.config.json', '{ "strict": true }')
  expect([project.run('check').status, project.run('build').status]).toEqual([1, 1])
})
