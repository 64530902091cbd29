import { join, resolve } from 'pathe'
import type { FileSystem } from '../../file-system.js'
import { decode } from '../../node/decode.js'
import { Trail } from '../../sources/dependencies.js'

/** Where git looks for a name, as gitrevisions(7) lists them. */
const placesOf = (name: string) => [
  ...(/^(?:[A-Z_]+$|refs\/)/.test(name) ? [name] : []),
  ...['', 'tags/', 'heads/', 'remotes/'].map((folder) => `refs/${folder}${name}`),
  `refs/remotes/${name}/HEAD`,
]

/**
 * Reads the files in `.git` that decide what a ref means, through the engine's file system. Git still resolves the
 * ref. But these files are what a watcher and the cache of `check` must follow, and git's answer holds for as long as
 * their `state` is the same.
 */
export class RefFiles {
  readonly trail = new Trail()
  /** The commits at which a shallow clone's history ends. */
  readonly shallowEnds: string[]
  private readonly contents: string[] = []
  /** A worktree has its own HEAD, and shares the other refs. */
  private readonly own: string
  private readonly shared: string

  constructor(
    private readonly system: FileSystem,
    repository: string,
  ) {
    const link = join(repository, '.git')
    const target = system.stat(link)?.kind === 'file' && /^gitdir: (.+)/.exec(this.read(link))?.[1]
    this.own = resolve(repository, target || '.git')
    this.shared = target ? resolve(this.own, this.read(join(this.own, 'commondir')).trim()) : this.own
    for (const name of ['packed-refs', 'reftable/tables.list', 'info/grafts']) this.read(join(this.shared, name))
    this.shallowEnds = this.read(join(this.shared, 'shallow')).split('\n').filter(Boolean)
    if (this.own !== this.shared) this.read(join(this.own, 'reftable/tables.list'))
  }

  get state(): string {
    return this.contents.join('\0')
  }

  addRef(name: string): void {
    const places = new Set(placesOf(name))
    for (const place of places) {
      const text = this.read(join(place.startsWith('refs/') ? this.shared : this.own, place))
      const target = /^ref: (refs\/\S+)/.exec(text)?.[1]
      if (target && !target.includes('..')) places.add(target)
    }
  }

  addTags(folder = join(this.shared, 'refs/tags')): void {
    this.trail.folders.add(folder)
    for (const { name, kind } of this.system.stat(folder)?.kind === 'folder' ? this.system.list(folder) : []) {
      if (kind === 'folder') this.addTags(join(folder, name))
      else this.read(join(folder, name))
    }
  }

  /** What a fetch changes, even one that moves no ref. */
  addFetches(): void {
    this.trail.files.add(join(this.own, 'FETCH_HEAD'))
    this.trail.folders.add(join(this.shared, 'objects/pack'))
  }

  private read(path: string): string {
    this.trail.files.add(path)
    let text = ''
    try {
      if (this.system.stat(path)?.kind === 'file') text = decode(this.system.read(path))?.text ?? ''
    } catch {
      // Git has just removed it, as it does with a lock file. The folder's or the file's change is then reported.
    }
    this.contents.push(path, text)
    return text
  }
}
