import { readdirSync } from 'node:fs'
import { defineConfig } from 'vite'

// Each file directly in plugin/ is an entry point; what entry points have in common sits in its subfolders.
const plugins = readdirSync('plugin')
  .filter((name) => name.endsWith('.ts'))
  .map((name) => [name.slice(0, -3), `plugin/${name}`])

const build = (input, chunks, options) => ({
  ssr: true,
  target: 'node20.19',
  rolldownOptions: {
    input,
    preserveEntrySignatures: 'strict',
    output: { chunkFileNames: `${chunks}/[name]-[hash].js` },
  },
  ...options,
})

/** Shares its dependencies with the host that imports it. */
const library = {
  build: build({ index: 'src/index.ts', ...Object.fromEntries(plugins) }, 'chunks'),
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/hosts/**', '**/node_modules/**'],
    // Files share a worker, so that the registry is loaded once and not once a file.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
}

/** Has its dependencies bundled in: finding and reading their hundreds of files would take longer than its work. */
const command = {
  build: build({ cli: 'cli/main.ts' }, 'command', { emptyOutDir: false, license: { fileName: 'command/LICENSES.md' } }),
  ssr: { noExternal: true, external: ['vite', 'web-tree-sitter'] },
}

export default defineConfig(({ mode }) => (mode === 'command' ? command : library))
