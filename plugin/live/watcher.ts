import { dirname } from 'pathe'
import type { Dependencies } from '../../src/sources/dependencies.js'
import type { PathKind } from './stamp.js'
import { WatchedFolder, type WatchedPath } from './watched-folder.js'

/** Long enough to join the steps of one save: truncate and write, or write and rename. */
const SETTLE_MS = 15
/** Polling finds what sends no event: a network drive, a container's mount, a renamed folder further up. */
const POLL_MS = 500
/** Polling gets at most 1/N of the time, however many files there are. */
const POLL_SHARE = 50

const folderOf = (path: string, kind: PathKind) => (kind === 'files' ? dirname(path) : path)

/** Knows what each page was made from, and finds which pages a change on disk has made stale. */
export class PageWatcher {
  private readonly pages = new Map<string, Set<WatchedPath>>()
  private readonly folders = new Map<string, WatchedFolder>()
  private readonly hinted = new Set<WatchedFolder>()
  private readonly stale = new Set<string>()
  private settling?: NodeJS.Timeout
  private polling?: NodeJS.Timeout
  private closed = false

  /**
   * @param onStale Gets each batch of stale pages. They stay watched, rendered again or not.
   * @param options `persistent` keeps the process alive until `close`; by default the watcher never does.
   */
  constructor(
    private readonly onStale: (pages: string[]) => void,
    private readonly options: { persistent?: boolean } = {},
  ) {
    this.pollAfter(POLL_MS)
  }

  /**
   * Replaces what `page`, which may be any key, depends on. The page's own file is watched only if it is listed.
   * @param readAt `Date.now()` from before the render read anything. A change since then is reported too.
   */
  set(page: string, dependencies: Dependencies, readAt: number): void {
    if (this.closed) return
    const current = new Set([
      ...dependencies.files.map((path) => this.watch(path, 'files')),
      ...dependencies.folders.map((path) => this.watch(path, 'folders')),
    ])
    for (const watched of current) {
      watched.pages.add(page)
      if (watched.changedAt > readAt) this.stale.add(page)
    }
    for (const watched of this.pages.get(page) ?? []) if (!current.has(watched)) this.release(watched, page)
    this.pages.set(page, current)
    if (this.stale.size > 0) this.reportSoon()
  }

  delete(page: string): void {
    for (const watched of this.pages.get(page) ?? []) this.release(watched, page)
    this.pages.delete(page)
    this.stale.delete(page)
  }

  /** Looks at every path now, and reports before it returns: for an answer that must not wait for an event. */
  check(): void {
    this.collectAll()
    this.report()
  }

  close(): void {
    this.closed = true
    clearTimeout(this.settling)
    clearTimeout(this.polling)
    for (const page of this.pages.keys()) this.delete(page)
  }

  private watch(path: string, kind: PathKind): WatchedPath {
    const name = folderOf(path, kind)
    const folder = this.folders.get(name) ?? new WatchedFolder(name, (hinted) => this.hint(hinted))
    this.folders.set(name, folder)
    return folder.add(path, kind)
  }

  private release({ path, kind, pages }: WatchedPath, page: string): void {
    pages.delete(page)
    const folder = this.folders.get(folderOf(path, kind))
    if (!folder || pages.size > 0) return
    folder.paths.delete(path)
    if (folder.paths.size > 0) return
    folder.close()
    this.folders.delete(folder.folder)
    this.hinted.delete(folder)
  }

  private hint(folder: WatchedFolder): void {
    this.hinted.add(folder)
    this.reportSoon()
  }

  private collect(folder: WatchedFolder): boolean {
    this.hinted.delete(folder)
    const changes = folder.takeChanges()
    for (const { pages } of changes) for (const page of pages) this.stale.add(page)
    return changes.length > 0
  }

  private collectAll(): void {
    // A change that sent no event may be the whole folder's replacement, after which its watch reports nothing.
    for (const folder of this.folders.values()) if (this.collect(folder)) folder.listen()
  }

  private reportSoon(): void {
    this.settling ??= setTimeout(() => {
      this.settling = undefined
      for (const folder of this.hinted) this.collect(folder)
      this.report()
    }, SETTLE_MS).unref()
  }

  private report(): void {
    const pages = [...this.stale]
    this.stale.clear()
    if (pages.length > 0) this.onStale(pages)
  }

  private pollAfter(delay: number): void {
    this.polling = setTimeout(() => {
      const start = performance.now()
      this.collectAll()
      this.pollAfter(Math.max(POLL_MS, (performance.now() - start) * POLL_SHARE))
      this.report()
    }, delay)
    if (!this.options.persistent) this.polling.unref()
  }
}
