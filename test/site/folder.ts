import { mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'pathe'
import { onTestFinished } from 'vitest'

/** A project on disk that holds `files`, a map of path to content. It is removed when the test ends. */
export function createFolder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'sourcetable-')))
  const path = (name = '') => join(root, name)
  const remove = (name) => rmSync(path(name), { recursive: true, force: true })
  function write(name, content) {
    mkdirSync(dirname(path(name)), { recursive: true })
    writeFileSync(path(name), content)
  }
  function saveAtomically(name, content) {
    write(`${name}.tmp`, content)
    renameSync(path(`${name}.tmp`), path(name))
  }
  mkdirSync(path('.git'))
  for (const [name, content] of Object.entries(files)) write(name, content)
  onTestFinished(() => remove(''))
  return { path, write, saveAtomically, remove }
}
