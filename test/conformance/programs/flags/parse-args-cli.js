import { parseArgs } from 'node:util'

const logging = { verbose: { type: 'boolean', short: 'v' }, 'log-file': { type: 'string', default: 'kiln.log' } }
const options = {
  ...logging,
  hours: { type: 'string', short: 'n', default: `${2 * 4}` },
  shelf: { type: 'string', multiple: true, default: ['top', 'bottom'] },
  wet: { type: 'boolean', default: false },
}

export const parse = (args) => parseArgs({ args, options, strict: false, tokens: true })
