import { relative } from 'pathe'
import colors from 'picocolors'
import { isError, type Problem } from '../../directives/problem.js'
import { decode } from '../../src/node/decode.js'
import { disk } from '../../src/node/disk.js'

export interface ProblemStyle {
  color?: boolean
  /** Shows the lines of the page around the problem. */
  frame?: boolean
}

/** A page's path as people and editors expect it in output: relative to the working directory. */
export const pageLabel = (path: string): string => relative(process.cwd(), path)

/** Messages quote sources, whose control characters must not reach a terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd')

/** `page:line:column: error: message [code]`. */
export function formatProblem(problem: Problem, { color = false, frame = false }: ProblemStyle = {}): string {
  const { bold, dim, red, yellow } = colors.createColors(color)
  const paint = isError(problem) ? red : yellow
  const place = [problem.file && pageLabel(problem.file), problem.line, problem.column].filter(Boolean).join(':')
  const head = `${bold(printable(place) || 'sourcetable')}: ${paint(problem.severity)}: ${printable(problem.message)} ${dim(`[${problem.code}]`)}`
  const { line, column = 1 } = problem
  const lines = frame && line ? linesOf(problem.file) : undefined
  if (!lines || !line) return head

  const width = String(line + 1).length
  const shown = [line - 2, line - 1, line, line + 1].flatMap((number) => {
    const text = lines[number - 1]
    if (text === undefined) return []
    const row = `${dim(`  ${String(number).padStart(width)} │`)} ${printable(text)}`
    const caret = `${dim(`  ${' '.repeat(width)} │`)} ${text.slice(0, column - 1).replace(/[^\t]/g, ' ')}${paint('^')}`
    return number === line ? [row, caret] : [row]
  })
  return [head, ...shown, ''].join('\n')
}

function linesOf(path: string | undefined): string[] | undefined {
  return path && disk.stat(path)?.kind === 'file' ? decode(disk.read(path))?.text.split(/\r\n?|\n/) : undefined
}

/** To stderr, with colour and a frame only on a terminal. */
export function reportProblems(problems: Problem[]): void {
  const frame = Boolean(process.stderr.isTTY)
  const style = { frame, color: frame && !process.env.NO_COLOR }
  if (problems.length > 0)
    process.stderr.write(problems.map((problem) => `${formatProblem(problem, style)}\n`).join(''))
}
