import { readFileSync } from 'node:fs'
import MarkdownIt from 'markdown-it'
import { unified } from 'unified'
import { resolveConfig } from 'vite'
import { expect, test } from 'vitest'
import astro from '../../plugin/astro.js'
import docusaurus from '../../plugin/docusaurus.js'
import remark from '../../plugin/remark.js'
import vite from '../../plugin/vite.js'
import vitepress from '../../plugin/vitepress.js'

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8')
const inVite = (plugin) => resolveConfig({ configFile: false, logLevel: 'silent', plugins: [plugin] }, 'build')

test.each([
  ['the Vite plugin, not called', () => inVite(vite), 'plugins: [sourcetable()]'],
  ['the Vite plugin in remark', () => unified().use(vite).freeze(), 'plugins: [sourcetable()]'],
  ['the remark plugin in Vite', () => inVite(remark), '.use(sourcetable, options)'],
  ['the integration in Vite', () => inVite(astro()), 'integrations: [sourcetable()]'],
  ['the integration in remark', () => unified().use(astro).freeze(), 'integrations: [sourcetable()]'],
  ['the VitePress wrapper in Vite', () => inVite(vitepress({})), 'withSourcetable(defineConfig'],
  ['the VitePress wrapper in markdown-it', () => new MarkdownIt().use(vitepress), 'withSourcetable(defineConfig'],
  ['the Docusaurus plugin in remark', () => unified().use(docusaurus).freeze(), "plugins: ['sourcetable/docusaurus']"],
])('a wrong set-up names the right one: %s', async (_, setUp, fix) => {
  await expect(async () => setUp()).rejects.toThrow(fix)
})

test("each set-up in the manual is a config of the hosts' tests, less its lines for the test only", () => {
  const snippets = [...read('docs/hosts.md').matchAll(/(?:^<!-- (\S+) -->\n)?^```js\n([\s\S]*?)^```$/gm)]
  expect(snippets.length).toBeGreaterThan(4)
  for (const [, path, code] of snippets) {
    expect(path, code).toMatch(/^test\/hosts\/sites\//)
    expect(code, path).toBe(read(path).replace(/^.* \/\/ test only\n/gm, ''))
  }
})
