import { reads } from '../../../kit/rows/environment.js'

export const ENVIRONMENT = [reads(['Environment.GetEnvironmentVariable'], { _name: ['arg.variable', 'arg.0'] })]
