import { Core } from '../src/core.js'
import { limitHeapGrowth, optimiseWasm } from '../src/node/optimiser.js'
import type { EngineOptions } from '../src/settings.js'
import { count, createStatusLine } from './output.js'

const FEW_SOURCES = 10

/** Whether a page or a command line may ask for a whole tree of files. */
export const asksForTree = (text: string): boolean => text.includes('**/')

/** Starts the engine for a command, with a progress line for a request that reads many files. */
export async function startEngine(
  settings: EngineOptions,
  { readsTree = false, hasManyPages = false } = {},
): Promise<Core> {
  // Only the parser's runtime is loaded here. It is small, and a long run repays optimising it.
  optimiseWasm(readsTree || hasManyPages)
  if (readsTree) limitHeapGrowth(20)
  const core = await Core.start(settings)
  optimiseWasm(false)
  let line: ReturnType<typeof createStatusLine> | undefined
  let sources = 0
  core.trees.progress = {
    step() {
      // The clock and stderr each load modules of Node's, which a small request can do without.
      if (++sources < FEW_SOURCES) return
      line ??= createStatusLine()
      line.show(() => `Read ${count(sources, 'source')}`)
    },
    end() {
      line?.clear()
      line = undefined
      sources = 0
    },
  }
  return core
}
