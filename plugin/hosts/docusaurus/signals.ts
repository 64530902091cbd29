import { createHash, randomUUID } from 'node:crypto'
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { LoaderContext } from './bundler.js'

/**
 * Files by which the bundler learns that a page is stale. It can't be given the sources themselves: it follows a
 * folder with all that is below it, so `@/*.rs` would take in node_modules and its own output.
 */
export class Signals {
  private readonly run: string

  constructor(private readonly folder: string) {
    this.run = join(folder, 'run')
  }

  /** No page with a request is taken from the cache of an earlier run. */
  startRun(): void {
    rmSync(this.folder, { recursive: true, force: true })
    this.write(this.run)
  }

  markStale(page: string): void {
    this.write(this.fileOf(page))
  }

  subscribe(loader: LoaderContext): void {
    for (const file of [this.run, this.fileOf(loader.resourcePath)]) {
      if (existsSync(file)) loader.addDependency(file)
      else loader.addMissingDependency(file)
    }
  }

  private fileOf(page: string): string {
    return join(this.folder, createHash('sha256').update(page).digest('hex').slice(0, 16))
  }

  private write(file: string): void {
    mkdirSync(this.folder, { recursive: true })
    writeFileSync(file, randomUUID())
  }
}
