import { resolve } from 'pathe'
import { isFatal, type Problem } from '../../directives/problem.js'
import type { Core } from '../../src/core.js'
import type { Page } from '../../src/page/page.js'
import type { EngineOptions } from '../../src/settings.js'
import type { Dependencies } from '../../src/sources/dependencies.js'
import { stampOf } from '../live/stamp.js'
import { loadSettings } from '../setup/config.js'
import { withImports } from '../setup/config-imports.js'
import { findConfig } from '../setup/config-paths.js'

/** The result of filling one page. */
export interface Outcome {
  path?: string
  problems: Problem[]
  dependencies: Dependencies
  /** `Date.now()` from before anything was read. */
  readAt: number
  /** There are errors, and the settings do not let a build go on. */
  failed: boolean
}

/** The engine inside a host: nothing of it is loaded before `start`, and from then on it works synchronously. */
export class Filler {
  private starting?: { configStamp: string; done: Promise<void> }
  private started?: { core: Core; folder: string; configFiles: string[] }

  constructor(private readonly options: EngineOptions) {}

  /** Call it before each page where the host can wait: it is cheap, and takes up an edit of the config file. */
  start(folder: string): Promise<void> {
    const home = this.options.root ?? folder
    const config = this.options.files ? undefined : findConfig(resolve(home))
    const configFiles = config ? withImports(config) : []
    const configStamp = configFiles.map((file) => `${file} ${stampOf(file, 'files')}`).join('\n')
    if (this.starting?.configStamp !== configStamp) this.starting = { configStamp, done: this.load(home, configFiles) }
    return this.starting.done
  }

  /** A page without a path names its files from `folder`, or else from the folder given to `start`. */
  fill(place: { path?: string; folder?: string }, work: (page: Page) => void): Outcome {
    if (!this.started) throw new Error('sourcetable: a page was rendered before the engine had started.')
    const { core, folder, configFiles } = this.started
    const readAt = Date.now()
    const page = core.page({ path: place.path, folder: place.folder ?? folder })
    work(page)
    const { files, folders } = page.dependencies()
    return {
      path: place.path,
      problems: page.problems,
      dependencies: { files: [...files, ...configFiles], folders },
      readAt,
      failed: core.options.onError !== 'warn' && page.problems.some((problem) => isFatal(problem, core.options)),
    }
  }

  private async load(folder: string, configFiles: string[]): Promise<void> {
    const [settings, { Core }] = await Promise.all([loadSettings(folder, this.options), import('../../src/core.js')])
    const core = await Core.start(settings)
    this.started?.core.trees.clear()
    this.started = { core, folder, configFiles }
  }
}
