import type { Root } from 'mdast'
import type { Processor, Transformer } from 'unified'
import { findRequests } from '../directives/find.js'
import { isError } from '../directives/problem.js'
import { remarkRequestSyntax } from '../directives/syntax.js'
import { Core } from '../src/core.js'
import { fillTree } from '../src/page/fill-tree.js'
import { toMarkdownExtension } from '../src/render/markdown.js'
import type { EngineOptions } from '../src/settings.js'
import { loadSettings } from './setup/config.js'

/** Replaces each request with mdast. Problems become messages on the file, and errors fail it unless `onError` is `warn`. */
export default function remarkSourcetable(this: Processor, options: EngineOptions = {}): Transformer<Root> {
  remarkRequestSyntax.call(this)
  const data = this.data() as { toMarkdownExtensions?: unknown[] }
  data.toMarkdownExtensions = [...(data.toMarkdownExtensions ?? []), toMarkdownExtension()]
  let started: Promise<Core> | undefined

  return async (tree, file) => {
    if (findRequests(tree).length === 0) return
    started ??= loadSettings(options.root ?? file.cwd, options).then(Core.start)
    const core = await started
    const page = core.page({ path: file.path, folder: file.cwd })
    fillTree(page, tree, String(file))
    file.data.sourcetable = { dependencies: page.dependencies() }
    const messages = page.problems.map((problem) => {
      const { code, message, line = 1, column = 1 } = problem
      const fatal = isError(problem) && core.options.onError !== 'warn'
      return Object.assign(file.message(message, { place: { line, column }, ruleId: code, source: 'sourcetable' }), {
        fatal,
      })
    })
    const fatal = messages.find((message) => message.fatal)
    if (fatal) throw fatal
  }
}
