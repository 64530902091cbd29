// A Vite plugin for the command's bundle: what most runs don't need goes to files that are required on first use.
// The engine is synchronous and can't await an import, and compiling all its code takes longer than a page's work.
import { readFileSync } from 'node:fs'
import { resolve } from 'pathe'
import { LANGUAGE, languageModule, outlineOf, REGISTRY } from './lazy-languages.js'

/** Modules that are loaded when one of their functions is first called. Nothing else may be imported from them. */
export const DEFERRED = [
  'directives/ignored.ts',
  'directives/yaml-body.ts',
  'grammars/kit/names/changes.ts',
  'grammars/languages/go/arms.ts',
  'grammars/languages/go/frameworks/commands/programs.ts',
  'grammars/languages/python/arms.ts',
  'grammars/languages/python/frameworks/argparse/programs.ts',
  'grammars/languages/rust/arms.ts',
  'grammars/languages/typescript/constants.ts',
  'grammars/languages/typescript/enums/arms.ts',
  'grammars/languages/typescript/fields.ts',
  'grammars/languages/typescript/frameworks/commander/programs.ts',
  'grammars/languages/typescript/functions.ts',
  'grammars/languages/typescript/imports.ts',
  'grammars/languages/typescript/names/follow.ts',
  'grammars/languages/typescript/names/imported.ts',
  'grammars/languages/typescript/names/scopes.ts',
  'grammars/languages/typescript/settings/reader.ts',
  'grammars/languages/typescript/types/objects.ts',
  'grammars/languages/typescript/types/unions.ts',
  'grammars/languages/typescript/values/resolve.ts',
  'grammars/languages/typescript/values/rows.ts',
  'node_modules/decode-named-character-reference/index.js',
  'src/comments/extent.ts',
  'src/comments/sections.ts',
  'src/markdown/parse-page.ts',
  'src/markdown/surroundings.ts',
  'src/parse/syntax-fault.ts',
  'src/prose/guard.ts',
  'src/render/serialiser.ts',
  'src/sections/sections.ts',
  'src/sources/gitignore.ts',
  'src/sources/patterns.ts',
  'src/stored/rewrite.ts',
  'src/table/call-rows.ts',
  'src/table/class-rows.ts',
  'src/table/code-fields.ts',
  'src/table/commands/programs.ts',
  'src/table/defined-fields.ts',
  'src/table/definitions.ts',
  'src/table/distinct.ts',
  'src/table/entry-rows.ts',
  'src/table/join.ts',
  'src/table/leads.ts',
  'src/table/map-keys.ts',
  'src/table/own-rows.ts',
  'src/table/pick.ts',
  'src/table/sweep/sweep.ts',
  'src/versions/page-commits.ts',
  'src/versions/read.ts',
  'src/versions/versioned-page.ts',
]

/** The exports whose names start in lower case. A test holds that they are all functions. */
export const functionsIn = (path) =>
  [...readFileSync(path, 'utf8').matchAll(/^export (?:function\*?|const) ([a-z]\w*)/gm)].map(([, name]) => name)

const STUB = '\0stub:'
const NOTHING = '\0nothing'

/** `languages` is the registry with every language loaded. */
export function lazyLoading(languages) {
  const deferred = new Set(DEFERRED.map((path) => resolve(path)))
  const stubbed = new Set()
  return {
    name: 'lazy-loading',
    // A stale entry would break nothing but the start-up time, so no test would show it.
    generateBundle() {
      const stale = [...deferred].find((path) => !stubbed.has(path))
      if (stale) this.error(`${stale} is not imported by the command. Update DEFERRED in scripts/lazy-loading.js.`)
    },
    enforce: 'pre',
    resolveId(source, importer) {
      if (source.startsWith(LANGUAGE)) return source
      // Commander loads it, and the network modules with it, for subcommands that are programs. We have none.
      if (source === 'node:child_process' && importer.includes('commander')) return NOTHING
      const path = source.startsWith('.')
        ? importer && resolve(importer, '..', source.replace(/\.js$/, '.ts'))
        : !source.startsWith('/') && resolve('node_modules', source, 'index.js')
      return deferred.has(path) ? STUB + path : undefined
    },
    resolveFileUrl: ({ relativePath }) => JSON.stringify(`./${relativePath}`),
    load(id) {
      if (id === NOTHING) return 'export {}'
      // Through a variable, or the bundler would take the module in again.
      const head = "import { createRequire } from 'node:module'\nconst load = createRequire(import.meta.url)\n"
      const loading = (module, name) => {
        const file = this.emitFile({ type: 'chunk', id: module, name, preserveSignature: 'allow-extension' })
        return `load(import.meta.ROLLUP_FILE_URL_${file})`
      }
      if (id.startsWith(STUB)) {
        const path = id.slice(STUB.length)
        stubbed.add(path)
        const stub = (name) => `export const ${name} = (...args) => (loaded ??= ${loading(path)}).${name}(...args)`
        return `${head}let loaded\n${functionsIn(path).map(stub).join('\n')}`
      }
      if (id === REGISTRY) {
        const entry = (language) =>
          `{ ...${JSON.stringify(outlineOf(language))}, load: () => ${loading(LANGUAGE + language.id, language.id)}.language }`
        return `${head}export const BUILT_IN_LANGUAGES = [${languages.map(entry).join(',\n')}]`
      }
      return id.startsWith(LANGUAGE) ? languageModule(id.slice(LANGUAGE.length)) : undefined
    },
  }
}
