import { dirname, resolve } from 'pathe'
import { BUILT_IN_LANGUAGES } from '../grammars/registry.js'
import type { FileSystem } from './file-system.js'
import { disk } from './node/disk.js'
import { startRuntime } from './node/runtime.js'
import { Page, type PageOptions } from './page/page.js'
import { Languages } from './parse/languages.js'
import { ownLanguage } from './parse/own-languages.js'
import { Project } from './parse/project.js'
import { Trees } from './parse/trees.js'
import { DEFAULT_LIMITS, type EngineOptions } from './settings.js'
import { ProjectFiles } from './sources/project-files.js'
import { findRepository } from './sources/source-url.js'
import type { SheetStore } from './table/sweep/kept-sheets.js'
import type { HistorySlot } from './versions/history.js'

/**
 * The engine as our plugins and commands use it. Between snapshots it keeps only syntax trees, sheets and git objects,
 * all keyed on content.
 */
export class Core {
  readonly languages: Languages
  readonly system: FileSystem
  readonly trees = new Trees()
  readonly history: HistorySlot = {}
  readonly sheets: SheetStore = new Map()

  private constructor(readonly options: EngineOptions) {
    const own = Object.entries(options.languages ?? {}).map(([id, setting]) => ownLanguage(id, setting))
    this.languages = new Languages([
      ...own,
      ...BUILT_IN_LANGUAGES.filter(({ id }) => !own.some((other) => other.id === id)),
    ])
    this.system = options.files ?? disk
  }

  static async start(options: EngineOptions = {}): Promise<Core> {
    await startRuntime()
    return new Core(options)
  }

  /** A page that sees the files as they are now. */
  page(options: PageOptions): Page {
    return new Snapshot(this).page(options)
  }
}

/** The files at one moment: pages of one snapshot share all that is read and computed. */
export class Snapshot {
  private readonly projects = new Map<string, Project>()
  private readonly byFolder = new Map<string, Project>()

  constructor(private readonly core: Core) {}

  page(options: PageOptions): Page {
    const path = options.path === undefined ? undefined : resolve(options.path)
    const folder = path ? dirname(path) : resolve(options.folder ?? '.')
    const project = this.projectAt(folder)
    return new Page(project, this.core.options, this.core, {
      ...options,
      path,
      folder: project.files.realPath(folder),
    })
  }

  projectAt(folder: string): Project {
    let project = this.byFolder.get(folder)
    if (project) return project
    const { options, system, languages, trees } = this.core
    const root = resolve(options.root ?? findRepository(system, folder) ?? '.')
    const limits = { ...DEFAULT_LIMITS, ...options.limits }
    project =
      this.projects.get(root) ??
      new Project(new ProjectFiles(system, root, options.allow ?? [], limits), languages, trees)
    this.projects.set(root, project)
    this.byFolder.set(folder, project)
    return project
  }
}
