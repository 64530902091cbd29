import { normalize } from 'pathe'
import type { Plugin, ResolvedConfig } from 'vite'
import { RebuildTrigger } from '../live/rebuild-trigger.js'
import { listenToPages } from './announcements.js'
import type { Outcome } from './filler.js'
import type { Tracker } from './tracker.js'
import { refuseUnfilled } from './unfilled.js'
import { trackUnderVite } from './vite-tracking.js'

const PAGE = /^[^\0?]+\.(?:mdx?|markdown)$/i

const FIX = 'Add the default export of sourcetable/remark to the `remarkPlugins` of mdx().'

/** Whether `@mdx-js/rollup` takes this file. It keeps its options to itself, so it is tried on an empty text. */
export async function isCompiledAsMdx({ plugins }: ResolvedConfig, context: object, path: string): Promise<boolean> {
  for (const { name, transform } of plugins) {
    if (name !== '@mdx-js/rollup' || !transform) continue
    const handler = typeof transform === 'function' ? transform : transform.handler
    // Only a file that it takes can be refused by one of its remark plugins.
    if (await Promise.resolve(Reflect.apply(handler, context, ['', path])).catch(() => true)) return true
  }
  return false
}

/** Follows the sources of the pages that another Vite plugin compiles with sourcetable/remark. */
export function mdxPages(tracker: Tracker): Plugin[] {
  const pages = new Set<string>()
  let config: ResolvedConfig
  let stopListening: (() => void) | undefined
  let trigger: RebuildTrigger | undefined

  function take(outcome: Outcome): boolean {
    const page = normalize(outcome.path ?? '')
    if (pages.has(page)) tracker.record(page, outcome)
    return pages.has(page)
  }

  const before: Plugin = {
    name: 'sourcetable:before-mdx',
    configResolved(resolved) {
      config = resolved
    },
    transform: {
      order: 'pre',
      filter: { id: PAGE },
      handler(_code, page) {
        stopListening ??= listenToPages(take)
        pages.add(page)
      },
    },
    /** Also the end of a dev server. */
    buildEnd() {
      stopListening?.()
      stopListening = undefined
    },
    // A watching build would go on failing for a page that has lost its request, or is gone.
    buildStart() {
      if (config.command === 'build') for (const page of pages) tracker.forget(page)
    },
  }

  const after: Plugin = {
    name: 'sourcetable:after-mdx',
    transform: {
      order: 'post',
      filter: { id: PAGE },
      async handler(_code, page) {
        const outcome = tracker.outcomeOf(page)
        if (!outcome) await refuseUnfilled(page, FIX, () => isCompiledAsMdx(config, this, page))
        if (!outcome || config.command !== 'build' || !this.meta.watchMode) return
        trigger ??= new RebuildTrigger()
        trigger.watch(this, page, outcome.dependencies, outcome.readAt)
      },
    },
    closeWatcher: () => trigger?.close(),
  }

  return [before, after, trackUnderVite(tracker)]
}
