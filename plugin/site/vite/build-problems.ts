import type { Logger } from 'vite'
import type { Problem } from '../../../directives/problem.js'
import { formatProblem } from '../../setup/report.js'

const listOf = (problems: Problem[]) => problems.map((problem) => formatProblem(problem)).join('\n')

export function logProblems(logger: Logger, problems: Problem[]): void {
  if (problems.length > 0) logger.warn(listOf(problems))
}

/** One error for all of a build's problems. Our own stack would only bury them. */
export const buildError = (problems: Problem[]): Error =>
  Object.assign(new Error(`\n${listOf(problems)}`), { stack: '' })
