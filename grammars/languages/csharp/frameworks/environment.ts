import { expands, reads } from '../../../kit/rows/environment.js'

export const ENVIRONMENT = [
  reads(['Environment.GetEnvironmentVariable'], { _name: ['arg.variable', 'arg.0'] }),
  expands(['Environment.ExpandEnvironmentVariables'], String.raw`/%([A-Za-z_][\w()]*)%/`),
]
