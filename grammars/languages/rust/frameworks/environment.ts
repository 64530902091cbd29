import { declared, reads } from '../../../kit/rows/environment.js'

export const ENVIRONMENT = [
  reads(['env::var', 'env::var_os', 'dotenv::var', 'dotenvy::var']),
  declared('cli_flag', ['env =', 'env=', 'env,', 'env)', '.env(']),
]
