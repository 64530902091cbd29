import type { Problem } from '../../directives/problem.js'
import { decode } from '../../src/node/decode.js'
import { disk } from '../../src/node/disk.js'
import type { Outcome } from './filler.js'

const linesOf = (text: string) => text.split(/\r\n?|\n/).map((line) => line.trim())

export function savedText(path: string): string {
  return disk.stat(path)?.kind === 'file' ? (decode(disk.read(path))?.text ?? '') : ''
}

/**
 * Hosts cut front matter off and paste other files in before they parse, so their lines are not the author's. Each
 * problem moves to the equal line, in the saved page or a file it includes, that has most equal lines around it.
 */
export function withTruePlaces(outcome: Outcome, parsedText: string, includes: string[] = []): Outcome {
  if (outcome.problems.length === 0 || !outcome.path) return outcome
  const parsed = linesOf(parsedText)
  const saved = [outcome.path, ...includes].map((file) => ({ file, lines: linesOf(savedText(file)) }))

  function moved(problem: Problem): Problem {
    const from = (problem.line ?? 0) - 1
    let best = { run: 0, place: {} }
    for (const { file, lines } of saved) {
      for (const [to, line] of lines.entries()) {
        if (line !== parsed[from]) continue
        const run = equalRun(parsed, from, lines, to, 1) + equalRun(parsed, from, lines, to, -1)
        if (run > best.run) best = { run, place: { file, line: to + 1 } }
      }
    }
    return { ...problem, ...best.place }
  }
  return { ...outcome, problems: outcome.problems.map(moved) }
}

function equalRun(first: string[], from: number, second: string[], to: number, step: 1 | -1): number {
  let run = 0
  while (first[from + run * step] !== undefined && first[from + run * step] === second[to + run * step]) run++
  return run
}
