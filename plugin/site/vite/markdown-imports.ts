import type { Plugin, ResolvedConfig, ViteDevServer } from 'vite'
import { isError } from '../../../directives/problem.js'
import type { EngineOptions } from '../../../src/settings.js'
import { isCompiledAsMdx } from '../../hosts/mdx-pages.js'
import type { Tracker } from '../../hosts/tracker.js'
import { RebuildTrigger } from '../../live/rebuild-trigger.js'
import { PageWatcher } from '../../live/watcher.js'
import { configFiles } from '../../setup/config-paths.js'
import type { LiveEngine } from '../server/live-engine.js'
import { logProblems } from './build-problems.js'

/** Lets an app import a markdown file as HTML, unless MDX compiles it. `?raw` and `?url` keep their meaning. */
export function markdownImports(settings: EngineOptions, tracker: Tracker): Plugin {
  let config: ResolvedConfig
  let server: ViteDevServer | undefined
  let engine: LiveEngine | undefined
  let watcher: PageWatcher | undefined
  let trigger: RebuildTrigger | undefined
  const imported = new Set<string>()

  function reload(paths: Iterable<string>): void {
    for (const environment of Object.values(server?.environments ?? {})) {
      const modules = [...paths].flatMap((path) => environment.moduleGraph.getModuleById(path) ?? [])
      for (const module of modules) void environment.reloadModule(module)
    }
  }

  return {
    name: 'sourcetable:import',

    configResolved(resolved) {
      config = resolved
    },

    configureServer(started) {
      server = started
    },

    load: {
      filter: { id: /^[^\0?]+\.(?:md|markdown)$/i },
      async handler(path) {
        if (await isCompiledAsMdx(config, this, path)) return undefined
        const { LiveEngine } = await import('../server/live-engine.js')
        const readAt = Date.now()
        engine ??= new LiveEngine(config.root, settings, () => reload(imported))
        imported.add(path)
        const [core, { markdownModule }] = await Promise.all([engine.core(), import('./markdown-module.js')])
        const page = core.page({ path })
        try {
          const code = await markdownModule(page, path)
          const fails = config.command === 'build' && core.options.onError !== 'warn' && page.problems.some(isError)
          if (fails)
            tracker.record(path, { problems: page.problems, dependencies: page.dependencies(), readAt, failed: true })
          else logProblems(config.logger, page.problems)
          return { code, map: { mappings: '' }, moduleType: 'js' }
        } finally {
          const { files, folders } = page.dependencies()
          if (config.command === 'serve') {
            watcher ??= new PageWatcher(reload)
            // Vite watches its own root.
            const own = path.startsWith(`${config.root}/`) ? [] : [path]
            watcher.set(path, { files: [...own, ...files], folders }, readAt)
          } else if (this.meta.watchMode) {
            trigger ??= new RebuildTrigger()
            trigger.watch(this, path, { files: [path, ...files, ...configFiles(config.root)], folders }, readAt)
          }
        }
      },
    },

    closeWatcher: () => trigger?.close(),

    /** Also the end of a dev server. */
    buildEnd() {
      engine?.close()
      watcher?.close()
      engine = watcher = undefined
    },
  }
}
