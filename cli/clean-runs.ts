import { createHash, randomUUID } from 'node:crypto'
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join } from 'pathe'
import manifest from '../package.json' with { type: 'json' }
import type { FileSystem } from '../src/file-system.js'
import { disk } from '../src/node/disk.js'

/** A smaller run takes about as long as starting up, and is not worth a file. */
const FEWEST_REQUESTS = 50

type Operation = keyof Required<FileSystem>
type Journal = Record<Operation, Record<string, string>>

const digest = (content: Uint8Array | string) => createHash('sha256').update(content).digest('base64url')

/** An operation's outcome in short; a file's by its content, never its times. */
const summarise = (operation: Operation, result: unknown): string =>
  operation === 'read' ? digest(result as Uint8Array) : JSON.stringify(result ?? null)

function replay(operation: Operation, path: string): string {
  try {
    return summarise(operation, disk[operation]?.(path))
  } catch {
    return 'fails'
  }
}

/**
 * Remembers a `check` that found nothing, as the answer to every question that it asked the file system. A later run
 * with the same inputs that would get the same answers would find nothing too. Any doubt means a full run.
 */
export class CleanRuns {
  /** The disk, with each answer noted. */
  readonly files: FileSystem
  private readonly journal: Journal = { stat: {}, read: {}, list: {}, realPath: {} }
  private readonly path: string
  private readonly key: string
  private isUnchanged = true

  /** `name` says which runs replace one another; `inputs` is all else that the result depends on. */
  constructor(name: unknown, inputs: unknown) {
    const home = process.env.XDG_CACHE_HOME || join(homedir(), '.cache')
    this.path = join(home, 'sourcetable', `${digest(JSON.stringify(name))}.json`)
    // This module's file name holds a hash of all the code that it imports.
    this.key = digest(JSON.stringify([manifest.version, import.meta.url, process.version, inputs]))
    this.files = {
      stat: this.noting('stat'),
      read: this.noting('read'),
      list: this.noting('list'),
      realPath: this.noting('realPath'),
    }
  }

  /** The number of requests in the remembered run, if it still holds. */
  recall(): number | undefined {
    try {
      const [seal, body = ''] = readFileSync(this.path, 'utf8').split('\n')
      if (seal !== digest(this.key + body)) return undefined
      const { journal, requests } = JSON.parse(body) as { journal: Journal; requests: number }
      const holds = (operation: Operation) =>
        Object.entries(journal[operation]).every(([path, then]) => replay(operation, path) === then)
      return (['stat', 'realPath', 'list', 'read'] as const).every(holds) ? requests : undefined
    } catch {
      return undefined
    }
  }

  remember(requests: number): void {
    if (!this.isUnchanged || requests < FEWEST_REQUESTS) return
    const body = JSON.stringify({ journal: this.journal, requests })
    const temporary = `${this.path}.${randomUUID()}`
    try {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 })
      writeFileSync(temporary, `${digest(this.key + body)}\n${body}`)
      renameSync(temporary, this.path)
    } catch {
      // A cache that can't be written only costs time.
      if (disk.stat(temporary)) rmSync(temporary)
    }
  }

  private noting<Name extends Operation>(operation: Name): Required<FileSystem>[Name] {
    const answers: Record<string, string> = this.journal[operation]
    const note = (path: string, outcome: string) => {
      // Two answers to one question: a file changed during the run.
      if ((answers[path] ?? outcome) !== outcome) this.isUnchanged = false
      answers[path] = outcome
    }
    return ((path: string) => {
      try {
        const result = disk[operation]?.(path)
        note(path, summarise(operation, result))
        return result
      } catch (error) {
        note(path, 'fails')
        throw error
      }
    }) as Required<FileSystem>[Name]
  }
}
