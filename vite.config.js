import { readdirSync } from 'node:fs'
import { defineConfig } from 'vite'

// Each file directly in plugin/ is an entry point; what entry points have in common sits in its subfolders.
const plugins = readdirSync('plugin')
  .filter((name) => name.endsWith('.ts'))
  .map((name) => [name.slice(0, -3), `plugin/${name}`])

export default defineConfig({
  build: {
    ssr: true,
    target: 'node20.19',
    rolldownOptions: {
      input: { index: 'src/index.ts', cli: 'cli/main.ts', ...Object.fromEntries(plugins) },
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
})
