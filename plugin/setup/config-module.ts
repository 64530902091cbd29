// Node keeps every module that it has loaded, and an ES module can't be unloaded. So only the first config of a
// process is imported. Any other, or the same after an edit, is evaluated in a thread, which starts with no modules.
import { pathToFileURL } from 'node:url'
import { stampOf } from '../live/stamp.js'
import { withImports } from './config-imports.js'

const EVALUATE = `import('node:worker_threads').then(async ({ parentPort, workerData }) => {
  parentPort.postMessage((await import(workerData)).default)
})`

/** Says which files, in which state, Node's own cache holds. Like that cache, it belongs to the whole process. */
const IMPORTED = Symbol.for('sourcetable.importedConfig')

/** The default export of a JavaScript config, from its files as they are now. */
export async function evaluateConfig(path: string): Promise<unknown> {
  const url = pathToFileURL(path).href
  const state = JSON.stringify(withImports(path).map((file) => [file, stampOf(file, 'files')]))
  const shared = globalThis as { [IMPORTED]?: string }
  shared[IMPORTED] ??= state
  if (shared[IMPORTED] === state) return (await import(/* @vite-ignore */ url)).default

  const { Worker } = await import('node:worker_threads')
  const worker = new Worker(EVALUATE, { eval: true, workerData: url })
  return new Promise((resolve, reject) => {
    worker.once('message', resolve).on('error', reject)
    worker.once('exit', () => reject(new Error('It exited before exporting its settings.')))
  }).finally(() => worker.terminate())
}
