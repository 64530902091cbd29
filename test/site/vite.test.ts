import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { createRepository, fence } from '../support/command.js'
import { eventually, request } from './server.js'
import { APP, SITE, viteBuild, viteServe } from './vite-project.js'

test('serves a root without index.html as a site, and none of its code', async () => {
  const folder = createRepository({ ...SITE, 'web/code.ts': 'export {}' })
  const url = await viteServe(folder, { base: '/docs/' })
  const { body } = await request(url, '/docs/guide')
  expect(body).toContain('<img src="/docs/logo.svg"')
  expect(body).toContain('%MODE% import.meta.env.MODE')
  expect((await request(url, '/')).headers.location).toBe('/docs/')
  for (const path of ['/docs/code.ts', `/docs/@fs${folder.path('web/code.ts')}`, '/docs/@vite/client', '/code.ts']) {
    expect((await request(url, path)).status, path).toBe(404)
  }
})

test('builds that site, and keeps it when a symbol vanishes', async () => {
  const folder = createRepository({ ...SITE, 'web/dist/CNAME': '' })
  const guide = () => readFileSync(folder.path('web/dist/guide.html'), 'utf8')
  await viteBuild(folder)
  expect(guide()).toContain('%MODE% import.meta.env.MODE')
  expect(existsSync(folder.path('web/dist/CNAME'))).toBe(true)
  folder.write('src/op.rs', 'enum Other { Add }')
  await expect(viteBuild(folder)).rejects.toThrow(/guide\.md:7:9: .*symbol-not-found/)
  expect(guide()).toContain('id="op-add"')
  await viteBuild(folder, { onError: 'warn' })
  expect(guide()).toContain('symbol-not-found')
})

test.each([
  ['a site', SITE],
  ['an app', APP],
])('a watching build of %s follows a new file that a glob matches', async (_, files) => {
  const folder = createRepository({ ...files, 'web/guide.md': fence('file: ../**/*.rs') })
  const watcher = await viteBuild(folder, {}, { build: { watch: {} } })
  onTestFinished(() => watcher.close())
  const out = folder.path('web/dist')
  const pages = () => readdirSync(out, { recursive: true }).filter((name) => /\.(?:html|js)$/.test(name))
  const output = () =>
    pages()
      .map((name) => readFileSync(`${out}/${name}`, 'utf8'))
      .join('')
  await eventually(output).toContain('op-add')
  folder.write('src/more/unit.rs', 'enum Unit { Metre }')
  await eventually(output).toContain('unit-metre')
})

test('leaves an app its own pages, and bundles the markdown that it imports', async () => {
  const folder = createRepository(APP)
  await viteBuild(folder)
  const read = (name) => readFileSync(folder.path(`web/dist/${name}`), 'utf8')
  expect(readdirSync(folder.path('web/dist'))).toEqual(['assets', 'index.html'])
  expect(read('index.html')).toContain('My app')
  const script = read(`assets/${readdirSync(folder.path('web/dist/assets'))[0]}`)
  expect(script).toContain('%MODE% import.meta.env.MODE')
  expect(script).toContain('data:image/svg+xml')
})

test("fails an app's build with the problems of all its pages", async () => {
  const folder = createRepository({
    ...APP,
    'src/op.rs': 'enum Other { Add }',
    'web/second.md': APP['web/guide.md'],
    'web/main.js': `import './second.md'\n${APP['web/main.js']}`,
  })
  await expect(viteBuild(folder)).rejects.toThrow(/guide\.md:7:9: .*\n.*second\.md:7:9: /)
})
