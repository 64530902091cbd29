import type { Root } from 'mdast'
import type { Processor, Transformer } from 'unified'
import { hasErrors, isError } from '../directives/problem.js'
import { remarkRequestSyntax } from '../directives/syntax.js'
import { toMarkdownExtension } from '../src/render/serialiser.js'
import type { EngineOptions } from '../src/settings.js'
import { announce, offerPage } from './hosts/announcements.js'
import { keepCodeInline } from './hosts/docusaurus/inline-code.js'
import { Filler } from './hosts/filler.js'
import { asksForTables, fillHostTree } from './hosts/mdast.js'

/**
 * Replaces each request with mdast. Problems become messages on the file, and errors fail it unless `onError` is
 * `warn`.
 */
export default function remarkSourcetable(this: Processor, options: EngineOptions = {}): Transformer<Root> {
  if (typeof this?.data !== 'function')
    throw new Error(
      'sourcetable/remark must not be called: write `.use(sourcetable, options)`, or in a list of plugins `[sourcetable, options]`.',
    )
  remarkRequestSyntax.call(this)
  const data = this.data() as { toMarkdownExtensions?: unknown[] }
  const untouched = new WeakSet<Root>()
  data.toMarkdownExtensions = [...(data.toMarkdownExtensions ?? []), toMarkdownExtension(untouched)]
  const filler = new Filler(options)

  return async (tree, file) => {
    if (!asksForTables(tree)) return void untouched.add(tree)
    const takenOver = offerPage({ tree, file, options })
    if (takenOver) return takenOver
    const outcome = await fillHostTree(filler, { tree, text: String(file), path: file.path, folder: file.cwd })
    // Docusaurus, where it was given this plugin and not its own.
    if ('compilerName' in file.data) keepCodeInline(tree)
    file.data.sourcetable = { dependencies: outcome.dependencies }
    const messages = outcome.problems.map((problem) => {
      const { code, message, line = 1, column = 1 } = problem
      const added = file.message(message, { place: { line, column }, ruleId: code, source: 'sourcetable' })
      // A page that fails with no error has failed for its warnings, under `strict`.
      return Object.assign(added, { fatal: outcome.failed && (isError(problem) || !hasErrors(outcome.problems)) })
    })
    const isTracked = announce(outcome)
    if (outcome.failed && !isTracked) throw messages.find((message) => message.fatal)
  }
}
