// A Vite plugin for the plugins' bundle. The engine is built once, into the command's bundle, where it loads its parts
// on first use. The plugins get a few lines that require it from there.
import { resolve } from 'pathe'

/** What the plugins use of the engine. */
const ENTRIES = {
  'src/core.ts': ['Core', 'Snapshot'],
  'src/fill/fill-markdown.ts': ['fillMarkdown'],
  'src/fill/fill-tree.ts': ['fillTree'],
  'src/stored/resolve.ts': ['readRegion'],
  'src/stored/show.ts': ['showRegion'],
}

const nameOf = (path) => `command/${path.slice('src/'.length, -'.ts'.length).replaceAll('/', '-')}`

/** For the `input` of the command's bundle. */
export const ENGINE_ENTRIES = Object.fromEntries(Object.keys(ENTRIES).map((path) => [nameOf(path), path]))

/** A module that exports these names of a file in `dist/`. The path starts from the package, which a host may bundle. */
export const requiring = (file, names) => `import { createRequire } from 'node:module'
const load = createRequire(import.meta.url)
export const { ${names.join(', ')} } = load(load.resolve('sourcetable/package.json').replace(/package\\.json$/, 'dist/${file}'))
`

// Most requests are read without the YAML parser, whose 72 files take longer to load than a table takes to make.
const YAML = '\0yaml'
const YAML_NAMES = 'LineCounter isAlias isCollection isMap isNode isPair isScalar isSeq parse parseDocument visit'
const deferring = (name) =>
  `export function ${name}(...args) { return new.target ? new (load().${name})(...args) : load().${name}(...args) }`
const LAZY_YAML = `import { createRequire } from 'node:module'
  let yaml
  const load = () => (yaml ??= createRequire(createRequire(import.meta.url).resolve('sourcetable/package.json'))('yaml'))
  ${YAML_NAMES.split(' ').map(deferring).join('\n')}`

export const sharedEngine = {
  name: 'shared-engine',
  apply: 'build',
  enforce: 'pre',
  resolveId: (source) => (source === 'yaml' ? YAML : undefined),
  load(id) {
    if (id === resolve('src/parse/source.ts'))
      this.error('A plugin imports a second copy of the engine. Add to ENTRIES in scripts/shared-engine.js.')
    const path = Object.keys(ENTRIES).find((entry) => resolve(entry) === id)
    return path ? requiring(`${nameOf(path)}.cjs`, ENTRIES[path]) : id === YAML ? LAZY_YAML : undefined
  },
}
