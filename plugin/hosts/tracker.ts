import type { Problem } from '../../directives/problem.js'
import { PageWatcher } from '../live/watcher.js'
import { formatProblem, reportProblems } from '../setup/report.js'
import type { Outcome } from './filler.js'

/** Hosts print an error's stack, which here would only bury the message. */
export function plainError(message: string): Error {
  return Object.assign(new Error(message), { stack: message })
}

export const failureOf = (problems: Problem[]): Error =>
  plainError(['sourcetable found problems:', ...new Set(problems.map((problem) => formatProblem(problem)))].join('\n'))

/**
 * The latest outcome of each page. A render never throws, as hosts swallow that or stop at the first: a build asks
 * for `failure` when its pages are done, and a dev server, which shows problems in the page, asks to `watch`.
 */
export class Tracker {
  protected readonly outcomes = new Map<string, Outcome>()
  private watcher?: PageWatcher

  record(page: string, outcome: Outcome): void {
    const isNews = JSON.stringify(outcome.problems) !== JSON.stringify(this.outcomes.get(page)?.problems)
    if (isNews && (this.watcher || !outcome.failed)) reportProblems(outcome.problems)
    this.outcomes.set(page, outcome)
    this.watcher?.set(page, outcome.dependencies, outcome.readAt)
  }

  outcomeOf(page: string): Outcome | undefined {
    return this.outcomes.get(page)
  }

  forget(page: string): void {
    this.outcomes.delete(page)
    this.watcher?.delete(page)
  }

  /** Covers the pages that were rendered before the server came up, too. */
  watch(onStale: (pages: string[]) => void): void {
    this.watcher?.close()
    this.watcher = new PageWatcher(onStale)
    for (const [page, { dependencies, readAt, failed, problems }] of this.outcomes) {
      if (failed) reportProblems(problems)
      this.watcher.set(page, dependencies, readAt)
    }
  }

  close(): void {
    this.watcher?.close()
    this.watcher = undefined
  }

  failure(): Error | undefined {
    const failed = [...this.outcomes.keys()]
      .sort()
      .flatMap((page) => this.outcomes.get(page) ?? [])
      .filter((outcome) => outcome.failed)
    return failed.length > 0 ? failureOf(failed.flatMap(({ problems }) => problems)) : undefined
  }
}
