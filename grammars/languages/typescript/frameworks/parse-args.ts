import { library } from '../../../kit/rows/libraries.js'

export const PARSE_ARGS = library(
  'parseArgs',
  ['parseArgs'],
  [
    { is: 'command', of: 'util.parseArgs, node:util.parseArgs', holds: 'arg.0.options', returns: 'other' },
    {
      is: 'flag',
      entries: true,
      fields: {
        names: '--${arg.0} ${arg.1.short}',
        type: 'arg.1.type',
        placeholder: { from: 'type', map: { string: 'value', boolean: '' } },
        default: 'arg.1.default',
        // Node skips other keys, and programs keep their help text in them.
        comment: ['arg.1.description', 'arg.1.describe', 'arg.1.help'],
      },
      harmless: '*',
    },
  ],
)
