import { declared, reads } from '../../../kit/rows/environment.js'

export const ENVIRONMENT = [
  reads([
    'process.env[]',
    'process.env.hasOwnProperty',
    'import.meta.env[]',
    'Bun.env[]',
    'Deno.env[]',
    'Deno.env.{get,has}',
  ]),
  declared('cli_flag', ['.env(']),
]
