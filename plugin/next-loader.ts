import { type LoaderContext, runStep } from './hosts/bundler/webpack.js'
import { type LoaderOptions, siteFor } from './hosts/next/site.js'

/** Turbopack runs loaders in other processes, so this one is given only data, and builds the rest itself. */
export default function loader(this: LoaderContext<LoaderOptions>, code: string, map?: object): void {
  const { step, ...setup } = this.getOptions()
  runStep((context, text) => siteFor(setup)[step](context, text), this, code, map)
}
