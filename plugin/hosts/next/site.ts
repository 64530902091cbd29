import type { Root } from 'mdast'
import type { Plugin } from 'unified'
import { mayHoldRequest } from '../../../directives/find.js'
import { remarkRequestSyntax } from '../../../directives/syntax.js'
import { listenToOffers, type Offer } from '../announcements.js'
import { BundledPages } from '../bundler/pages.js'
import type { Signals } from '../bundler/signals.js'
import type { LoaderContext } from '../bundler/webpack.js'
import { asksForTables } from '../mdast.js'
import { plainError } from '../tracker.js'
import { refuseUnfilled } from '../unfilled.js'
import { fillFumadocsPage } from './fumadocs.js'
import { ForwardingTracker, type Setup, signalsOf } from './run.js'
import { addStyle } from './style.js'

export type LoaderOptions = Setup & { step: 'beforePage' | 'afterPage' }

const FUMADOCS_FIX =
  'In source.config.ts, add the default export of sourcetable/remark to `mdxOptions.remarkPlugins`, also in each collection with `mdxOptions` of its own. Leave `experimentalBuildCache` and the Sätteri compiler off.'
const MDX_RS_FIX = 'Turn `experimental.mdxRs` off: that compiler runs no remark plugin.'

/** Nextra reads a page's title with a compiler that takes no plugins. */
const METADATA = /[?&]metadata(?:&|$)/
/** Fumadocs reads only the front matter. */
const FRONT_MATTER = /[?&]only=frontmatter(?:&|$)/

const isFumadocs = ({ path }: { path: string }) => /[\\/]fumadocs-mdx[\\/]/.test(path)

/** A loader is a bare function, so what it keeps between pages can only be kept here. */
const sites = new Map<string, NextSite>()

export function siteFor(setup: Setup): NextSite {
  const key = JSON.stringify(setup)
  const site = sites.get(key) ?? new NextSite(setup)
  sites.set(key, site)
  return site
}

/** What our two loaders do around the MDX loader of @next/mdx, Fumadocs or Nextra. */
class NextSite {
  private readonly signals: Signals
  private readonly pages: BundledPages
  private readonly fumadocsPages = new Set<string>()
  private readonly remarkTables: Plugin<[], Root>

  constructor(private readonly setup: Setup) {
    const { folder, settings, isDev } = setup
    this.signals = signalsOf(setup)
    const pages = new BundledPages(folder, this.signals, settings, isDev ? new ForwardingTracker(setup) : undefined)
    this.pages = Object.assign(pages, { isLive: isDev })
    this.remarkTables = function () {
      remarkRequestSyntax.call(this)
      return async (tree, file) => {
        if (!asksForTables(tree)) return
        await pages.fillTree(tree, file)
        addStyle(tree)
      }
    }
    // Fumadocs takes its plugins only from a config file of its own, where the author lists sourcetable/remark.
    listenToOffers((offer) => (this.fumadocsPages.has(offer.file.path) ? this.takeOver(offer) : undefined))
  }

  async beforePage(loader: LoaderContext, text: string): Promise<string | undefined> {
    if (FRONT_MATTER.test(loader.resourceQuery)) return
    const host = loader.loaders[loader.loaderIndex - 1]
    if (host && isFumadocs(host)) this.fumadocsPages.add(loader.resourcePath)
    else givePluginToHost(loader, this.remarkTables)
    if (!mayHoldRequest(text)) return
    await this.signals.subscribeNow(loader)
    return METADATA.test(loader.resourceQuery) ? this.pages.fillText(loader, text) : undefined
  }

  async afterPage(loader: LoaderContext, _code: string): Promise<undefined> {
    if (FRONT_MATTER.test(loader.resourceQuery) || this.pages.afterPage(loader)) return
    await refuseUnfilled(loader.resourcePath, loader.loaders.some(isFumadocs) ? FUMADOCS_FIX : MDX_RS_FIX)
  }

  private async takeOver({ tree, file, options }: Offer): Promise<void> {
    if (Object.keys(options).length > 0)
      throw plainError('Under Next.js, the settings of sourcetable are the second argument of withSourcetable().')
    const signals = this.signals.filesOf(file.path)
    await fillFumadocsPage({ tree, file, signals, folder: this.setup.folder }, () => this.pages.fillTree(tree, file))
    addStyle(tree)
  }
}

/** Turbopack takes no function among the options in a config, so the plugin is added when the next loader asks for them. */
function givePluginToHost(loader: LoaderContext, plugin: unknown): void {
  const getOptions = loader.getOptions.bind(loader)
  const hostIndex = loader.loaderIndex - 1
  loader.getOptions = (...args) =>
    loader.loaderIndex === hostIndex ? withRemarkPlugin(Object(getOptions(...args)), plugin) : getOptions(...args)
}

/** Nextra has the compiler's options one level down. */
function withRemarkPlugin(options: { mdxOptions?: object; remarkPlugins?: unknown[] }, plugin: unknown): object {
  if (options.mdxOptions) return { ...options, mdxOptions: withRemarkPlugin(options.mdxOptions, plugin) }
  return { ...options, remarkPlugins: [plugin, ...(options.remarkPlugins ?? [])] }
}
