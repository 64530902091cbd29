import { readFileSync } from 'node:fs'
import MarkdownIt from 'markdown-it'
import { unified } from 'unified'
import { resolveConfig } from 'vite'
import { expect, test } from 'vitest'
import astro from '../../plugin/astro.js'
import docusaurus from '../../plugin/docusaurus.js'
import eleventy from '../../plugin/eleventy.js'
import next from '../../plugin/next.js'
import remark from '../../plugin/remark.js'
import rspress from '../../plugin/rspress.js'
import vite from '../../plugin/vite.js'
import vitepress from '../../plugin/vitepress.js'
import { RECIPES } from '../hosts/recipes.js'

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
  ['the Next.js wrapper in remark', () => unified().use(next).freeze(), 'withSourcetable(withMDX(config))'],
  ['the Rspress plugin in remark', () => unified().use(rspress).freeze(), 'plugins: [sourcetable()]'],
  ['the Eleventy plugin in markdown-it', () => new MarkdownIt().use(eleventy), 'addPlugin(sourcetable)'],
])('a wrong set-up names the right one: %s', async (_, setUp, fix) => {
  await expect(async () => setUp()).rejects.toThrow(fix)
})

test.each(['docs/hosts.md', 'docs/other-generators.md'])(
  "each set-up in %s is a config of the hosts' tests, less its lines for the test only",
  (page) => {
    const snippets = [...read(page).matchAll(/(?:^<!-- (\S+) -->\n)?^```(?:js|yaml|toml|python)\n([\s\S]*?)^```$/gm)]
    expect(snippets.length).toBeGreaterThan(4)
    for (const [, path, code] of snippets) {
      expect(path, code).toMatch(/^test\/hosts\/sites\//)
      expect(code, path).toBe(read(path).replace(/^.* (?:\/\/|#) test only\n/gm, ''))
    }
  },
)

test.each(Object.entries(RECIPES))('the manual gives the tested commands for %s', (_, { steps }) => {
  expect(read('docs/other-generators.md')).toContain(`\n${steps.join(' && ')}\n`)
})
