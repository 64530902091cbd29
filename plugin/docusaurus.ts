import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import type { EngineOptions } from '../src/settings.js'

const LOADER = './loader.js'

/** A Docusaurus plugin. It reaches docs, pages, blog, and all else that Docusaurus compiles as MDX. */
export default function sourcetable(
  context: { siteDir: string; generatedFilesDir: string },
  options: EngineOptions & { id?: string } = {},
): { name: string } {
  if (typeof context?.generatedFilesDir !== 'string')
    throw new Error(
      "sourcetable/docusaurus belongs in the site's own list, and must not be called: write `plugins: ['sourcetable/docusaurus']`.",
    )
  // Docusaurus runs this file through Babel, and would do the same to all that it imports. Node loads the rest itself.
  const path = fileURLToPath(new URL(LOADER, import.meta.url))
  const { createPlugin }: typeof import('./loader.js') = createRequire(path)(path)
  const { id: _, ...settings } = options
  return createPlugin(context, settings, path)
}
