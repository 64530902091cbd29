import { Fault } from '../../../directives/problem.js'
import { suggest } from '../../../directives/suggest.js'
import type { FileSystem } from '../../file-system.js'
import { decode } from '../../node/decode.js'
import { runGit } from '../../node/git.js'
import type { Trail } from '../../sources/dependencies.js'
import { RefFiles } from './ref-files.js'
import { Store } from './store.js'

export interface Revision {
  /** As the user knows it: `v1.2.0`. */
  name: string
  /** Of a commit, or of a tag that leads to one. */
  id: string
}

/** A name, and then steps to an ancestor: `v1.2`, `origin/main`, `HEAD~2`. Not `main@{yesterday}`, which drifts. */
const REF = /^(?![-/.])(?!.*(?:\.\.|@\{))([^\s\p{Cc}~^:?*[\\]+)(?:[~^]\d*)*$/u

const UNSHALLOW = '`git fetch --unshallow --tags` (with actions/checkout, set `fetch-depth: 0`)'

/** A repository's refs. Git is asked once for each state of the files that hold them. */
export class Repository {
  readonly store: Store
  private readonly answers = new Map<string, { state: string; lines: string[] }>()

  constructor(
    readonly folder: string,
    private readonly system: FileSystem,
    onUse: () => void,
  ) {
    this.store = new Store(folder, onUse)
  }

  /** Throws `unknown-ref`. `trail` learns of the files whose change would move the ref. */
  resolve(ref: string, trail: Trail): Revision {
    const name = REF.exec(ref)?.[1]
    if (!name) throw new Fault('unknown-ref', `${JSON.stringify(ref)} is not a ref. Name a tag, a branch or a commit.`)
    const files = this.refFiles(trail)
    const isShallow = files.shallowEnds.length > 0
    const found = this.find(files, ref, name === '@' ? 'HEAD' : name)
    if (found) return found
    const names = runGit(this.folder, ['for-each-ref', '--format=%(refname:lstrip=2)'])
    const fix = isShallow ? `The clone is shallow; run ${UNSHALLOW}` : 'If the remote has it, run `git fetch --tags`'
    const near = names.includes(`origin/${name}`) ? ` Did you mean "origin/${name}"?` : suggest(name, names)
    // In `HEAD~5` the name is right, and the history too short.
    const hint = name !== 'HEAD' && !names.includes(name) && near.startsWith(' Did') ? near : ''
    throw new Fault('unknown-ref', `No tag, branch or commit "${ref}" in this clone.${hint} ${fix}.`)
  }

  /** Nothing before the first commit. */
  head(trail: Trail): Revision | undefined {
    return this.find(this.refFiles(trail), 'HEAD', 'HEAD')
  }

  /** The tags in the history of a commit. Throws `unknown-ref` where a shallow clone has cut that history. */
  tagsBefore({ id }: Revision, trail: Trail): Revision[] {
    const files = this.refFiles(trail)
    files.addTags()
    const ends = files.shallowEnds
    const roots = ends.length > 0 ? this.ask(files, ['rev-list', '--max-parents=0', id, '--']) : []
    const cut = this.store.read(roots.filter((root) => ends.includes(root)))
    if (cut.some((commit) => !commit || /^tree \w+\nparent /.test(decode(commit.content)?.text ?? '')))
      throw new Fault('unknown-ref', `"added_in" needs all of the history, but the clone is shallow. Run ${UNSHALLOW}.`)
    const format = '--format=%(objectname) %(refname:lstrip=2)'
    return this.ask(files, ['for-each-ref', `--merged=${id}`, format, 'refs/tags']).map((line) => {
      const [id = '', name = ''] = line.split(' ')
      return { id, name }
    })
  }

  /** Makes `trail` follow the arrival of objects. */
  awaitFetch(trail: Trail): void {
    this.refFiles(trail).addFetches()
  }

  /** `name` is the ref without its steps to an ancestor. */
  private find(files: RefFiles, ref: string, name: string): Revision | undefined {
    files.addRef(name)
    const [line = ''] = this.ask(files, ['cat-file', '--batch-check'], `${ref}^{commit}\n`)
    const id = /^(\w+) commit \d+$/.exec(line)?.[1]
    if (id) return { name: ref, id }
    // A fetch can bring a commit and move no ref.
    this.answers.clear()
    files.addFetches()
    return undefined
  }

  private refFiles(trail: Trail): RefFiles {
    const files = new RefFiles(this.system, this.folder)
    trail.used.add(files.trail)
    return files
  }

  private ask({ state }: RefFiles, args: string[], input?: string): string[] {
    const key = `${args.join(' ')} ${input}`
    const kept = this.answers.get(key)
    if (kept?.state === state) return kept.lines
    const lines = runGit(this.folder, args, input)
    this.answers.set(key, { state, lines })
    return lines
  }
}
