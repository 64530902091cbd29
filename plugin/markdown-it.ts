import type { EngineOptions } from '../src/settings.js'
import { Filler } from './hosts/filler.js'
import { installTables, isMarkdownIt } from './hosts/markdown-it/install.js'
import { failureOf } from './hosts/tracker.js'

function refuse(): never {
  throw new Error('sourcetable/markdown-it has to start before it is used: write `md.use(await sourcetable())`.')
}

/**
 * Resolves to a markdown-it plugin. Give each render its page, as in `md.render(text, { path })`; that object then
 * gets `sourcetable: { problems, dependencies }`. A render with errors throws, unless `onError` is `warn`.
 */
export default function sourcetable(options: EngineOptions = {}): Promise<(md: object) => void> {
  if (isMarkdownIt(options)) refuse()
  const filler = new Filler(options)
  const plugin = filler.start(process.cwd()).then(() => (md: object) => {
    if (!isMarkdownIt(md)) refuse()
    installTables(md, filler, {
      onOutcome({ problems, dependencies, failed }, env) {
        env.sourcetable = { problems, dependencies }
        if (failed) throw failureOf(problems)
      },
    })
  })
  // `md.use` calls `apply` on what it gets, which is this promise where `await` was forgotten.
  return Object.assign(plugin, { apply: refuse })
}
