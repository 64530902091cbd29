import { randomUUID } from 'node:crypto'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'pathe'

/** One for the process: Eleventy runs an edited config again, but keeps the watch targets of the first run. */
let path: string | undefined

/** A file whose change has Eleventy build again. Inside the site, a line in `.gitignore` would keep it from being watched. */
export function signalFile(): { path: string; send(): void } {
  const file = path ?? create()
  path = file
  return { path: file, send: () => writeFileSync(file, randomUUID()) }
}

function create(): string {
  const folder = mkdtempSync(join(tmpdir(), 'sourcetable-'))
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }))
  const file = join(folder, 'sources')
  writeFileSync(file, '')
  return file
}
