import type { Root } from 'mdast'
import type { Processor, Transformer } from 'unified'
import { remarkRequestSyntax } from '../../../directives/syntax.js'
import type { Filler, Outcome } from '../filler.js'
import { asksForTables, fillHostTree, fillSiteTree } from '../mdast.js'
import { plainError } from '../tracker.js'
import { withTruePlaces } from '../true-place.js'
import { disguiseDirectives, mayHoldDirective } from './disguise.js'
import { satteriTables } from './satteri.js'

type Render = (text: string, ...rest: unknown[]) => Promise<unknown>

interface MarkdownProcessor {
  name: string
  options: { remarkPlugins?: unknown[]; mdastPlugins?: unknown[]; features?: { directive?: boolean } }
  createRenderer(...settings: unknown[]): Promise<{ render: Render }>
  createMdxRenderer?(...settings: unknown[]): Promise<{ process: Render }>
}

/** Astro 5 always runs remark. Later versions have a `processor`. */
export interface MarkdownConfig {
  remarkPlugins: unknown[]
  processor?: MarkdownProcessor
}

interface Wiring {
  filler: Filler
  folder: string
  /** Sees each page that has a request. */
  follow(filling: Promise<Outcome>): Promise<void>
  /** Goes into the digest by which Astro detects whether its config has changed. */
  stamp: { toJSON(): string }
}

/**
 * Ours goes first, whatever the order of the integrations: Starlight turns directives that it doesn't know into text.
 */
export function addToProcessor({ processor, remarkPlugins }: MarkdownConfig, wiring: Wiring): void {
  const plugins = processor ? processor.options.remarkPlugins : remarkPlugins
  if (processor?.name === 'satteri') addToSatteri(processor, wiring)
  else if (plugins) plugins.unshift([remarkTables, wiring.stamp])
  else
    throw plainError(
      `sourcetable/astro can't extend the processor "${processor?.name}". Set \`markdown.processor\` to satteri() or unified().`,
    )

  function remarkTables(this: Processor): Transformer<Root> {
    remarkRequestSyntax.call(this)
    const { filler, folder, follow } = wiring
    return async (tree, file) => {
      if (asksForTables(tree)) await follow(fillSiteTree(filler, { tree, text: String(file), path: file.path, folder }))
    }
  }
}

function addToSatteri(processor: MarkdownProcessor, { filler, folder, follow, stamp }: Wiring): void {
  const { options, createRenderer, createMdxRenderer } = processor
  const originals = new Map<string, string>()
  const plugin = satteriTables(
    (page) => follow(fillHostTree(filler, { ...page, folder }).then((outcome) => withTruePlaces(outcome, page.text))),
    (source) => originals.get(source) ?? source,
  )
  options.mdastPlugins?.unshift(plugin)
  Object.assign(options, { sourcetable: stamp })

  function withDirectives(render: Render, path?: string): Render {
    return async (text, ...rest) => {
      if (options.features?.directive || !mayHoldDirective(text)) return render(text, ...rest)
      const disguised = await disguiseDirectives(text, path)
      originals.set(disguised, text)
      return render(disguised, ...rest).finally(() => originals.delete(disguised))
    }
  }
  processor.createRenderer = async (...settings) => {
    const renderer = await createRenderer(...settings)
    return { ...renderer, render: withDirectives(renderer.render.bind(renderer)) }
  }
  if (!createMdxRenderer) return
  processor.createMdxRenderer = async (...settings) => {
    const renderer = await createMdxRenderer(...settings)
    return { ...renderer, process: withDirectives(renderer.process.bind(renderer), '.mdx') }
  }
}
