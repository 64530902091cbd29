import { reads } from '../../../kit/rows/environment.js'

export const ENVIRONMENT = [
  reads(['::ENV[]', '::ENV.{fetch,key?,has_key?,include?}'], {
    default: ['arg.1.result', 'arg.1', 'otherwise'],
    // `ENV.fetch("A")` raises.
    required: ['aborts', { from: '${called} ${arguments}${guarded}', match: '/fetch 1$/', map: { 'fetch 1': 'yes' } }],
  }),
]
