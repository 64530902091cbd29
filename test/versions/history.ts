import { execFileSync } from 'node:child_process'
import { expect, onTestFinished } from 'vitest'
import { createEngine } from '../../src/index.js'
import { createRepository } from '../support/command.js'

const ENV = { ...process.env, GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' }

export const gitIn =
  (cwd) =>
  (...args) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.test', ...args], {
      cwd,
      env: ENV,
      encoding: 'utf8',
      stdio: 'pipe',
    }).trim()

/** An engine that lasts for one test. `rows` gives cells joined by spaces, and allows no problem. */
export async function engineAt(root, settings = {}) {
  const engine = await createEngine({ root, ...settings })
  onTestFinished(() => engine.dispose())
  const extract = (request, page) => engine.extract(request, { page })
  return {
    extract,
    render: (text, page) => engine.render(text, { page }),
    rows(request, page) {
      const { rows, problems } = extract(request, page)
      expect(problems).toEqual([])
      return rows.map((row) => Object.values(row).join(' ').trim())
    },
    problem(request, page) {
      const [first] = extract(request, page).problems
      return first && `${first.code}: ${first.message}`
    },
  }
}

/** A repository with a tagged commit for each entry of `releases`. A file that is `null` is removed. `today` is not committed. */
export async function createHistory(releases, settings) {
  const project = createRepository()
  const git = gitIn(project.root)
  git('init', '-q', '-b', 'main')
  function release(tag, files = {}) {
    for (const [name, content] of Object.entries(files)) {
      if (content === null) project.remove(name)
      else project.write(name, content)
    }
    if (tag === 'today') return
    git('add', '-A')
    git('commit', '-q', '--allow-empty', '-m', tag)
    if (tag !== 'HEAD') git('tag', tag)
  }
  for (const [tag, files] of Object.entries(releases)) release(tag, files)
  return { ...project, git, release, ...(await engineAt(project.root, settings)) }
}

export const enumOf = (members, name = 'Fault') => `export enum ${name} { ${members} }\n`
export const DATED = { file: 'a.ts', columns: ['name', 'added_in'] }
export const TWO_RELEASES = { 'v1.0': { 'a.ts': enumOf('Jam = 1') }, 'v2.0': { 'a.ts': enumOf('Jam = 2, Dry') } }
export const at = (ref, more) => ({ file: 'a.ts', ref, columns: ['name', 'value'], ...more })
