import { createHash, randomUUID } from 'node:crypto'
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'pathe'
import { disk } from '../../../src/node/disk.js'
import type { Dependencies } from '../../../src/sources/dependencies.js'
import { lastChange, type PathKind, stampOf } from '../../live/stamp.js'
import type { Outcome } from '../filler.js'

type Entry = [kind: PathKind, path: string, fingerprint: string]

/** No fingerprint equals this, so the next run starts afresh. */
const SPOILED: Entry = ['files', '', 'spoiled']

function fingerprintOf(kind: PathKind, path: string): string {
  const isFile = kind === 'files' && disk.stat(path)?.kind === 'file'
  return createHash('sha256')
    .update(isFile ? disk.read(path) : stampOf(path, kind))
    .digest('base64')
}

/**
 * Astro keeps each rendered `.md` entry until its text or the config changes. `stamp` appears in the config, and holds
 * only while all that those pages read is the same. The file is a header, then a line for each path; lines are only
 * appended, so a dev server and a build can share it. When in any doubt, the stamp is a new one.
 */
export class Ledger {
  stamp = ''
  private readonly lines = new Set<string>()
  private readonly paths: Dependencies = { files: [], folders: [] }

  /** @param setup All else that a table depends on: our version and the settings. */
  constructor(
    private readonly file: string,
    private readonly setup: string,
  ) {
    if (!this.resume()) this.renew()
  }

  /** What the pages in Astro's cache were made from. */
  inherited(): Dependencies {
    return this.paths
  }

  renew(): void {
    this.stamp = randomUUID()
    this.lines.clear()
    try {
      mkdirSync(dirname(this.file), { recursive: true })
      writeFileSync(this.file, `${JSON.stringify([this.stamp, this.setup])}\n`)
    } catch {
      // No later run will compute this stamp, so none will trust what is cached under it.
    }
  }

  add({ dependencies, problems, readAt }: Outcome): void {
    // A cached page would not report its problems again.
    if (problems.length > 0) this.spoil()
    try {
      for (const kind of ['files', 'folders'] as const) {
        for (const path of dependencies[kind]) {
          const entry: Entry = [kind, path, fingerprintOf(kind, path)]
          this.append(lastChange(path) > readAt ? SPOILED : entry)
        }
      }
    } catch {
      this.spoil()
    }
  }

  spoil(): void {
    this.append(SPOILED)
  }

  private append(entry: Entry): void {
    const line = JSON.stringify(entry)
    if (this.lines.has(line)) return
    this.lines.add(line)
    try {
      appendFileSync(this.file, `${line}\n`)
    } catch {
      // `resume` does not trust a file that can't be written.
    }
  }

  private resume(): boolean {
    try {
      const [header = '', ...lines] = readFileSync(this.file, 'utf8').trimEnd().split('\n')
      const [stamp, setup] = JSON.parse(header)
      const entries: Entry[] = lines.map((line) => JSON.parse(line))
      if (setup !== this.setup || entries.some(([kind, path, was]) => was !== fingerprintOf(kind, path))) return false
      appendFileSync(this.file, '')
      this.stamp = stamp
      for (const line of lines) this.lines.add(line)
      for (const [kind, path] of entries) this.paths[kind].push(path)
      return true
    } catch {
      return false
    }
  }
}
