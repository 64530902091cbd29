import { createReadStream, statSync } from 'node:fs'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { pipeline } from 'node:stream'

/** With ranges, without which Safari plays no video and no browser can seek in one. */
export function sendFile(request: IncomingMessage, response: ServerResponse, path: string, type: string): void {
  const { size } = statSync(path)
  const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? '') ?? []
  const [start, end] = [Number(from), Math.min(to ? Number(to) : size, size - 1)]
  const range = start <= end ? { start, end } : undefined
  response.writeHead(range ? 206 : 200, {
    'content-type': type,
    'accept-ranges': 'bytes',
    ...(range && { 'content-range': `bytes ${start}-${end}/${size}` }),
  })
  // A reader who leaves half way is not an error.
  pipeline(createReadStream(path, range), response, () => undefined)
}
