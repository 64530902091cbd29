import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { request } from './command.js'
import { createFolder } from './folder.js'
import { APP, SITE, viteBuild, viteServe } from './vite-project.js'

test('serves a root without index.html as a site, and none of its code', async () => {
  const folder = createFolder({ ...SITE, 'web/code.ts': 'export {}' })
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
  const folder = createFolder({ ...SITE, 'web/dist/CNAME': '' })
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

test('leaves an app its own pages, and bundles the markdown that it imports', async () => {
  const folder = createFolder(APP)
  await viteBuild(folder)
  const read = (name) => readFileSync(folder.path(`web/dist/${name}`), 'utf8')
  expect(readdirSync(folder.path('web/dist'))).toEqual(['assets', 'index.html'])
  expect(read('index.html')).toContain('My app')
  const script = read(`assets/${readdirSync(folder.path('web/dist/assets'))[0]}`)
  expect(script).toContain('%MODE% import.meta.env.MODE')
  expect(script).toContain('data:image/svg+xml')
})

test("fails an app's build with the problems of all its pages", async () => {
  const folder = createFolder({
    ...APP,
    'src/op.rs': 'enum Other { Add }',
    'web/second.md': APP['web/guide.md'],
    'web/main.js': `import './second.md'\n${APP['web/main.js']}`,
  })
  await expect(viteBuild(folder)).rejects.toThrow(/guide\.md:7:9: .*\n.*second\.md:7:9: /)
})
