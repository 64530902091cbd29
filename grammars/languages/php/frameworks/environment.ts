import { reads } from '../../../kit/rows/environment.js'

export const ENVIRONMENT = [
  reads(['::getenv', '$_ENV[]'], { _name: ['arg.name', 'arg.0'] }),
  // Laravel's
  reads(['::env'], { _name: ['arg.key', 'arg.0'], default: ['arg.default', 'arg.1', 'otherwise'] }),
]
