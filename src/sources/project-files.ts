import { basename, dirname, join, normalize, relative } from 'pathe'
import { attempt, Fault } from '../../directives/problem.js'
import { suggest } from '../../directives/suggest.js'
import type { FolderEntry } from '../../grammars/model/index.js'
import type { FileSystem } from '../file-system.js'
import { type Decoded, decode } from '../node/decode.js'
import type { Limits } from '../settings.js'
import { createGuard, isInside } from './access.js'
import type { Trail } from './dependencies.js'

/** The files under one project root, as a page may see them. Every read is guarded, and recorded before it is tried. */
export class ProjectFiles {
  readonly root: string
  private readonly guard: ReturnType<typeof createGuard>
  private readonly realPaths = new Map<string, string>()
  private readonly texts = new Map<string, Decoded>()
  private readonly admitted = new Set<string>()
  private readonly listings = new Map<string, FolderEntry[]>()

  constructor(
    readonly system: FileSystem,
    root: string,
    allow: string[],
    readonly limits: Limits,
  ) {
    this.root = this.realPath(root)
    this.guard = createGuard(this.root, allow, (path) => this.realPath(path))
  }

  /** Resolves as much of the path as exists. */
  realPath(path: string): string {
    let real = this.realPaths.get(path)
    if (real !== undefined) return real
    try {
      real = normalize(this.system.realPath?.(path) ?? path)
    } catch {
      real = dirname(path) === path ? path : join(this.realPath(dirname(path)), basename(path))
    }
    this.realPaths.set(path, real)
    return real
  }

  /** The path as messages and the `file` field show it. */
  label(path: string): string {
    return relative(this.root, path) || '.'
  }

  admit(path: string, kind: 'file' | 'folder', trail: Trail): void {
    const real = this.realPath(path)
    const verdict = kind === 'file' && this.admitted.has(path) ? 'allowed' : this.guard(real, kind)
    const record = kind === 'file' ? trail.files : trail.folders
    if (verdict === 'allowed') {
      record.add(path).add(real)
      if (kind === 'file') this.admitted.add(path)
      return
    }
    // A link that points outside may be fixed.
    if (real !== path && isInside(this.root, path)) record.add(path)
    const reason =
      verdict === 'secret'
        ? 'may hold secrets'
        : `${real === path ? 'is' : 'links to a place'} outside the project root`
    throw new Fault(
      'outside-root',
      `${this.label(path)} ${reason}. If pages may read it, add it to the setting "allow".`,
    )
  }

  /** Whether a path exists and pages may read it. */
  isThere(path: string): boolean {
    return this.guard(this.realPath(path), 'file') === 'allowed' && this.system.stat(path) !== undefined
  }

  /** A file is read once, so that all who ask see the same text. */
  read(path: string, trail: Trail): Decoded {
    this.admit(path, 'file', trail)
    const decoded = this.texts.get(path) ?? this.decode(path)
    this.texts.set(path, decoded)
    return decoded
  }

  /** As `read`, for a file that may well be absent: explaining why would take longer than reading one. */
  readIfThere(path: string, trail: Trail): Decoded | undefined {
    return attempt([], undefined, () => {
      this.admit(path, 'file', trail)
      return this.texts.has(path) || this.system.stat(path) ? this.read(path, trail) : undefined
    })
  }

  private decode(path: string): Decoded {
    const label = this.label(path)
    const stat = this.system.stat(path)
    if (!stat) throw new Fault('file-not-found', `No file ${label}.${this.nearMatch(path)}`)
    if (stat.kind === 'folder')
      throw new Fault('unreadable-file', `${label} is a folder. Name a file, or a glob such as "${basename(path)}/*".`)
    if (stat.kind !== 'file') throw new Fault('unreadable-file', `${label} is a pipe or a device. Name a regular file.`)
    if (stat.size > this.limits.sourceBytes) {
      const fix = 'Name a smaller file, or raise the setting "limits.sourceBytes".'
      throw new Fault(
        'limit-exceeded',
        `${label} has ${stat.size} bytes; the limit is ${this.limits.sourceBytes}. ${fix}`,
      )
    }
    const decoded = decode(this.bytesOf(path))
    if (!decoded)
      throw new Fault('unreadable-file', `${label} is a binary file. Name the source that it was built from.`)
    return decoded
  }

  /** A file that the settings name, and not a page: it may be anywhere. */
  readTrusted(path: string, trail: Trail): Uint8Array | string {
    trail.files.add(path)
    if (this.system.stat(path)?.kind === 'file') return this.bytesOf(path)
    throw new Fault('file-not-found', `No file ${this.label(path)}, which the settings name. Fix the path there.`)
  }

  /** Sorted by code unit, with symlinks as what they point to. Empty where there is no such folder. */
  list(folder: string, trail: Trail): FolderEntry[] {
    this.admit(folder, 'folder', trail)
    return this.entriesOf(folder)
  }

  private entriesOf(folder: string): FolderEntry[] {
    let entries = this.listings.get(folder)
    if (entries) return entries
    try {
      entries = (this.system.stat(folder)?.kind === 'folder' ? this.system.list(folder) : [])
        .map(({ name, kind }) => ({ name, kind: kind === 'link' ? this.system.stat(join(folder, name))?.kind : kind }))
        .filter((entry): entry is FolderEntry => entry.kind === 'file' || entry.kind === 'folder')
        .sort((a, b) => (a.name < b.name ? -1 : 1))
    } catch (error) {
      throw this.unreadable(folder, error)
    }
    this.listings.set(folder, entries)
    return entries
  }

  private bytesOf(path: string): Uint8Array | string {
    try {
      return this.system.read(path)
    } catch (error) {
      throw this.unreadable(path, error)
    }
  }

  private unreadable(path: string, error: unknown): Fault {
    const { code, message } = error as NodeJS.ErrnoException
    if (code === 'ENOENT') return new Fault('file-not-found', `No file ${this.label(path)}.`)
    return new Fault('unreadable-file', `Can't read ${this.label(path)} (${code ?? message}). Check its permissions.`)
  }

  private nearMatch(path: string): string {
    const folder = dirname(path)
    if (this.guard(this.realPath(folder), 'folder') !== 'allowed') return ''
    const names = this.entriesOf(folder).map(({ name }) => name)
    const hint = suggest(basename(path), names)
    return hint.startsWith(' Did') ? hint : ' Paths are relative to the page; "@/" is the project root.'
  }
}
