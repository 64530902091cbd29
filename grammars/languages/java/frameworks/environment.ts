import { reads } from '../../../kit/rows/environment.js'

/** Kotlin's too. */
export const ENVIRONMENT = [
  reads(['System.getenv', 'System.getenv[]', 'System.getenv.{get,getOrDefault,getOrElse,containsKey}'], {
    default: ['arg.1.result', 'arg.1', 'otherwise'],
  }),
]
