import { join } from 'pathe'
import { Fault } from '../../directives/problem.js'
import type { FileSystem } from '../file-system.js'
import { Project } from '../parse/project.js'
import type { Trees } from '../parse/trees.js'
import type { Trail } from '../sources/dependencies.js'
import { ProjectFiles } from '../sources/project-files.js'
import { findRepository } from '../sources/source-url.js'
import { CommitFiles } from './git/commit-files.js'
import { Repository, type Revision } from './git/repository.js'
import { PassingTrees } from './passing-trees.js'

/** Git and the trees of old versions are released after this long without work. Windows can't repack while git reads. */
const IDLE_MILLISECONDS = 1000

/** The project as it is today, or as it was at a commit. */
export interface Version {
  project: Project
  /** Absent for today. */
  commit?: Revision & { files: CommitFiles }
}

/** Where an engine keeps its `History`, which is made, and its code loaded, only once a request needs it. */
export interface HistorySlot {
  history?: History
}

/** An engine's access to git. All that it keeps is keyed on content, or on the state of the refs. */
export class History {
  private readonly repositories = new Map<string, Repository>()
  private readonly held = new WeakMap<Project, Map<string, Version>>()
  private readonly byProject = new WeakMap<Project, Version>()
  private readonly trees: PassingTrees
  private readonly memos = new Map<unknown, unknown>()
  private idle?: NodeJS.Timeout

  constructor(
    private readonly system: FileSystem,
    private readonly allow: string[],
    lasting: Trees,
  ) {
    this.trees = new PassingTrees(lasting)
  }

  /** The repository that holds the project root, or else the page. */
  repositoryOf({ files }: Project, folder: string, trail: Trail): Repository {
    const found = findRepository(this.system, files.root) ?? findRepository(this.system, folder)
    if (found) return this.repositoryAt(found)
    trail.files.add(join(files.root, '.git'))
    throw new Fault('unknown-ref', `Versions are read from git, but ${files.root} is in no repository. Use a clone.`)
  }

  /** A version whose rows last as long as the request. The pages of one snapshot share it. */
  hold(today: Project, repository: Repository, revision: Revision): Version {
    const versions = this.held.get(today) ?? new Map<string, Version>()
    this.held.set(today, versions)
    const key = `${revision.name} ${revision.id}`
    const kept = versions.get(key)
    // After a missing object, a source may remember an import as absent.
    const version = kept && !kept.commit?.files.lacking ? kept : this.create(today, repository, revision, today.trees)
    versions.set(key, version)
    version.project.resume()
    return version
  }

  /** A version whose rows last only until the next call. Its files stay readable. */
  pass(today: Project, repository: Repository, revision: Revision): Version {
    this.stayOpen()
    return this.create(today, repository, revision, this.trees)
  }

  versionOf(project: Project): Version {
    return this.byProject.get(project) ?? { project }
  }

  memo<T>(make: () => T): T {
    if (!this.memos.has(make)) this.memos.set(make, make())
    return this.memos.get(make) as T
  }

  private create(today: Project, { store }: Repository, revision: Revision, trees: Trees): Version {
    const { root, limits } = today.files
    const files = new CommitFiles(store, revision.id, {
      system: this.system,
      mostBytes: limits.sourceBytes,
      storeAt: (folder) => (this.system.stat(join(folder, '.git')) ? this.repositoryAt(folder).store : undefined),
    })
    // A web host knows no `HEAD~2` or `origin/main`, and its HEAD is not ours.
    const link = /^(?:HEAD$|@|refs\/|origin\/|upstream\/)|[~^]/.test(revision.name) ? revision.id : revision.name
    const past = { link, idOf: (path: string) => files.idOf(path) }
    const project = new Project(new ProjectFiles(files, root, this.allow, limits), today.languages, trees, past)
    const version = { project, commit: { ...revision, files } }
    this.byProject.set(project, version)
    return version
  }

  private repositoryAt(folder: string): Repository {
    const repository = this.repositories.get(folder) ?? new Repository(folder, this.system, () => this.stayOpen())
    this.repositories.set(folder, repository)
    return repository
  }

  /** The engine is synchronous, so no tree is in use when a timer fires. */
  private stayOpen(): void {
    this.idle ??= setTimeout(() => {
      this.idle = undefined
      this.trees.clear()
      for (const { store } of this.repositories.values()) store.release()
    }, IDLE_MILLISECONDS).unref()
    this.idle.refresh()
  }
}
