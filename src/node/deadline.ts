import { createContext, Script } from 'node:vm'
import { Fault } from '../../directives/problem.js'

export const outOfTime = (what: string, milliseconds: number): Fault =>
  new Fault(
    'limit-exceeded',
    `${what} ran for more than ${milliseconds} ms. Simplify it (nested repetition is the usual cause), or raise the setting "limits.queryMilliseconds".`,
  )

/** Only `vm` can stop a regular expression that backtracks without end. All the code that it runs here is ours. */
export function withDeadline<T>(what: string, milliseconds: number, work: () => T): T {
  try {
    return new Script('work()').runInContext(createContext({ work }), { timeout: milliseconds })
  } catch (error) {
    throw (error as { code?: string }).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? outOfTime(what, milliseconds) : error
  }
}
