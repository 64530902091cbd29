// A Vite plugin for the command's bundle: what most runs don't need goes to files that are required on first use.
// The engine is synchronous and can't await an import, and compiling all its code takes longer than a page's work.
import { existsSync } from 'node:fs'
import { resolve } from 'pathe'
import { LANGUAGE, languageModule, outlineOf, REGISTRY } from './lazy-languages.js'

/** Modules of which the command uses only these functions. */
const DEFERRED = {
  'directives/yaml-body.ts': ['readYamlBody'],
  'grammars/languages/go/arms.ts': ['arms'],
  'grammars/languages/go/frameworks/commands/programs.ts': ['partOfPackage', 'readFlags', 'readSubcommands'],
  'grammars/languages/python/arms.ts': ['readArms'],
  'grammars/languages/python/frameworks/argparse/programs.ts': ['argparsePrograms'],
  'grammars/languages/rust/arms.ts': ['armsOf'],
  'grammars/languages/typescript/frameworks/commander/programs.ts': ['findPrograms'],
  'grammars/languages/typescript/enums/arms.ts': ['armsOf'],
  'grammars/languages/typescript/settings/reader.ts': ['readSettings'],
  'node_modules/decode-named-character-reference/index.js': ['decodeNamedCharacterReference'],
  'grammars/kit/names/changes.ts': ['changesTo'],
  'grammars/languages/typescript/constants.ts': ['readConstants'],
  'grammars/languages/typescript/fields.ts': ['readFields', 'signatureRow', 'bodiesOf'],
  'grammars/languages/typescript/functions.ts': ['readFunctions', 'factsOf'],
  'grammars/languages/typescript/imports.ts': ['readImports', 'specifierOf'],
  'grammars/languages/typescript/types/unions.ts': ['literalsOf'],
  'src/comments/extent.ts': ['extentBefore', 'extentAfter', 'codeAfter', 'byIndentation'],
  'src/comments/sections.ts': ['sectionsOf'],
  'src/parse/syntax-fault.ts': ['faultOf', 'faultAt', 'bracketFault', 'conflictFault'],
  'src/markdown/parse-page.ts': ['parsePage'],
  'directives/ignored.ts': ['findIgnored'],
  'src/markdown/surroundings.ts': ['mapSurroundings'],
  'src/prose/guard.ts': ['guardProse'],
  'src/sections/sections.ts': ['sectionNodes', 'sectionsOf', 'levelBelow', 'headingNode', 'idAttribute'],
  'src/render/serialiser.ts': ['serialise'],
  'src/sources/gitignore.ts': ['createIgnoreTest'],
  'src/sources/patterns.ts': ['globTest', 'splitGlob'],
  'src/versions/page-commits.ts': ['commitsOfPage'],
  'src/versions/read.ts': ['readVersioned', 'readAddedIn'],
  'src/versions/versioned-page.ts': ['versioningOf'],
  'src/table/defined-fields.ts': ['withDefinedFields'],
  'src/table/definitions.ts': ['optionsOf', 'fieldsIn', 'compileDefinition'],
  'src/table/distinct.ts': ['withDistinctRows', 'listed'],
  'src/table/join.ts': ['withJoins'],
  'src/table/own-rows.ts': ['findOwnRows'],
  'src/table/pick.ts': ['pickRow', 'emptyField'],
  'grammars/languages/typescript/types/objects.ts': ['valuesOf', 'shapeOf', 'keysOfType', 'declaredBy'],
  'src/table/call-rows.ts': ['findCallRows'],
  'src/table/class-rows.ts': ['findClassRows'],
  'src/table/commands/programs.ts': ['findCommands'],
  'src/table/code-fields.ts': ['codeField', 'codeFieldsOf', 'likelyFields'],
  'src/table/entry-rows.ts': ['findEntryRows', 'memberFor', 'nameOf'],
  'src/table/leads.ts': ['leadsIn', 'suggestLeads'],
  'src/table/sweep/sweep.ts': ['sweep'],
  'src/table/map-keys.ts': ['findMapKeys'],
  'src/stored/rewrite.ts': ['rewriteStored'],
}

const STUB = '\0stub:'
const NOTHING = '\0nothing'

/** `languages` is the registry with every language loaded. */
export function lazyLoading(languages) {
  const deferred = new Map(Object.entries(DEFERRED).map(([path, names]) => [resolve(path), names]))
  const stubbed = new Set()
  return {
    name: 'lazy-loading',
    // A stale entry would break nothing but the start-up time, so no test would show it.
    generateBundle(_, bundle) {
      for (const [path, names] of deferred) {
        const chunk = Object.values(bundle).find(({ facadeModuleId }) => facadeModuleId === path)
        const absent = names.filter((name) => chunk && !chunk.exports.includes(name))
        const fault = !existsSync(path)
          ? 'does not exist'
          : !stubbed.has(path)
            ? 'is not imported by the command'
            : absent.length > 0 && `does not export ${absent.join(', ')}`
        if (fault) this.error(`${path} ${fault}. Update DEFERRED in scripts/lazy-loading.js.`)
      }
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
        return `${head}let loaded\n${deferred.get(path).map(stub).join('\n')}`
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
