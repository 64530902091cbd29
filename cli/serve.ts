import { once } from 'node:events'
import { createServer, type Server } from 'node:http'
import { type AddressInfo, isIP } from 'node:net'
import { SettingsError } from '../plugin/setup/config.js'
import { reportProblems } from '../plugin/setup/report.js'
import { createHandler } from '../plugin/site/server/handler.js'
import { LiveSite } from '../plugin/site/server/live-site.js'
import { siteFolder } from './site-folder.js'

const DEFAULT_PORT = 5173
const PORTS_TRIED = 100

/** Resolves once the site is served. It is served until the process ends. */
export async function serve(dir: string, { port = DEFAULT_PORT, host = '127.0.0.1' } = {}): Promise<void> {
  const site = new LiveSite({
    folder: siteFolder(dir),
    base: '/',
    settings: {},
    onProblems: reportProblems,
    onFailure: (message) => console.error(`sourcetable: error: ${message}`),
  })
  const handler = createHandler(site)
  const server = createServer((request, response) => {
    if (isExpectedHost(request.headers.host, host)) handler(request, response)
    else
      response.writeHead(403).end('This server answers to "localhost", an IP address, or the name given as --host.\n')
  })
  const bound = await listen(server, port, host)
  if (port !== 0 && bound !== port) console.error(`Port ${port} is taken.`)
  const name = isWildcard(host) ? 'localhost' : isIP(host) === 6 ? `[${host}]` : host
  console.log(`Serving ${dir} at http://${name}:${bound}/`)
  // Nothing is left to save, and as process 1 of a container there is no default to rely on.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(0))
}

const isWildcard = (host: string) => host === '0.0.0.0' || host === '::'

/** Any web page can point a name of its own at 127.0.0.1, and would then be allowed to read the site. */
function isExpectedHost(header: string | undefined, host: string): boolean {
  const name = (header ?? host).toLowerCase().replace(/^\[|\]?(?::\d+)?$/g, '')
  return isWildcard(host) || isIP(name) !== 0 || name === host.toLowerCase() || /(?:^|\.)localhost$/.test(name)
}

/** Takes the next port where one is in use. */
async function listen(server: Server, first: number, host: string): Promise<number> {
  for (let port = first; ; port++) {
    try {
      await once(server.listen(port, host), 'listening')
      return (server.address() as AddressInfo).port
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException
      if (code === 'EADDRINUSE' && port < first + PORTS_TRIED) continue
      throw new SettingsError(`Can't serve on ${host}:${port} (${message}). Choose another --host or --port.`)
    }
  }
}
