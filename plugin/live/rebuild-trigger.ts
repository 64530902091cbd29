import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'pathe'
import type { Dependencies } from '../../src/sources/dependencies.js'
import { PageWatcher } from './watcher.js'

/**
 * For `vite build --watch`. Given a folder, the bundler watches all that is under it, its own output too, and builds
 * without end. So it is given one file of ours, which changes when a page is stale.
 */
export class RebuildTrigger {
  private readonly file = join(mkdtempSync(join(tmpdir(), 'sourcetable-')), 'stale')
  private readonly watcher = new PageWatcher((pages) => writeFileSync(this.file, pages.join('\n')))

  constructor() {
    writeFileSync(this.file, '')
  }

  watch(context: { addWatchFile(path: string): void }, page: string, dependencies: Dependencies, readAt: number): void {
    context.addWatchFile(this.file)
    this.watcher.set(page, dependencies, readAt)
  }

  close(): void {
    this.watcher.close()
    rmSync(dirname(this.file), { recursive: true, force: true })
  }
}
