import { once } from 'node:events'
import { get } from 'node:http'
import { text } from 'node:stream/consumers'
import { expect } from 'vitest'

/** Waits for as long as a loaded machine may need. */
export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 20 })

/** Sends the path as it is written, where `fetch` would tidy `/../` away. */
export async function request(url, path, headers = {}) {
  const [response] = await once(get(url, { path, headers, agent: false }), 'response')
  return { status: response.statusCode, headers: response.headers, body: await text(response) }
}

/** `sourcetable serve docs`, until the test ends. */
export async function serve(folder, port = 0) {
  const child = folder.start('serve', 'docs', '--port', String(port))
  child.stderr.resume()
  const [line] = await once(child.stdout, 'data')
  const url = /http\S+/.exec(line)[0]
  return { url, child, get: (path, headers) => request(url, path, headers) }
}
