import { join } from 'node:path'
import type { Root } from 'mdast'
import type { Transformer } from 'unified'
import type { EngineOptions } from '../../../src/settings.js'
import { loadSettings } from '../../setup/config.js'
import { Filler, type Outcome } from '../filler.js'
import { asksForTables, fillSiteTree } from '../mdast.js'
import { TABLE_STYLE } from '../table-style.js'
import { failureOf, plainError, Tracker } from '../tracker.js'
import { ANCHOR_STYLE, declareAnchors, writeAnchorComponent } from './anchors.js'
import { type Compiler, extendMdxRules, type LoaderContext } from './bundler.js'
import { remarkKeepMarkers } from './comments.js'
import { keepCodeInline } from './inline-code.js'
import { Signals } from './signals.js'

const NAME = 'sourcetable'

export function createPlugin(
  { siteDir, generatedFilesDir }: { siteDir: string; generatedFilesDir: string },
  options: EngineOptions,
  loaderPath: string,
) {
  const filler = new Filler(options)
  const tracker = new Tracker()
  const signals = new Signals(join(generatedFilesDir, 'sourcetable-signals'))
  let isPrepared = false
  let isWatching = false

  const remarkTables = (): Transformer<Root> => async (tree, file) => {
    if (!asksForTables(tree)) return
    const outcome = await fillSiteTree(filler, { tree, text: String(file), path: file.path, folder: siteDir })
    declareAnchors(tree)
    keepCodeInline(tree)
    tracker.record(file.path, joined(outcome, tracker.outcomeOf(file.path), isWatching))
  }

  function afterPage(loader: LoaderContext): void {
    const outcome = tracker.outcomeOf(loader.resourcePath)
    if (!outcome) return
    signals.subscribe(loader)
    if (outcome.failed && !isWatching) loader.emitError(failureOf(outcome.problems))
  }

  function apply(compiler: Compiler): void {
    const loader = { loader: loaderPath, options: { afterPage } }
    if (extendMdxRules(compiler, { first: remarkTables, last: remarkKeepMarkers, loader }) === 0)
      throw plainError('sourcetable/docusaurus found no rule for MDX in the bundler. It needs Docusaurus 3.')
    if (!isPrepared) {
      signals.startRun()
      writeAnchorComponent(generatedFilesDir)
      isPrepared = true
    }
    compiler.hooks.watchRun.tap(NAME, () => {
      if (!isWatching) tracker.watch((pages) => pages.map((page) => signals.markStale(page)))
      isWatching = true
    })
    compiler.hooks.watchClose.tap(NAME, () => tracker.close())
  }

  return {
    name: NAME,
    // A bad setting is told once and plainly, and not as a failure of each page.
    loadContent: async () => void (await loadSettings(options.root ?? siteDir, options)),
    // A bundler's plugin sees all rules; this hook does not yet see the one for partials outside the content folders.
    configureWebpack: () => ({ plugins: [{ apply }] }),
    injectHtmlTags: () => ({ headTags: [ANCHOR_STYLE, `<style>${TABLE_STYLE}</style>`] }),
  }
}

/** A blog post is compiled twice under one path, whole and cut short, and the short one must not hide the rest. */
function joined(latest: Outcome, earlier: Outcome | undefined, isWatching: boolean): Outcome {
  if (!earlier) return latest
  const both = (kind: 'files' | 'folders') => [
    ...new Set([...earlier.dependencies[kind], ...latest.dependencies[kind]]),
  ]
  const fuller = !isWatching && earlier.problems.length > latest.problems.length ? earlier : latest
  return { ...fuller, dependencies: { files: both('files'), folders: both('folders') } }
}
