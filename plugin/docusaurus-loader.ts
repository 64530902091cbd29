import type { LoaderContext } from './hosts/docusaurus/bundler.js'

export { createPlugin } from './hosts/docusaurus/plugin.js'

/** A bundler wants a loader as a file of its own. This one runs after the MDX loader, and changes no code. */
export default function afterPage(this: LoaderContext, code: string, map?: object): void {
  this.getOptions().afterPage(this)
  this.callback(null, code, map)
}
