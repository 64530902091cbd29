import { existsSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { createRepository, fence } from '../support/command.js'

/** A project whose clean run is on record. */
function remembered() {
  const project = createRepository({
    'src/a.ts': "import { BASE } from './base.js'\nexport enum A { X = BASE }",
    'src/base.ts': 'export const BASE = 1',
    'a.md': fence('file: src/*.ts\nsymbol: A\nwhere: {value: 1}').repeat(50),
  })
  expect(project.run('check').status).toBe(0)
  const [name] = readdirSync(project.path('../cache/sourcetable'))
  return { ...project, record: project.path(`../cache/sourcetable/${name}`) }
}

test('a run with nothing changed says the same, from the record', () => {
  const project = remembered()
  const { ino } = statSync(project.record)
  expect(project.run('check')).toMatchObject({ status: 0, stdout: expect.stringContaining('50 requests') })
  expect(statSync(project.record).ino).toBe(ino)
})

test.each([
  ['an imported value, with size and time kept', 'src/base.ts', 'export const BASE = 2', 'no-rows'],
  ['a new file that matches the glob', 'src/b.ts', 'enum A { Y }', 'ambiguous-symbol'],
  ['a new .gitignore', '.gitignore', 'a.ts', 'symbol-not-found'],
  ['the page', 'a.md', fence('file: gone.ts'), 'file-not-found'],
  ['the settings', 'sourcetable.config.json', '{"limits": {"sourceBytes": 1}}', 'limit-exceeded'],
])('a change of %s is seen', (_, name, content, code) => {
  const project = remembered()
  const before = statSync(project.path(name), { throwIfNoEntry: false })
  project.write(name, content)
  if (before) utimesSync(project.path(name), before.atime, before.mtime)
  expect(project.run('check')).toMatchObject({ status: 1, stderr: expect.stringContaining(code) })
})

test('a record that is corrupt or has no room changes no result, and --no-cache writes none', () => {
  const project = remembered()
  writeFileSync(project.record, 'x\n{"journal":{"stat":{},"read":{},"list":{},"realPath":{}},"requests":7}')
  expect(project.run('check').stdout).toContain('50 requests')
  rmSync(project.path('../cache'), { recursive: true })
  expect(project.run('check', '--no-cache').status).toBe(0)
  expect(existsSync(project.path('../cache'))).toBe(false)
  project.write('../cache', 'a file in the way')
  expect(project.run('check')).toMatchObject({ status: 0, stderr: '' })
})
