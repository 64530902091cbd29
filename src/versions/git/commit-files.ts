import { dirname, join, relative, resolve } from 'pathe'
import type { EntryKind, FileSystem } from '../../file-system.js'
import { decode } from '../../node/decode.js'
import { isInside } from '../../sources/access.js'
import type { Store, Tree, TreeEntry } from './store.js'

/** As many as Linux follows. */
const MOST_LINKS = 40

/** Queries and grammars belong to the request and not to the source, so today's are used where they exist. */
const TOOLING = /\.(?:scm|wasm)$/

/** A file or folder of the commit, under its path with no symlinks. */
export interface Entry extends TreeEntry {
  path: string
  store: Store
}

export interface Surroundings {
  /** Today's files. */
  system: FileSystem
  /** The objects of a submodule that is checked out in this folder. */
  storeAt(folder: string): Store | undefined
  /** A larger file gives its size and no content. */
  mostBytes: number
}

/**
 * The files of one commit, at the paths that a checkout would give them. So the root guard, globs and imports work on
 * it unchanged. Outside the repository there is no history, and no file exists.
 */
export class CommitFiles implements FileSystem {
  /** A path whose object the clone lacks. Readers skip an unreadable import, so the caller must check this. */
  lacking?: Entry
  readonly root: Entry
  private readonly found = new Map<string, { path: string; entry?: Entry }>()

  constructor(
    store: Store,
    commit: string,
    private readonly around: Surroundings,
  ) {
    this.root = { kind: 'folder', id: commit, path: store.folder, store }
  }

  stat(path: string): { kind: EntryKind; size: number } | undefined {
    if (this.isTodays(path)) return this.around.system.stat(path)
    const { entry } = this.find(path)
    if (entry?.kind !== 'file') return entry && { kind: 'folder', size: 0 }
    const sizeOf = () => this.blob(entry)?.size ?? 0
    // Git reports a size only by reading the object, and most callers want just the kind.
    return {
      kind: 'file',
      get size() {
        return sizeOf()
      },
    }
  }

  read(path: string): Uint8Array | string {
    if (this.isTodays(path)) return this.around.system.read(path)
    const { entry } = this.find(path)
    const blob = entry?.kind === 'file' ? this.blob(entry) : undefined
    if (!blob) throw Object.assign(new Error(`No file ${path}`), { code: 'ENOENT' })
    return blob.content
  }

  list(folder: string): { name: string; kind: EntryKind }[] {
    const { entry } = this.find(folder)
    const tree = entry && entry.kind !== 'file' ? this.treeOf(entry) : []
    return [...tree].map(([name, { kind }]) => ({ name, kind: kind === 'submodule' ? 'folder' : kind }))
  }

  realPath(path: string): string {
    return this.isTodays(path) ? (this.around.system.realPath?.(path) ?? path) : this.find(path).path
  }

  /** The same in two commits only if reading the file gives the same. Nothing for a file that is read from today. */
  idOf(path: string): string | undefined {
    if (this.isTodays(path)) return undefined
    const found = this.find(path)
    return `${found.entry?.kind === 'file' ? found.entry.id : found.entry?.kind} ${found.path === path ? '' : found.path}`
  }

  treeOf(folder: Entry): Tree {
    const store = folder.kind === 'submodule' ? this.around.storeAt(folder.path) : folder.store
    const tree = store?.tree(folder.id)
    if (store && !tree) this.lacking ??= folder
    return tree ?? new Map()
  }

  childOf(folder: Entry, name: string): Entry | undefined {
    const child = folder.kind === 'file' ? undefined : this.treeOf(folder).get(name)
    const store = (folder.kind === 'submodule' && this.around.storeAt(folder.path)) || folder.store
    return child && { ...child, path: `${folder.path.replace(/\/$/, '')}/${name}`, store }
  }

  private isTodays(path: string): boolean {
    return TOOLING.test(path) && this.around.system.stat(path) !== undefined
  }

  private blob(entry: Entry) {
    const blob = entry.store.blob(entry.id, this.around.mostBytes)
    if (!blob) this.lacking ??= entry
    return blob
  }

  /** Follows the commit's own symlinks. The path is resolved as far as it exists. */
  private find(path: string, links = 0): { path: string; entry?: Entry } {
    if (path === this.root.path) return { path, entry: this.root }
    let found = this.found.get(path)
    if (found) return found
    if (/\/\.{0,2}(?:\/|$)/.test(path) && resolve(path) !== path) return this.find(resolve(path), links)
    if (!isInside(this.root.path, path)) return this.findOutside(path, links)
    const parent = this.find(dirname(path), links)
    const name = path.slice(path.lastIndexOf('/') + 1)
    const entry = parent.entry && this.childOf(parent.entry, name)
    found = { path: entry?.path ?? join(parent.path, name), entry }
    if (entry?.kind === 'link') {
      const target = decode(this.blob(entry)?.content ?? '')?.text
      found = target && links < MOST_LINKS ? this.find(resolve(parent.path, target), links + 1) : { path: entry.path }
    }
    this.found.set(path, found)
    return found
  }

  /** A path outside may still lead into the repository, through a symlink above it: macOS has /tmp for /private/tmp. */
  private findOutside(path: string, links: number): { path: string; entry?: Entry } {
    const { system } = this.around
    for (let above = path; above !== dirname(above); above = dirname(above)) {
      if (system.stat(above) && system.realPath?.(above) === this.root.path)
        return this.find(join(this.root.path, relative(above, path)), links)
    }
    return { path }
  }
}
