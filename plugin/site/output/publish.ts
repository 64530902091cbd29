import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'pathe'
import { disk } from '../../../src/node/disk.js'
import { isInside } from '../../../src/sources/access.js'
import { RECORD, readRecord } from '../content/build-record.js'
import { realPath } from '../content/site-files.js'
import { GENERATOR } from '../theme/layout.js'
import type { OutputFiles } from './build-site.js'

/** The output can't be written. Its message is complete, and needs no stack. */
export class OutputError extends Error {}

const hashOf = (content: Buffer) => createHash('sha256').update(content).digest('hex').slice(0, 16)
const contentOf = (path: string) => (disk.stat(path)?.kind === 'file' ? readFileSync(path) : undefined)

/**
 * Brings a folder up to date with `files`, and leaves all that others put there as it is. Returns the names of the
 * optional files whose place another's file has. With `keepsEdits`, a file of ours that was since edited is another's.
 */
export function publish(files: OutputFiles, folder: string, { keepsEdits = false } = {}): string[] {
  const staged = new Map<string, string>()
  try {
    mkdirSync(folder, { recursive: true })
    const out = realPath(folder)
    const before = readRecord(out)
    if (keepsEdits) refuseEdited(files, out, before)
    const { record, skipped } = stage(files, out, before, staged)
    // Only now that every file is on the disk does any of them take the place of the last good output.
    for (const [path, draft] of staged) renameSync(draft, path)
    for (const [name, hash] of before) if (!files.has(name)) removeIfOurs(out, name, hash)
    writeFileSync(join(out, RECORD), `${JSON.stringify(Object.fromEntries(record), undefined, 2)}\n`)
    return skipped
  } catch (error) {
    for (const draft of staged.values()) rmSync(draft, { force: true })
    throw error instanceof OutputError ? error : new OutputError(`Can't write the site: ${(error as Error).message}`)
  }
}

export const skippedNote = (names: string[]): string =>
  `Left as they are, since no build wrote them: ${names.slice(0, 5).join(', ')}${names.length > 5 ? ', …' : ''}. Choose another output folder to publish the pages' markdown.`

function refuseEdited(files: OutputFiles, out: string, before: Map<string, unknown>): void {
  for (const [name, hash] of before) {
    const existing = files.has(name) && contentOf(join(out, name))
    if (existing && hashOf(existing) !== hash)
      throw new OutputError(`${join(out, name)} was edited. Move that change to the original, and remove this copy.`)
  }
}

function bytesOf(source: NonNullable<ReturnType<OutputFiles['get']>>): Buffer {
  if (typeof source === 'string') return Buffer.from(source)
  if ('bytes' in source) return source.bytes
  return 'optional' in source ? Buffer.from(source.optional) : readFileSync(source.copyOf)
}

function stage(files: OutputFiles, out: string, before: Map<string, unknown>, staged: Map<string, string>) {
  const record = new Map<string, string>()
  const skipped: string[] = []
  for (const [name, source] of files) {
    const path = join(out, name)
    const isOptional = typeof source !== 'string' && 'optional' in source
    const content = bytesOf(source)
    const existing = contentOf(path)
    const isOurs = existing ? before.has(name) || (!isOptional && existing.includes(GENERATOR)) : !disk.stat(path)
    if (isOurs) record.set(name, hashOf(content))
    if (existing?.equals(content)) continue
    if (!isOurs && isOptional) {
      skipped.push(name)
      continue
    }
    if (!isOurs) {
      throw new OutputError(`${path} is in the way, and no build wrote it. Remove it, or choose another output folder.`)
    }
    const draft = `${path}.${process.pid}.tmp`
    mkdirSync(dirname(path), { recursive: true })
    staged.set(path, draft)
    writeFileSync(draft, content)
  }
  return { record, skipped }
}

function removeIfOurs(out: string, name: string, hash: unknown): void {
  const path = resolve(out, name)
  const content = isInside(out, path) && realPath(path) === path && contentOf(path)
  if (!content || hashOf(content) !== hash) return
  rmSync(path)
  for (let folder = dirname(path); folder !== out && readdirSync(folder).length === 0; folder = dirname(folder)) {
    rmdirSync(folder)
  }
}
