import assert from 'node:assert/strict'
import { join } from 'node:path'
import { run } from '../support/processes.js'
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
  return check('the config has no type error', async () => {
    const { code, output } = await run(command, site.folder)
    // Starlight for Astro 5 ships TypeScript that compiles only with the types which Astro generates.
    const errors = output.split('\n').filter((line) => /error TS/.test(line) && !line.includes('@astrojs/starlight/'))
    assert.deepEqual(errors, [])
    assert.ok(code === 0 || output.includes('error TS'), output)
  })
}
