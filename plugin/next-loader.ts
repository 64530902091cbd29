import { createRequire } from 'node:module'
import { type LoaderContext, runStep } from './hosts/bundler/webpack.js'
import type { LoaderOptions } from './hosts/next/site.js'

// For its cache, webpack would read all that a loader imports, and warn of each `import()` of a config file.
const { siteFor }: typeof import('./next-steps.js') = createRequire(import.meta.url)('./next-steps.js')

/** Turbopack runs loaders in other processes, so this one is given only data, and builds the rest itself. */
export default function loader(this: LoaderContext<LoaderOptions>, code: string, map?: object): void {
  const { step, ...setup } = this.getOptions()
  runStep((context, text) => siteFor(setup)[step](context, text), this, code, map)
}
