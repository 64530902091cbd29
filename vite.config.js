import { readdirSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { defineConfig } from 'vite'
import { TABLE_STYLE } from './plugin/hosts/table-style.ts'
import { browserScripts } from './scripts/browser-scripts.js'
import { lazyLoading } from './scripts/lazy-loading.js'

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

/** Shares its dependencies with the host that imports it. The registry is no export: the command's build reads it. */
const library = {
  plugins: [styleSheet, browserScripts],
  build: {
    ...shared,
    ssrEmitAssets: true,
    rolldownOptions: {
      input: { index: 'src/index.ts', registry: 'grammars/registry.ts', ...Object.fromEntries(plugins) },
      preserveEntrySignatures: 'strict',
      output: { chunkFileNames: 'chunks/[name]-[hash].js' },
    },
  },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/hosts/**', '**/node_modules/**'],
    // Files share a worker, so that the registry is loaded once and not once a file.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
}

const ENGINE =
  /(?:src.core|src.fill.fill-markdown|cli.pages|cli.output|src.node.encode|kit.rows.commands|model.lazy)\.ts$/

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
      input: { cli: 'cli/main.ts' },
      output: {
        format: 'cjs',
        entryFileNames: '[name].cjs',
        chunkFileNames: 'command/[name]-[hash].cjs',
        // Names stay, for the sake of stack traces.
        minify: { compress: false, mangle: false },
        // Each file costs a third of a millisecond to find and open.
        codeSplitting: {
          groups: [
            { name: 'start', test: /cli.program\.ts$/, priority: 1 },
            { name: 'engine', test: ENGINE },
          ],
        },
      },
    },
  },
  ssr: { noExternal: true, external: ['web-tree-sitter'] },
})

export default defineConfig(async ({ mode }) =>
  mode === 'command' ? command((await import(pathToFileURL('dist/registry.js'))).BUILT_IN_LANGUAGES) : library,
)
