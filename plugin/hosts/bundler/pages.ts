// The design for every host that compiles pages in a bundler's loader: Docusaurus, Next.js and Rspress.
//
// A remark plugin fills the page's tree and keeps the outcome here. It can't talk to the bundler, so a loader of ours
// runs after the host's. That loader makes the page depend on its signal files, and fails a build on its problems. In
// a dev server our own watcher follows the sources, and writes a page's signal when one of them changes.
import type { Root } from 'mdast'
import type { EngineOptions } from '../../../src/settings.js'
import { configFiles } from '../../setup/config-paths.js'
import { Filler, type Outcome } from '../filler.js'
import { fillSiteTree } from '../mdast.js'
import { fillHostText } from '../text.js'
import { failureOf, Tracker } from '../tracker.js'
import type { Signals } from './signals.js'
import type { Compiler, LoaderContext } from './webpack.js'

const NAME = 'sourcetable'

export class BundledPages {
  /** In a dev server, a problem shows in its table's place and fails nothing. */
  isLive = false
  readonly filler: Filler

  constructor(
    private readonly folder: string,
    private readonly signals: Signals,
    options: EngineOptions,
    private readonly tracker = new Tracker(),
  ) {
    this.filler = new Filler(options)
  }

  fillTree(tree: Root, file: { path: string; toString(): string }): Promise<Outcome> {
    const page = { tree, text: String(file), path: file.path, folder: this.folder }
    return this.record(file.path, fillSiteTree(this.filler, page))
  }

  /** For a compilation that takes no remark plugin of ours. */
  async fillText(loader: LoaderContext, text: string): Promise<string> {
    const filling = fillHostText(this.filler, { text, path: loader.resourcePath, folder: this.folder })
    return (await this.record(loader.resourcePath, filling)).markdown
  }

  /** The step after the host's loader. False for a page that we have not filled. */
  afterPage(loader: LoaderContext): boolean {
    const outcome = this.tracker.outcomeOf(loader.resourcePath)
    if (!outcome) return false
    this.signals.subscribe(loader)
    if (outcome.failed && !this.isLive) loader.emitError(failureOf(outcome.problems))
    return true
  }

  /** For a bundler in our own process: follows the sources for as long as it watches. */
  follow({ hooks }: Compiler): void {
    hooks.watchRun.tap(NAME, () => {
      if (!this.isLive) this.tracker.watch((pages) => pages.map((page) => this.signals.markStale(page)))
      this.isLive = true
    })
    hooks.watchClose.tap(NAME, () => this.tracker.close())
  }

  private async record<Result extends Outcome>(page: string, filling: Promise<Result>): Promise<Result> {
    const readAt = Date.now()
    const keep = (outcome: Outcome) => this.tracker.record(page, this.joined(outcome, this.tracker.outcomeOf(page)))
    try {
      const outcome = await filling
      keep(outcome)
      return outcome
    } catch (error) {
      // The settings can't be used. The page is to be compiled again once they are fixed.
      keep({ problems: [], dependencies: { files: configFiles(this.folder), folders: [] }, readAt, failed: false })
      throw error
    }
  }

  /** A blog post is compiled twice under one path, whole and cut short, and the short one must not hide the rest. */
  private joined(latest: Outcome, earlier = latest): Outcome {
    const both = (kind: 'files' | 'folders') => [
      ...new Set([...earlier.dependencies[kind], ...latest.dependencies[kind]]),
    ]
    const { path, problems, readAt, failed } =
      !this.isLive && earlier.problems.length > latest.problems.length ? earlier : latest
    return { path, problems, readAt, failed, dependencies: { files: both('files'), folders: both('folders') } }
  }
}
