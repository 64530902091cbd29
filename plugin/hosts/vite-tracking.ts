import { normalize } from 'pathe'
import type { Plugin, ViteDevServer } from 'vite'
import { LoadingTabs } from './loading-tabs.js'
import type { Tracker } from './tracker.js'

/** Has Vite compile these pages again and update the browser, as after an edit of their own text. */
export async function reloadPages(server: ViteDevServer, pages: string[]): Promise<void> {
  const modules = pages.flatMap((page) => [...(server.moduleGraph.getModulesByFile(normalize(page)) ?? [])])
  for (const module of modules) await server.reloadModule(module)
}

/** For every host built on Vite: the dev server follows the sources, and a build fails on the problems of all pages. */
export function trackUnderVite(tracker: Tracker, refresh = reloadPages): Plugin {
  let server: ViteDevServer | undefined
  return {
    name: 'sourcetable:tracking',
    configureServer(started) {
      server = started
      let refreshed = Promise.resolve()
      const loading = new LoadingTabs()
      started.ws.on('connection', () => loading.connect())
      tracker.watch((pages) => {
        refreshed = refreshed
          .then(() => loading.settled())
          .then(() => refresh(started, pages))
          .catch((error: Error) => started.config.logger.error(`sourcetable: ${error.message}`))
      })
      // A browser that is reloading hears no further message, so it must not be given a page that is half refreshed.
      started.middlewares.use((request, response, next) => {
        if (!request.headers.accept?.includes('text/html')) return next()
        refreshed.then(() => {
          loading.add(response)
          next()
        })
      })
      // On a restart, the old server closes after the new one has taken over.
      started.httpServer?.once('close', () => server === started && tracker.close())
    },
    renderStart() {
      const failure = tracker.failure()
      if (failure) throw failure
    },
  }
}
