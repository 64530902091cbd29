// A Vite plugin: `import text from './page.js?bundled'` gives that module and its imports as one script for a browser.
// It is not a module script, which a browser refuses to a page that is opened from disk.
import { readFileSync } from 'node:fs'
import { build } from 'vite'

const QUERY = '?bundled'

/** The script is published with every site, so it carries the licences of the packages in it. */
function notices(moduleIds) {
  const packages = new Set(moduleIds.flatMap((id) => /^.*node_modules\/([^/]+)\//.exec(id)?.[0] ?? []))
  return [...packages].map(
    (folder) => `/*! ${folder.split('/').at(-2)}\n${readFileSync(`${folder}LICENSE.txt`, 'utf8')}*/\n`,
  )
}

export const browserScripts = {
  name: 'browser-scripts',
  enforce: 'pre',
  async load(id) {
    if (!id.endsWith(QUERY)) return undefined
    const lib = { entry: id.slice(0, -QUERY.length), formats: ['iife'], name: 'sourcetable' }
    const [{ output }] = await build({ configFile: false, logLevel: 'warn', build: { lib, write: false } })
    const [{ code, moduleIds }] = output
    return `export default ${JSON.stringify(notices(moduleIds).join('') + code)}`
  },
}
