import { existsSync } from 'node:fs'
import { join, resolve } from 'pathe'
import type { EnvironmentOptions, Plugin, ResolvedConfig, UserConfig } from 'vite'
import type { EngineOptions } from '../../../src/settings.js'
import { RebuildTrigger } from '../../live/rebuild-trigger.js'
import { realPath } from '../content/site-files.js'
import type { BuiltSite } from '../output/build-site.js'
import { buildError, logProblems } from './build-problems.js'

/** Vite needs something to bundle. Pages stay out of its HTML pass, which would replace `%MODE%` in a cell. */
const EMPTY_ENTRY = '\0sourcetable-site'

const hasEntry = ({ input, build }: Pick<EnvironmentOptions, 'input' | 'build'>) =>
  Boolean(input ?? build?.rolldownOptions?.input ?? build?.rollupOptions?.input ?? (build?.lib || build?.ssr))

function isApp(config: UserConfig): boolean {
  if (existsSync(join(resolve(config.root ?? '.'), 'index.html'))) return true
  const isFramework = config.appType === 'custom' || Boolean(config.server?.middlewareMode)
  return isFramework || [config, ...Object.values(config.environments ?? {})].some(hasEntry)
}

/** Serves and builds Vite's root as a site, unless it holds an app. */
export function markdownSite(settings: EngineOptions): Plugin {
  let isSite = false
  let config: ResolvedConfig
  let trigger: RebuildTrigger | undefined
  let built: BuiltSite | undefined

  return {
    name: 'sourcetable:site',

    config: {
      // After the plugins of frameworks, which name their entries in this hook.
      order: 'post',
      handler(user, { command }) {
        isSite = !isApp(user)
        if (!isSite) return undefined
        const build = { write: false, rolldownOptions: { input: EMPTY_ENTRY } }
        // Pages import no modules, so Vite's socket has no client.
        return { appType: 'mpa', publicDir: false, server: { ws: false }, ...(command === 'build' && { build }) }
      },
    },

    configResolved(resolved) {
      config = resolved
    },

    async configureServer(server) {
      if (!isSite) return
      const [{ LiveSite }, { createHandler }] = await Promise.all([
        import('../server/live-site.js'),
        import('../server/handler.js'),
      ])
      const site = new LiveSite({
        folder: realPath(config.root),
        base: config.base,
        settings,
        onProblems: (problems) => logProblems(config.logger, problems),
        onFailure: (message) => config.logger.error(message),
      })
      server.middlewares.use(createHandler(site))
      server.httpServer?.once('close', () => site.close())
    },

    async buildStart() {
      if (!isSite || config.command !== 'build') return
      const { buildSite } = await import('../output/build-site.js')
      const { readOutline } = await import('../content/outline.js')
      const readAt = Date.now()
      const site = await buildSite(readOutline(realPath(config.root)), { base: config.base, settings })
      if (this.meta.watchMode) {
        trigger ??= new RebuildTrigger()
        trigger.watch(this, 'site', site.dependencies, readAt)
      }
      if (site.failed) throw buildError(site.problems)
      logProblems(config.logger, site.problems)
      built = site
    },

    closeWatcher: () => trigger?.close(),

    resolveId: { filter: { id: /^\0sourcetable-site$/ }, handler: (id) => id },
    load: { filter: { id: /^\0sourcetable-site$/ }, handler: () => 'export {}' },

    // We write the files ourselves: Vite would first empty the folder, of others' files too.
    async generateBundle(_, bundle) {
      if (!built) return
      for (const name of Object.keys(bundle)) delete bundle[name]
      const { publish, skippedNote } = await import('../output/publish.js')
      const skipped = publish(built.files, resolve(config.root, config.build.outDir))
      if (skipped.length > 0) config.logger.warn(skippedNote(skipped))
      config.logger.info(`${built.files.size} files written to ${config.build.outDir}`)
    },
  }
}
