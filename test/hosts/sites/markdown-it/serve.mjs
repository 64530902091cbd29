import { existsSync, statSync } from 'node:fs'
import { createServer } from 'node:http'
import { createRenderer } from './render.mjs'

// markdown-it has no server. This one reloads a page when something that its render named has changed.
const render = await createRenderer({ onError: 'warn' })
const watched = new Map()
const stampOf = (page) => watched.get(page)?.map((path) => statSync(path, { throwIfNoEntry: false })?.ctimeMs)

createServer((request, response) => {
  const { pathname, search } = new URL(request.url, 'http://localhost')
  const page = `docs${pathname.replace(/html$/, 'md')}`
  if (!page.endsWith('.md') || !existsSync(page)) return response.writeHead(404).end()
  if (search === '?stamp') return response.end(String(stampOf(page)))
  const { html, env } = render(page)
  watched.set(page, Object.values(env.sourcetable?.dependencies ?? {}).flat())
  const poll = `fetch('?stamp').then((r) => r.text()).then((now) => now === '${stampOf(page)}' || location.reload())`
  response.setHeader('content-type', 'text/html; charset=utf-8')
  response.end(`<!doctype html>${html}<script>setInterval(() => ${poll}, 500)</script>`)
}).listen(process.argv.at(-1), '127.0.0.1')
