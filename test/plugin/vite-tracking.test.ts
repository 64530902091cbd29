import { once } from 'node:events'
import { request } from 'node:http'
import { setImmediate as turn } from 'node:timers/promises'
import { createServer } from 'vite'
import { expect, onTestFinished, test, vi } from 'vitest'
import { trackUnderVite } from '../../plugin/hosts/vite-tracking.js'

/** A dev server that has just handed out a page, and a way to say that its source has changed. */
async function withLoadingTab() {
  const [watch, refresh] = [vi.fn(), vi.fn()]
  const server = await createServer({
    configFile: false,
    logLevel: 'silent',
    appType: 'custom',
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, watch: null },
    plugins: [trackUnderVite({ watch, close() {} }, refresh)],
  })
  onTestFinished(() => server.close())
  server.middlewares.use((_request, response) => response.end('<p>Old</p>'))
  const [url] = (await server.listen()).resolvedUrls.local
  await (await fetch(url, { headers: { accept: 'text/html' } })).text()
  return { url, refresh, change: watch.mock.calls[0][0] }
}

test('a change waits for a tab that has its page but no socket yet', async () => {
  const { url, refresh, change } = await withLoadingTab()
  change(['page.md'])
  await turn()
  expect(refresh).not.toHaveBeenCalled()

  const headers = {
    connection: 'Upgrade',
    upgrade: 'websocket',
    'sec-websocket-version': 13,
    'sec-websocket-key': Buffer.alloc(16).toString('base64'),
    'sec-websocket-protocol': 'vite-hmr',
  }
  const [, socket] = await once(request(url, { headers }).end(), 'upgrade')
  await turn()
  socket.destroy()
  expect(refresh).toHaveBeenCalledExactlyOnceWith(expect.anything(), ['page.md'])
})

test('it does not wait for ever for a client that never connects', async () => {
  const { refresh, change } = await withLoadingTab()
  change(['page.md'])
  await vi.waitFor(() => expect(refresh).toHaveBeenCalledOnce(), { timeout: 20_000 })
})
