import { reads } from '../../../kit/rows/environment.js'

export const ENVIRONMENT = [
  reads(['processInfo.environment[]', 'ProcessInfo.environment[]', '::getenv', 'Environment.get']),
]
