import { type LoaderContext, runStep, type Step } from './hosts/bundler/webpack.js'

/** Here, so that the entry point of Docusaurus has a file to load it from. */
export { createPlugin } from './hosts/docusaurus/plugin.js'

/** A bundler wants a loader as a file of its own. This one runs the step that its options hold. */
export default function loader(this: LoaderContext<{ step: Step }>, code: string, map?: object): void {
  runStep(this.getOptions().step, this, code, map)
}
