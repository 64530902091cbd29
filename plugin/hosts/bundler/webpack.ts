// The little that we use of webpack. Rspack has all of it, and Turbopack the part for loaders.

export interface Compiler {
  options: { module: { rules: unknown[] } }
  hooks: Record<'watchRun' | 'watchClose', { tap(name: string, listener: () => void): void }>
}

/** An item of a rule's list of loaders. They run from the last to the first. */
export interface Use {
  loader?: string
  options?: object
}

export interface LoaderContext<Options = unknown> {
  resourcePath: string
  resourceQuery: string
  loaders: { path: string }[]
  loaderIndex: number
  fs?: { readFile(path: string, done: (error: unknown) => void): void }
  getOptions(): Options
  addDependency(path: string): void
  addMissingDependency(path: string): void
  emitError(error: Error): void
  async(): (error: Error | null, code?: string, map?: object) => void
}

/** What one of our loaders does. Where it gives no text, the code goes on as it came. */
export type Step = (loader: LoaderContext, code: string) => Promise<string | undefined> | undefined

export function runStep(step: Step, loader: LoaderContext, code: string, map?: object): void {
  const done = loader.async()
  const run = async () => step(loader, code)
  run().then((changed) => (changed === undefined ? done(null, code, map) : done(null, changed)), done)
}
