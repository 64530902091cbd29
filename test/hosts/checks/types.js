import { join } from 'node:path'
import { succeed } from '../support/processes.js'
import { CHECKOUT } from '../support/site.js'

/** The site's config, against the host's own types and our published ones. */
export function checkTypes(site, _browser, check) {
  const compilerOptions = {
    checkJs: true,
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'preserve',
    typeRoots: [join(CHECKOUT, 'node_modules/@types')],
    types: ['node'],
  }
  site.write('types.json', JSON.stringify({ compilerOptions, files: [site.host.config] }))
  const command = [join(CHECKOUT, 'node_modules/.bin/tsc'), '--project', 'types.json']
  return check('the config has no type error', () => succeed(command, site.folder))
}
