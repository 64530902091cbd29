import { createHash, randomUUID } from 'node:crypto'
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { LoaderContext } from './webpack.js'

/** In the site's folder, for hosts that have no folder of generated files which their bundler watches. */
export const SIGNALS_FOLDER = '.sourcetable'

/** A page's path as the name of a file. */
export const fileNameOf = (page: string): string => createHash('sha256').update(page).digest('hex').slice(0, 16)

const isTurbopack = (loader: LoaderContext) => !('_compilation' in loader)

/**
 * Files by which the bundler learns that a page is stale. It can't be given the sources themselves. It follows a folder
 * with all that is below it, so `@/*.rs` would take in node_modules and its own output; and Turbopack stops at a path
 * outside its root.
 */
export class Signals {
  private readonly run: string

  constructor(private readonly folder: string) {
    this.run = join(folder, 'run')
  }

  /** No page with a request is taken from the cache of an earlier run. */
  startRun(): void {
    this.write(this.run)
    writeFileSync(join(this.folder, '.gitignore'), '*\n')
  }

  markStale(page: string): void {
    this.write(this.fileOf(page))
  }

  filesOf(page: string): string[] {
    return [this.run, this.fileOf(page)]
  }

  subscribe(loader: LoaderContext): void {
    for (const file of this.filesOf(loader.resourcePath)) {
      // Turbopack ignores a missing dependency, but follows a file that is not there yet.
      if (isTurbopack(loader) || existsSync(file)) loader.addDependency(file)
      else loader.addMissingDependency(file)
    }
  }

  /**
   * Turbopack looks at a dependency only when all loaders are done, so it would miss a signal that comes while they
   * run. A file that is read through its own `fs` is followed from that moment.
   */
  async subscribeNow(loader: LoaderContext): Promise<void> {
    this.subscribe(loader)
    if (!isTurbopack(loader)) return
    for (const file of this.filesOf(loader.resourcePath)) await new Promise((done) => loader.fs?.readFile(file, done))
  }

  private fileOf(page: string): string {
    return join(this.folder, fileNameOf(page))
  }

  private write(file: string): void {
    mkdirSync(this.folder, { recursive: true })
    writeFileSync(file, randomUUID())
  }
}
