import { expect, test } from 'vitest'
import { createRepository, fence } from '../support/command.js'
import { eventually, serve } from './server.js'

const REQUEST = 'file: ../op.rs\ncolumns: [{ field: name, link: source }]'
const FILES = { 'op.rs': 'enum Op { Add }', 'docs/index.md': fence(REQUEST) }
const url = (host) => JSON.stringify(`https://${host}.example/{file}`)

test.each([
  ['CommonJS', 'js', (name) => `module.exports = require('./${name}')`, (host) => `exports.sourceUrl = ${url(host)}`],
  [
    'an ES module',
    'mjs',
    (name) => `export { default } from './${name}.mjs'`,
    (host) => `export default { sourceUrl: ${url(host)} }`,
  ],
])('serve follows a config in %s, and its imports at any depth', async (_, extension, reexport, settings) => {
  const folder = createRepository({
    ...FILES,
    [`sourcetable.config.${extension}`]: reexport('near'),
    [`near.${extension}`]: reexport('far'),
    [`far.${extension}`]: settings('one'),
  })
  const { get } = await serve(folder)
  const page = async () => (await get('/')).body
  expect(await page()).toContain('one.example')
  folder.write(`far.${extension}`, settings('two'))
  expect(await page()).toContain('two.example')
  folder.write(`sourcetable.config.${extension}`, reexport('new'))
  expect(await page()).toContain('Cannot find module')
  folder.write(`new.${extension}`, settings('three'))
  expect(await page()).toContain('three.example')
})

test('sync --watch follows a config that appears, and a file that it reads', async () => {
  const folder = createRepository({
    ...FILES,
    'docs/index.md': `<!-- sourcetable\n${REQUEST}\n-->\n<!-- /sourcetable -->\n`,
    'sourcetable.config.json': `{ "sourceUrl": ${url('one')} }`,
    'docs/url.json': url('two'),
  })
  folder.start('sync', '--watch', 'docs')
  const page = eventually.bind(undefined, () => folder.read('docs/index.md'))
  await page().toContain('one.example')
  const read = "JSON.parse(require('node:fs').readFileSync(require('node:path').join(__dirname, 'url.json')))"
  folder.write('docs/sourcetable.config.cjs', `module.exports = { sourceUrl: ${read} }`)
  await page().toContain('two.example')
  folder.write('docs/url.json', url('three'))
  await page().toContain('three.example')
})

test("check's cache follows a module that the config imports", () => {
  const folder = createRepository({
    'op.rs': 'enum Op { Add, Subtract }',
    'docs/index.md': fence('file: ../op.rs').repeat(50),
    'sourcetable.config.js': "module.exports = { limits: require('./limits.js') }",
    'limits.js': 'exports.rows = 2',
  })
  expect(folder.run('check', 'docs').status).toBe(0)
  folder.write('limits.js', 'exports.rows = 1')
  expect(folder.run('check', 'docs').stderr).toContain('limit-exceeded')
})
