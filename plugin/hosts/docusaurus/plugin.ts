import { join } from 'node:path'
import type { Root } from 'mdast'
import type { Transformer } from 'unified'
import type { EngineOptions } from '../../../src/settings.js'
import { loadSettings } from '../../setup/config.js'
import { BundledPages } from '../bundler/pages.js'
import { Signals } from '../bundler/signals.js'
import type { Compiler, Step } from '../bundler/webpack.js'
import { asksForTables } from '../mdast.js'
import { TABLE_STYLE } from '../table-style.js'
import { plainError } from '../tracker.js'
import { ANCHOR_STYLE, declareAnchors, writeAnchorComponent } from './anchors.js'
import { remarkKeepMarkers } from './comments.js'
import { keepCodeInline } from './inline-code.js'
import { extendMdxRules } from './rules.js'

export function createPlugin(
  { siteDir, generatedFilesDir }: { siteDir: string; generatedFilesDir: string },
  options: EngineOptions,
  loaderPath: string,
) {
  const signals = new Signals(join(generatedFilesDir, 'sourcetable-signals'))
  const pages = new BundledPages(siteDir, signals, options)
  const step: Step = (loader) => void pages.afterPage(loader)
  let isPrepared = false

  const remarkTables = (): Transformer<Root> => async (tree, file) => {
    if (!asksForTables(tree)) return
    await pages.fillTree(tree, file)
    declareAnchors(tree)
    keepCodeInline(tree)
  }

  function apply(compiler: Compiler): void {
    const loader = { loader: loaderPath, options: { step } }
    if (extendMdxRules(compiler, { first: remarkTables, last: remarkKeepMarkers, loader }) === 0)
      throw plainError('sourcetable/docusaurus found no rule for MDX in the bundler. It needs Docusaurus 3.')
    if (!isPrepared) {
      signals.startRun()
      writeAnchorComponent(generatedFilesDir)
      isPrepared = true
    }
    pages.follow(compiler)
  }

  return {
    name: 'sourcetable',
    // A bad setting is reported once and plainly, and not as a failure of each page.
    loadContent: async () => void (await loadSettings(options.root ?? siteDir, options)),
    // A bundler's plugin sees all rules; this hook does not yet see the one for partials outside the content folders.
    configureWebpack: () => ({ plugins: [{ apply }] }),
    injectHtmlTags: () => ({ headTags: [ANCHOR_STYLE, `<style>${TABLE_STYLE}</style>`] }),
  }
}
