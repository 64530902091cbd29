import { Fault } from '../../directives/problem.js'

export const tooDeep = (limit: number): Fault =>
  new Fault(
    'limit-exceeded',
    `An expression nests more than ${limit} deep. Leave its member out with "exclude", or raise the setting "limits.expressionDepth".`,
  )
