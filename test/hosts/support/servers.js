import { once } from 'node:events'
import { readFileSync, statSync } from 'node:fs'
import { createServer } from 'node:http'
import { extname, join } from 'node:path'
import { survivingHang } from './hang.js'
import { eventually, start } from './processes.js'

const TYPES = { '.html': 'text/html; charset=utf-8', '.js': 'text/javascript', '.css': 'text/css' }

async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  async function stop() {
    server.close().closeAllConnections()
    await once(server, 'close')
  }
  return { port, origin: `http://127.0.0.1:${port}`, stop }
}

export function serveFolder(folder) {
  return listen((request, response) => {
    const path = join(folder, decodeURIComponent(new URL(request.url, 'http://localhost').pathname))
    const file = [path, join(path, 'index.html'), `${path}.html`].find((name) =>
      statSync(name, { throwIfNoEntry: false })?.isFile(),
    )
    if (!file) return response.writeHead(404).end()
    const type = TYPES[extname(file)] ?? 'application/octet-stream'
    response.writeHead(200, { 'content-type': type, 'cache-control': 'no-store' }).end(readFileSync(file))
  })
}

export const startDevServer = (site) => survivingHang(site, (patience) => startServer(site, patience))

async function startServer({ host, folder }, patience) {
  const { port, origin, stop } = await listen()
  await stop()
  const server = start([...host.dev.split(' '), String(port)], folder)
  const milliseconds = patience ?? 300_000
  const signal = AbortSignal.timeout(milliseconds)
  const answers = async () => server.hasEnded() || (await fetch(origin + host.home.url, { signal })).arrayBuffer()
  await eventually(answers, milliseconds).catch(server.stop)
  if (!server.hasEnded()) return { ...server, origin }
  if (patience && signal.aborted) return undefined
  throw new Error(`The dev server did not come up:\n${server.output()}`)
}
