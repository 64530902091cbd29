import { spawn, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

export const COMMAND = fileURLToPath(new URL('../../dist/cli.cjs', import.meta.url))

/** A repository on disk that lasts for one test, with the built command to run in it. `../x` lies outside it. */
export function createRepository(files = {}) {
  const outer = realpathSync(mkdtempSync(join(tmpdir(), 'sourcetable-')))
  const root = join(outer, 'project')
  onTestFinished(() => rmSync(outer, { recursive: true, force: true }))
  mkdirSync(join(root, '.git'), { recursive: true })
  const path = (name) => join(root, name)
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true })
    writeFileSync(path(name), content)
  }
  for (const [name, content] of Object.entries(files)) write(name, content)
  const env = { ...process.env, XDG_CACHE_HOME: join(outer, 'cache') }
  const runWith = (options, ...args) =>
    spawnSync(process.execPath, [COMMAND, ...args], { cwd: root, env, encoding: 'utf8', timeout: 50_000, ...options })
  return {
    root,
    path,
    write,
    saveAtomically(name, content) {
      write(`${name}.tmp`, content)
      renameSync(path(`${name}.tmp`), path(name))
    },
    remove: (name) => rmSync(path(name), { recursive: true }),
    read: (name) => readFileSync(path(name), 'utf8'),
    run: (...args) => runWith({}, ...args),
    runWith,
    start(...args) {
      const child = spawn(process.execPath, [COMMAND, ...args], { cwd: root })
      onTestFinished(() => void child.kill())
      return child
    },
  }
}

export const fence = (body) => `\`\`\`sourcetable\n${body}\n\`\`\`\n`
