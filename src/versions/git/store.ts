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

/** The objects of one repository, by id. An id stands for its content, so what is kept here can't go stale. */
export class Store {
  private readonly objects: GitObjects
  private readonly trees = new Map<string, Tree>()
  private readonly blobs = new Map<string, GitObject>()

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

  /** Reads many files in one exchange with git. Only the latest batch is kept. */
  loadBlobs(ids: string[], mostBytes: number): void {
    this.blobs.clear()
    for (const object of this.read(ids, mostBytes)) if (object) this.blobs.set(object.id, object)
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
    this.blobs.clear()
  }
}
