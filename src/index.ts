import { type RequestOptions, readRequest } from '../directives/options.js'
import type { Fault, Problem } from '../directives/problem.js'
import { Core } from './core.js'
import { fillMarkdown } from './fill/fill-markdown.js'
import type { EngineOptions } from './settings.js'
import type { Dependencies } from './sources/dependencies.js'
import type { RowData, Table } from './table/table.js'

export type { RequestOptions } from '../directives/options.js'
export type { Problem, ProblemCode } from '../directives/problem.js'
export type { FileSystem } from './file-system.js'
export type { EngineOptions, Settings } from './settings.js'
export type { Dependencies } from './sources/dependencies.js'
export type { RowData, Table } from './table/table.js'

interface Outcome {
  problems: Problem[]
  /** Complete after a failure too. */
  dependencies: Dependencies
}

/** Every call reads the files afresh; only parsing is saved where a file's text is the same. */
export interface Engine {
  /** Answers one request. Its paths are relative to `page`, or else to the root setting or the working directory. */
  extract(request: RequestOptions, context?: { page?: string }): Outcome & { rows: RowData[]; tables: Table[] }
  /** Fills in the requests of a markdown text, and leaves the rest as it is. */
  render(markdown: string, context?: { page?: string }): Outcome & { markdown: string }
  /** Frees the syntax trees, which the garbage collector can't see. */
  dispose(): void
}

export async function createEngine(options: EngineOptions = {}): Promise<Engine> {
  const core = await Core.start(options)
  return {
    extract(entries, { page: path } = {}) {
      const page = core.page({ path, folder: options.root, givesData: true })
      const faults: Fault[] = []
      const { built } = page.answer({ request: readRequest(entries, faults), faults })
      return {
        rows: built?.data() ?? [],
        tables: built?.tables ?? [],
        problems: page.problems,
        dependencies: page.dependencies(),
      }
    },
    render(text, { page: path } = {}) {
      const page = core.page({ path, folder: options.root, anchors: false })
      const bom = text.startsWith('\ufeff') ? '\ufeff' : ''
      const markdown = bom + fillMarkdown(page, text.slice(bom.length))
      return { markdown, problems: page.problems, dependencies: page.dependencies() }
    },
    dispose: () => core.trees.clear(),
  }
}
