// A Vite plugin for the plugins' bundle: each language goes to a file that is loaded when a source needs it. The
// engine is synchronous, so it requires that ES module. Node 22 before 22.12 can't, and imports them all at the start.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { join, resolve } from 'pathe'

export const LANGUAGE = '\0language:'
export const REGISTRY = resolve('grammars/registry.ts')
const FOLDER = resolve('grammars/languages')
const PLACEHOLDER = /(["'`])OUTLINES_OF_THE_LANGUAGES\1/

const IDS = readdirSync(FOLDER).filter((id) => existsSync(join(FOLDER, id, 'language.ts')))

/** One language as the registry gives it. */
export function languageModule(id) {
  const descriptor = readFileSync(join(FOLDER, id, 'language.ts'), 'utf8')
  const folders = [/\binherits: '([\w-]+)'/.exec(descriptor)?.[1] ?? [], id].flat().map((name) => join(FOLDER, name))
  const queries = folders.flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.scm'))
      .map((name) => [name.slice(0, -'.scm'.length), readFileSync(join(folder, name), 'utf8')]),
  )
  return `import descriptor from ${JSON.stringify(join(FOLDER, id, 'language.ts'))}
    export const language = { ...descriptor, ...${JSON.stringify({ id, queries: Object.fromEntries(queries) })} }`
}

/** The languages as the plugins' bundle has them. */
export const builtLanguages = () =>
  Promise.all(IDS.map(async (id) => (await import(pathToFileURL(`dist/languages/${id}.js`))).language))

// The path starts from the package, as the grammars' does, so that it holds where a host has bundled this file.
const LAZY_REGISTRY = `import { createRequire } from 'node:module'
  import { pathToFileURL } from 'node:url'
  const load = createRequire(import.meta.url)
  const fileOf = (id) => load.resolve('sourcetable/package.json').replace(/package\\.json$/, \`dist/languages/\${id}.js\`)
  const imported = new Map()
  export const BUILT_IN_LANGUAGES = Array.from('OUTLINES_OF_THE_LANGUAGES', (outline) => ({
    ...outline,
    load: () => (imported.get(outline.id) ?? load(fileOf(outline.id))).language,
  }))
  export async function prepareLanguages() {
    if (process.features.require_module) return
    for (const { id } of BUILT_IN_LANGUAGES) imported.set(id, await import(/* @vite-ignore */ pathToFileURL(fileOf(id))))
  }`

// Most requests are read without the YAML parser, whose 72 files take longer to load than a table takes to make.
const YAML = '\0yaml'
const LAZY_YAML = `import { createRequire } from 'node:module'
  let yaml
  const load = () => (yaml ??= createRequire(createRequire(import.meta.url).resolve('sourcetable/package.json'))('yaml'))
  ${[
    'LineCounter',
    'isAlias',
    'isCollection',
    'isPair',
    'parse',
    'isMap',
    'isNode',
    'isScalar',
    'isSeq',
    'parseDocument',
    'visit',
  ]
    .map(
      (name) =>
        `export function ${name}(...args) { return new.target ? new (load().${name})(...args) : load().${name}(...args) }`,
    )
    .join('\n')}`

export const lazyLanguages = {
  name: 'lazy-languages',
  apply: 'build',
  enforce: 'pre',
  buildStart() {
    for (const id of IDS)
      this.emitFile({ type: 'chunk', id: LANGUAGE + id, fileName: `languages/${id}.js`, preserveSignature: 'strict' })
  },
  resolveId(source) {
    if (source === 'yaml') return YAML
    return source.startsWith(LANGUAGE) ? source : undefined
  },
  load(id) {
    if (id.startsWith(LANGUAGE)) return languageModule(id.slice(LANGUAGE.length))
    return id === REGISTRY ? LAZY_REGISTRY : id === YAML ? LAZY_YAML : undefined
  },
  // The outlines come from the descriptors, which can only be run once they are built.
  async writeBundle({ dir }, bundle) {
    const outlines = JSON.stringify((await builtLanguages()).map(outlineOf))
    const { fileName, code } = Object.values(bundle).find((file) => PLACEHOLDER.test(file.code))
    writeFileSync(
      join(dir, fileName),
      code.replace(PLACEHOLDER, () => outlines),
    )
  },
}

/** Enough to detect a language and to say which queries it offers, as for one that the user brings. */
export function outlineOf({
  id,
  title,
  aliases,
  extensions,
  filenames,
  shebangs,
  queries,
  readers,
  recipes,
  scripts,
  shapes,
}) {
  // The recipe for flags finds subcommands too.
  const offered = Object.keys({ ...queries, ...readers, ...recipes, ...(recipes?.cli_flag && { subcommand: [] }) }).map(
    (name) => [name, ''],
  )
  return {
    id,
    title,
    aliases,
    extensions,
    filenames,
    shebangs,
    queries: Object.fromEntries(offered),
    scripts: scripts && true,
    shapes: shapes && { isData: shapes.isData },
  }
}
