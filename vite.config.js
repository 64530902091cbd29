import { readdirSync } from 'node:fs'
import { defineConfig } from 'vite'
import { TABLE_STYLE } from './plugin/hosts/table-style.ts'
import { browserScripts } from './scripts/browser-scripts.js'
import { builtLanguages } from './scripts/lazy-languages.js'
import { lazyLoading } from './scripts/lazy-loading.js'
import { ENGINE_ENTRIES, requiring, sharedEngine } from './scripts/shared-engine.js'

// Each file directly in plugin/ is an entry point; what entry points have in common sits in its subfolders.
const plugins = readdirSync('plugin')
  .filter((name) => name.endsWith('.ts'))
  .map((name) => [name.slice(0, -3), `plugin/${name}`])

const shared = { ssr: true, target: 'node20.19' }

/** `sourcetable/style.css`, for hosts to which no plugin can add it. */
const styleSheet = {
  name: 'style-sheet',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'style.css', source: `${TABLE_STYLE}\n` })
  },
}

/** The API needs no host's packages, so it is served from the command's bundle, which starts sooner. */
const apiEntry = {
  name: 'api-entry',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'index.js', source: requiring('api.cjs', ['createEngine']) })
  },
}

/** The plugins. They share their dependencies with the host that imports them, and the engine with the command. */
const library = {
  plugins: [styleSheet, apiEntry, browserScripts, sharedEngine],
  build: {
    ...shared,
    ssrEmitAssets: true,
    rolldownOptions: {
      input: Object.fromEntries(plugins),
      preserveEntrySignatures: 'strict',
      output: { chunkFileNames: 'chunks/[name]-[hash].js' },
    },
  },
  // Small, and slow to import. The command bundles them too, and lists their licences.
  ssr: { noExternal: ['fastest-levenshtein', 'github-slugger', 'pathe'] },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/hosts/**', '**/node_modules/**'],
    // Files share a worker, so that the registry is loaded once and not once a file.
    isolate: false,
    // The default leaves a core free, though many of the tests only wait for a browser or a command.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
}

const ENGINE =
  /(?:src.core|src.fill.fill-markdown|src.node.encode|cli.(?:engine|output|pages)|kit.rows.(?:commands|environment|libraries|metrics)|kit.syntax.(?:nodes|places)|kit.shapes.forms|model.lazy)\.ts$|^\0stub:.*grammars/

/**
 * Has its dependencies bundled in: finding and reading their hundreds of files would take longer than its work. It is
 * CommonJS, which starts sooner, and can load a part without awaiting it.
 */
const command = (languages) => ({
  plugins: [lazyLoading(languages), browserScripts],
  build: {
    ...shared,
    emptyOutDir: false,
    ssrEmitAssets: true,
    license: { fileName: 'command/LICENSES.md' },
    rolldownOptions: {
      input: { cli: 'cli/main.ts', api: 'src/index.ts', ...ENGINE_ENTRIES },
      preserveEntrySignatures: 'allow-extension',
      output: {
        format: 'cjs',
        entryFileNames: '[name].cjs',
        chunkFileNames: 'command/[name]-[hash].cjs',
        // The names of functions stay, for the sake of stack traces.
        minify: { compress: false, mangle: { keepNames: true } },
        // Each file costs a third of a millisecond to find and open.
        codeSplitting: {
          groups: [
            { name: 'start', test: /cli.program\.ts$/, priority: 1 },
            { name: 'engine', test: ENGINE },
            { name: 'typescript', test: /languages.typescript.language\.ts$/ },
          ],
        },
      },
    },
  },
  ssr: { noExternal: true, external: ['web-tree-sitter'] },
})

export default defineConfig(async ({ mode }) => (mode === 'command' ? command(await builtLanguages()) : library))
