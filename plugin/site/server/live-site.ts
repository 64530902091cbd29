import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Problem } from '../../../directives/problem.js'
import { Snapshot } from '../../../src/core.js'
import type { EngineOptions } from '../../../src/settings.js'
import { PageWatcher } from '../../live/watcher.js'
import { SettingsError } from '../../setup/config.js'
import { Addresses } from '../content/addresses.js'
import type { Article } from '../content/article.js'
import { type Entry, type Outline, readOutline } from '../content/outline.js'
import { SitePage } from '../content/site-page.js'
import { searchIndex } from '../output/search-index.js'
import { failure, layOut, notFound } from '../theme/layout.js'
import { allPages, allPagesRoute, folderIndex } from '../theme/navigation.js'
import { LiveEngine } from './live-engine.js'
import { LiveLinks } from './live-links.js'

export interface LiveSiteOptions {
  /** A real path. */
  folder: string
  base: string
  settings: EngineOptions
  /** Gets the problems of each render. */
  onProblems(problems: Problem[]): void
  /** Gets what kept a whole page from being rendered. */
  onFailure(message: string): void
}

/** The watcher's key for the list of pages. No page has it, since a page's key is its file's name. */
const OUTLINE = ''

/** The pages of a folder, each rendered when it is first asked for and kept until something that it read changes. */
export class LiveSite {
  /** Each is called when some page may have changed. */
  readonly listeners = new Set<() => void>()
  private readonly articles = new Map<string, Promise<Article>>()
  private readonly assets = new Map<string, Set<string>>()
  private readonly watcher = new PageWatcher((keys) => this.forget(keys))
  private readonly engine: LiveEngine
  private readonly links: LiveLinks
  private current: Outline

  constructor(readonly options: LiveSiteOptions) {
    this.engine = new LiveEngine(options.folder, options.settings, () => this.forget([...this.articles.keys()]))
    this.links = new LiveLinks(options, (entry) => this.article(entry))
    this.current = this.scan()
  }

  /** The list of pages as it is on disk now. A page that is asked for after this is as fresh. */
  outline(): Outline {
    this.engine.check()
    this.watcher.check()
    return this.current
  }

  /** A whole document. Without an entry, the one that says that there is no such page. */
  async html(entry: Entry | undefined): Promise<string> {
    const outline = this.current
    const addresses = this.addresses(entry?.route ?? '404')
    if (!entry) return layOut({ outline, addresses, ...notFound(addresses), live: true })
    const article = await this.article(entry)
    this.links.checkSoon(outline, entry)
    return layOut({ outline, addresses, entry, article, live: true })
  }

  /** The list of all pages, if `route` is where the site has it. */
  allPagesAt(route: string): string | undefined {
    const outline = this.current
    if (route !== allPagesRoute(outline)) return undefined
    const addresses = this.addresses(route)
    return layOut({ outline, addresses, ...allPages(outline, addresses), live: true })
  }

  /** Renders every page that is not rendered yet. */
  async searchIndex(): Promise<string> {
    const articles = new Map<Entry, Article>()
    for (const entry of this.outline().byRoute.values()) {
      // Other requests are answered in between.
      if (entry.file && !this.articles.has(entry.file)) await nextTurn()
      articles.set(entry, await this.article(entry))
    }
    return searchIndex(articles, this.addresses(''))
  }

  addresses(route: string): Addresses {
    return new Addresses({ base: this.options.base, extensions: false }, route)
  }

  isLinked(asset: string): boolean {
    return [...this.assets.values()].some((assets) => assets.has(asset))
  }

  close(): void {
    this.links.close()
    this.watcher.close()
    this.engine.close()
  }

  private async article(entry: Entry): Promise<Article> {
    const { file } = entry
    const addresses = this.addresses(entry.route)
    if (!file) return folderIndex(entry, addresses)
    const article = this.articles.get(file) ?? this.render(file, addresses)
    this.articles.set(file, article)
    return article
  }

  private async render(file: string, addresses: Addresses): Promise<Article> {
    const readAt = Date.now()
    let page: SitePage | undefined
    try {
      const core = await this.engine.core()
      page = new SitePage(new Snapshot(core), this.current, file)
      const article = await page.render(addresses, core.options.sourceUrl)
      this.assets.set(file, page.assets)
      if (article.problems.length > 0) this.options.onProblems(article.problems)
      return article
    } catch (error) {
      return this.fail(file, error)
    } finally {
      if (page) this.watcher.set(file, page.dependencies(), readAt)
    }
  }

  private fail(file: string, error: unknown): Article {
    if (error instanceof SettingsError) {
      this.options.onFailure(error.message)
      return failure(error.message)
    }
    // Not kept, so that a reload tries again.
    this.articles.delete(file)
    this.engine.restart()
    this.options.onFailure(`${file} could not be rendered. ${(error instanceof Error && error.stack) || error}`)
    return failure(`This page could not be rendered. ${error}`)
  }

  private scan(previous?: Outline): Outline {
    const readAt = Date.now()
    const outline = readOutline(this.options.folder, previous)
    this.watcher.set(OUTLINE, outline.dependencies, readAt)
    return outline
  }

  private forget(keys: string[]): void {
    for (const key of keys) this.articles.delete(key)
    if (keys.includes(OUTLINE)) this.rescan()
    for (const listener of this.listeners) listener()
  }

  private rescan(): void {
    const before = this.current
    this.current = this.scan(before)
    const removed = [...before.byFile.keys()].filter((file) => !this.current.byFile.has(file))
    for (const file of removed) {
      this.watcher.delete(file)
      this.assets.delete(file)
    }
    // Where a link leads depends on which pages there are.
    if (removed.length > 0 || this.current.byFile.size !== before.byFile.size) this.articles.clear()
  }
}
