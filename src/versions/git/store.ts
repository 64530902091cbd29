import { type GitObject, GitObjects, treeEntries } from '../../node/git-objects.js'

export interface TreeEntry {
  kind: 'file' | 'folder' | 'link' | 'submodule'
  id: string
}
export type Tree = Map<string, TreeEntry>

const KINDS: Record<string, TreeEntry['kind']> = {
  40000: 'folder',
  '040000': 'folder',
  120000: 'link',
  160000: 'submodule',
}

/** Files are kept up to this many bytes, since they are read ahead in batches. */
const MOST_KEPT_BYTES = 16 * 1024 * 1024

/** The objects of one repository, by id. An id is a hash of its content, so what is kept here can't go stale. */
export class Store {
  private readonly objects: GitObjects
  private readonly trees = new Map<string, Tree>()
  private readonly blobs = new Map<string, GitObject>()
  private keptBytes = 0

  /** `onUse` is called before each read from git. */
  constructor(
    readonly folder: string,
    private readonly onUse: () => void,
  ) {
    this.objects = new GitObjects(folder)
  }

  /** The tree with this id, or that of this commit or tag. Nothing where the clone lacks it. */
  tree(id: string): Tree | undefined {
    if (!this.trees.has(id)) this.loadTrees([id])
    return this.trees.get(id)
  }

  /** Reads many trees in one exchange with git. */
  loadTrees(ids: string[]): void {
    const wanted = [...new Set(ids)].filter((id) => !this.trees.has(id))
    for (const [index, object] of this.read(wanted.map((id) => `${id}^{tree}`)).entries()) {
      if (!object) continue
      const entries = treeEntries(object).map(
        ({ name, mode, id }) => [name, { kind: KINDS[mode] ?? 'file', id }] as const,
      )
      this.trees.set(wanted[index] as string, new Map(entries))
    }
  }

  blob(id: string, mostBytes: number): GitObject | undefined {
    if (!this.blobs.has(id)) this.loadBlobs([id], mostBytes)
    return this.blobs.get(id)
  }

  /** Reads many files in one exchange with git. */
  loadBlobs(ids: string[], mostBytes: number): void {
    if (this.keptBytes > MOST_KEPT_BYTES) this.dropBlobs()
    const wanted = [...new Set(ids)].filter((id) => !this.blobs.has(id))
    for (const object of this.read(wanted, mostBytes)) {
      if (object) this.blobs.set(object.id, object)
      this.keptBytes += object?.content.length ?? 0
    }
  }

  /** Loads some paths of many commits, with one exchange for each level of folders. `paths` are from the top. */
  readAhead(commits: string[], paths: string[], mostBytes: number): void {
    let level = commits.flatMap((id) => paths.map((path) => ({ id, names: path.split('/') })))
    const files: string[] = []
    while (level.length > 0) {
      this.loadTrees(level.map(({ id }) => id))
      level = level.flatMap(({ id, names: [name = '', ...names] }) => {
        const entry = this.trees.get(id)?.get(name)
        if (entry?.kind === 'file') files.push(entry.id)
        return entry?.kind === 'folder' && names.length > 0 ? { id: entry.id, names } : []
      })
    }
    this.loadBlobs(files, mostBytes)
  }

  read(names: string[], mostBytes?: number): (GitObject | undefined)[] {
    this.onUse()
    return this.objects.read(names, mostBytes)
  }

  open(): void {
    this.onUse()
    this.objects.open()
  }

  release(): void {
    this.objects.close()
    this.trees.clear()
    this.dropBlobs()
  }

  private dropBlobs(): void {
    this.blobs.clear()
    this.keptBytes = 0
  }
}
