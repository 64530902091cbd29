import { isFatal, type Problem } from '../directives/problem.js'
import { pageLabel } from '../plugin/setup/report.js'

export const exitCodeFor = (problems: Problem[], settings: { strict?: boolean } = {}): number =>
  problems.some((problem) => isFatal(problem, settings)) ? 1 : 0

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`

/** In the order of the page, whatever order the requests were answered in. */
export const inPageOrder = (problems: Problem[]): Problem[] =>
  problems.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0))

export function printJson(result: { problems: Problem[]; [key: string]: unknown }): void {
  const problems = result.problems.map((problem) =>
    problem.file ? { ...problem, file: pageLabel(problem.file) } : problem,
  )
  process.stdout.write(`${JSON.stringify({ ...result, problems }, null, 2)}\n`)
}

/** One line on a terminal, redrawn as a long run goes on. Elsewhere, and in a short run, nothing. */
export function createStatusLine() {
  let next = performance.now() + 500
  let shown = false
  return {
    show(text: () => string) {
      if (!process.stderr.isTTY || performance.now() < next) return
      next = performance.now() + 100
      shown = true
      process.stderr.write(`\r\x1b[K${text()}`)
    },
    clear() {
      if (shown) process.stderr.write('\r\x1b[K')
    },
  }
}

export function createProgress(total: number) {
  const line = createStatusLine()
  return { update: (done: number) => line.show(() => `${done} of ${count(total, 'page')}`), clear: line.clear }
}
