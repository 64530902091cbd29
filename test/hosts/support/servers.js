import { once } from 'node:events'
import { readFileSync, statSync } from 'node:fs'
import { createServer } from 'node:http'
import { extname, join } from 'node:path'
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
    const file = [path, join(path, 'index.html')].find((name) => statSync(name, { throwIfNoEntry: false })?.isFile())
    if (!file) return response.writeHead(404).end()
    const type = TYPES[extname(file)] ?? 'application/octet-stream'
    response.writeHead(200, { 'content-type': type, 'cache-control': 'no-store' }).end(readFileSync(file))
  })
}

export async function startDevServer({ host, folder }) {
  const { port, origin, stop } = await listen()
  await stop()
  const server = start([...host.dev.split(' '), String(port)], folder)
  const answers = async () => server.hasEnded() || (await fetch(origin + host.home.url)).arrayBuffer()
  await eventually(answers, 300_000).catch(server.stop)
  if (!server.hasEnded()) return { ...server, origin }
  throw new Error(`The dev server did not come up:\n${server.output()}`)
}
