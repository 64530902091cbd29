import type { IncomingMessage, ServerResponse } from 'node:http'
import { decodePath } from '../content/addresses.js'
import { findEntry } from '../content/links.js'
import { assetType, isMarkdown, isMedia, LLMS_NAME, publicFile } from '../content/site-files.js'
import { llmsText } from '../output/llms.js'
import { EVENTS_NAME, LIVE_SCRIPT, SCRIPT, SEARCH_INDEX_NAME, SEARCH_SCRIPT, STYLESHEET } from '../theme/theme-files.js'
import type { LiveSite } from './live-site.js'
import { sendFile } from './send-file.js'

/** Answers every request itself, so that nothing behind it, such as Vite's `/@fs/`, gets to serve a file. */
export function createHandler(site: LiveSite) {
  return (request: IncomingMessage, response: ServerResponse): void => {
    answer(site, request, response).catch((error) => {
      site.options.onFailure(`${request.url}: ${error}`)
      if (!response.headersSent) response.writeHead(500)
      response.end()
    })
  }
}

async function answer(site: LiveSite, request: IncomingMessage, response: ServerResponse): Promise<unknown> {
  if (request.method !== 'GET' && request.method !== 'HEAD')
    return response.writeHead(405, { allow: 'GET, HEAD' }).end()
  response.setHeader('cache-control', 'no-cache').setHeader('x-content-type-options', 'nosniff')
  const { folder } = site.options
  const base = decodePath(site.options.base)
  const redirect = (route: string) => response.writeHead(302, { location: site.addresses('').page(route) }).end()
  const send = (type: string, text: string, status = 200) =>
    response.writeHead(status, { 'content-type': type }).end(text)
  const path = decodePath(request.url?.replace(/\?.*/, '') ?? '/')
  if (!path.startsWith(base)) return path === '/' || `${path}/` === base ? redirect('') : response.writeHead(404).end()
  const name = path.slice(base.length).replaceAll('\\', '/')

  if (name === EVENTS_NAME) return sendEvents(site, response)
  const theme = [STYLESHEET, SCRIPT, SEARCH_SCRIPT, LIVE_SCRIPT].find((file) => file.name === name)
  if (theme) {
    const headers = { 'content-type': theme.type, 'cache-control': 'max-age=31536000, immutable' }
    return response.writeHead(200, headers).end(theme.content)
  }
  if (name === SEARCH_INDEX_NAME) return send(SCRIPT.type, await site.searchIndex())
  const type = assetType(name)
  const asset =
    type && (isMedia(name) || name === LLMS_NAME || site.isLinked(name)) && publicFile(folder, name, assetType)
  if (asset) return sendFile(request, response, asset, type)
  if (type && name === LLMS_NAME) return send(type, llmsText(site.outline(), site.addresses('')))

  const entry = findEntry(site.outline(), name)
  // The links that a page's author wrote are relative to its own folder: `/api` must become `/api/`.
  const isElsewhere = entry && (isMarkdown(name) || folderOf(name) !== folderOf(entry.route))
  if (isElsewhere && name !== entry.route) return redirect(entry.route)
  const list = entry ? undefined : site.allPagesAt(name)
  return send('text/html; charset=utf-8', list ?? (await site.html(entry)), entry || list ? 200 : 404)
}

const folderOf = (name: string) => name.slice(0, name.lastIndexOf('/') + 1)

/** An event says only that something changed. The page then asks for itself, which costs little if it did not. */
function sendEvents(site: LiveSite, response: ServerResponse): void {
  const send = () => response.write('data: changed\n\n')
  response.writeHead(200, { 'content-type': 'text/event-stream' }).write('retry: 500\n')
  // Something may have changed since the page was loaded.
  send()
  site.listeners.add(send)
  response.on('close', () => site.listeners.delete(send))
}
