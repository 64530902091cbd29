import type { Problem } from '../../../directives/problem.js'
import type { Article } from '../content/article.js'
import { LinkChecker } from '../content/broken-links.js'
import type { Entry, Outline } from '../content/outline.js'

/** A check may render the pages that are linked to, and must not hold up the page that was asked for. */
const DELAY_MS = 100

interface Reporter {
  base: string
  onProblems(problems: Problem[]): void
  onFailure(message: string): void
}

/** Checks the links of all the pages that have been opened, whenever one is sent. Each broken link is reported once. */
export class LiveLinks {
  /** By route, for each page that has been opened: the broken links that it had at the last check. */
  private readonly told = new Map<string, Set<string>>()
  private timer?: NodeJS.Timeout

  constructor(
    private readonly reporter: Reporter,
    private readonly articleOf: (entry: Entry) => Promise<Article>,
  ) {}

  checkSoon(outline: Outline, { route }: Entry): void {
    if (!this.told.has(route)) this.told.set(route, new Set())
    clearTimeout(this.timer)
    const onError = (error: unknown) => this.reporter.onFailure(`The links could not be checked. ${error}`)
    this.timer = setTimeout(() => this.check(outline).catch(onError), DELAY_MS).unref()
  }

  close(): void {
    clearTimeout(this.timer)
    this.told.clear()
  }

  private async check(outline: Outline): Promise<void> {
    const checker = new LinkChecker(outline, this.articleOf, this.reporter.base)
    for (const route of this.told.keys()) {
      const entry = outline.byRoute.get(route)
      const problems = entry ? await checker.check(entry) : []
      const fresh = problems.filter(({ message }) => !this.told.get(route)?.has(message))
      this.told.set(route, new Set(problems.map(({ message }) => message)))
      if (fresh.length > 0) this.reporter.onProblems(fresh)
    }
  }
}
