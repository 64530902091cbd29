import { expect, test } from 'vitest'
import { createRepository, fence } from '../support/command.js'

test('control characters from a source reach neither the terminal nor an annotation', () => {
  const { run } = createRepository({
    'a.rs': 'enum A {\n  /// Clears \x1b[2J and \x9b2J\n  B\n}\n',
    'b.rs': 'enum A { B \x1b[2J ? }',
    'page.md': fence('file: a.rs') + fence('file: b.rs'),
  })
  for (const line of ['render page.md', 'check --format github', 'symbols --tree a.rs']) {
    const { stdout, stderr } = run(...line.split(' '))
    expect(stdout, line).toContain('2J')
    expect(stdout + stderr, line).not.toMatch(/[^\P{Cc}\n]/u)
  }
  const { stdout } = run('extract', 'a.rs', '--format', 'json')
  expect(stdout).not.toMatch(/[^\P{Cc}\n]/u)
  expect(JSON.parse(stdout).rows[0].comment).toBe('Clears \x1b[2J and \x9b2J')
})

test("an annotation's path starts at the repository's root, wherever the command runs", () => {
  const { runWith, path } = createRepository({ 'site/docs/page.md': fence('file: gone.rs') })
  expect(runWith({ cwd: path('site') }, 'check', '--format', 'github').stdout).toContain('file=site/docs/page.md,')
})

test('an internal error is a short message', () => {
  const { runWith, path } = createRepository({
    'a.rs': 'enum A { B }',
    'fail.cjs': "process.stdout.write = () => { throw new TypeError('out of order') }",
  })
  const env = { ...process.env, NODE_OPTIONS: `--require ${path('fail.cjs')}` }
  const { status, stderr } = runWith({ env }, 'extract', 'a.rs', '--format', 'json')
  expect(status).toBe(2)
  expect(stderr).toMatch(/^sourcetable: internal error: out of order\n[^\n]{1,200}\n$/)
})
