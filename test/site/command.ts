import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { get } from 'node:http'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished } from 'vitest'

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url))

export const fence = (body) => `\`\`\`sourcetable\n${body}\n\`\`\`\n`

/** Waits for as long as a loaded machine may need. */
export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 20 })

export const run = (folder, ...args) =>
  spawnSync(process.execPath, [CLI, ...args], { cwd: folder.path(), encoding: 'utf8' })

/** Sends the path as it is written, where `fetch` would tidy `/../` away. */
export async function request(url, path, headers = {}) {
  const [response] = await once(get(url, { path, headers, agent: false }), 'response')
  return { status: response.statusCode, headers: response.headers, body: await text(response) }
}

/** `sourcetable serve docs`, until the test ends. */
export async function serve(folder, port = 0) {
  const child = spawn(process.execPath, [CLI, 'serve', 'docs', '--port', String(port)], {
    cwd: folder.path(),
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  onTestFinished(() => void child.kill())
  const [line] = await once(child.stdout, 'data')
  const url = /http\S+/.exec(line)[0]
  return { url, child, get: (path, headers) => request(url, path, headers) }
}
