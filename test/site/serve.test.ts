import { once } from 'node:events'
import { symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { createRepository, fence } from '../support/command.js'
import { serve } from './server.js'

test('serves pages at their routes, with titles, links and an index where there is none', async () => {
  const folder = createRepository({
    'docs/README.md': '# Relay\n[a](guide.md#x) [b](api/) [c](<api/Größe 100%.md>) <a href="guide.md">d</a>',
    'docs/guide.md': Buffer.from('\ufeff---\r\ntitle: The <guide>\r\n---\r\nCafé', 'utf16le'),
    'docs/api/Größe 100%.md': '# Size `limits`',
  })
  const { get } = await serve(folder)
  const size = '/api/Gr%C3%B6%C3%9Fe%20100%25'
  expect((await get('/')).body).toContain(
    `<a href="/guide#x">a</a> <a href="/api/">b</a> <a href="${size}">c</a> <a href="/guide">d</a>`,
  )
  expect((await get('/guide')).body).toContain('<h1>The &lt;guide&gt;</h1>\n<p>Café</p>')
  expect((await get('/api/')).body).toContain(`<ul class="cards"><li><a href="${size}">Size limits</a>`)
  for (const path of [size, '/guide.html', '/index.html']) expect((await get(path)).status, path).toBe(200)
  expect((await get('/api')).headers.location).toBe('/api/')
  expect((await get('/guide.md')).headers.location).toBe('/guide')
  expect((await get('/nothing')).status).toBe(404)
})

test('hands out images and linked downloads, and nothing else', async () => {
  const hidden = ['main.rs', 'a.ts', 'a.json', 'a.css', 'notes.txt', '.env', '.in/a.png', '.a.md', 'node_modules/a.md']
  const folder = createRepository({
    ...Object.fromEntries(
      [...hidden, '../out.png', '../out.md', '../up/a.md'].map((name) => [`docs/${name}`, 'PRIVATE']),
    ),
    'docs/index.md': '[a](main.rs) [b](data.csv) ![](../out.png) ![](link.png)',
    'docs/logo.png': 'image',
    'docs/data.csv': 'a,b',
  })
  const links = {
    'link.png': '../out.png',
    'link.md': '../out.md',
    'code.png': 'main.rs',
    'code.md': 'main.rs',
    up: '../up',
  }
  for (const [name, target] of Object.entries(links)) symlinkSync(target, folder.path(`docs/${name}`))
  symlinkSync('.', folder.path('docs/loop'))
  const { get } = await serve(folder)
  await get('/')
  expect((await get('/logo.png')).body).toBe('image')
  expect((await get('/logo.png', { range: 'bytes=1-2' })).body).toBe('ma')
  expect((await get('/data.csv')).body).toBe('a,b')
  const outside = ['../out.png', '%2e%2e/out.png', '..%5cout.png', '../out', 'up/a', `@fs${folder.path('out.png')}`]
  for (const name of [...hidden, ...Object.keys(links), ...outside, 'main.rs?raw', 'main.rs%00.png', '%zz']) {
    const { status, body } = await get(`/${name}`)
    expect([name, status, body.includes('PRIVATE')]).toEqual([name, 404, false])
  }
  expect((await get('/', { host: 'other.example' })).status).toBe(403)
})

test('follows a switch of a thousand files, a half-written save and the config file', async () => {
  const folder = createRepository({ 'docs/index.md': fence('file: ../src/*.rs'), 'src/a.rs': 'enum A { Old }' })
  const { get } = await serve(folder)
  const home = async () => (await get('/')).body
  expect(await home()).toContain('id="a-old"')

  for (let index = 0; index < 1000; index++) folder.write(`docs/part${index % 10}/page${index}.md`, `# Page ${index}`)
  folder.write('src/b.rs', 'enum B { New }')
  expect(await home()).toContain('id="b-new"')
  expect((await get('/part9/page999')).status).toBe(200)
  for (let index = 0; index < 10; index++) folder.remove(`docs/part${index}`)
  expect((await get('/part9/page999')).status).toBe(404)

  folder.write('src/b.rs', 'enum B { New = (')
  expect(await home()).toContain('syntax-error')
  folder.write('src/b.rs', 'enum B { Newer }')
  folder.write('sourcetable.config.json', '{ "limits": ')
  expect(await home()).toContain('sourcetable.config.json')
  folder.write('sourcetable.config.json', '{ "limits": { "sourceBytes": 1 } }')
  expect(await home()).toContain('limit-exceeded')
  folder.remove('sourcetable.config.json')
  expect(await home()).toContain('id="b-newer"')
})

test('takes another port where its own is taken, and ends on Ctrl-C with a page open', async () => {
  const folder = createRepository({ 'docs/index.md': '# Home' })
  const first = await serve(folder)
  const second = await serve(folder, new URL(first.url).port)
  expect(second.url).not.toBe(first.url)
  const events = await fetch(`${second.url}@sourcetable/events`)
  expect(events.headers.get('content-type')).toBe('text/event-stream')
  second.child.kill('SIGINT')
  expect(await once(second.child, 'exit')).toEqual([0, null])
})

test('refuses a missing folder and a bad port as bad usage', () => {
  const folder = createRepository()
  expect(folder.run('serve', 'nothing')).toMatchObject({ status: 2, stderr: expect.stringContaining('No folder') })
  expect(folder.run('serve', '--port', 'x').status).toBe(2)
})
