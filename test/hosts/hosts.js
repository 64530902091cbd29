import { fumadocs, nextMdx, nextra } from './next-hosts.js'
import { RECIPES } from './recipes.js'
import { NOTE, QUOTE, tip } from './support/pages.js'
import { searchPagefind } from './support/tabs.js'

const LOOPBACK = '--host 127.0.0.1 --port'

const withVitePlugin = (edit, says) => ({
  name: 'it is given the plugin for plain Vite',
  edits: [['import ', "import plain from 'sourcetable/vite'\nimport "], edit],
  says,
})

const vitepress = (install) => ({
  install,
  site: 'vitepress',
  config: '.vitepress/config.mjs',
  build: 'vitepress build',
  dev: `vitepress dev ${LOOPBACK}`,
  container: tip('.custom-block.tip'),
  pages: [
    { file: 'docs/guide.md', url: '/guide.html' },
    { file: 'docs/drafts/moved.md', url: '/moved.html', includes: 'intro.txt' },
  ],
  home: { file: 'docs/index.md', url: '/' },
  borrower: '/feed.html',
  outline: '.VPDocAsideOutline',
  frontMatter: 'outline: deep\n',
  markdown: ['/llms-full.txt', '/guide.md'],
  mistakes: [
    withVitePlugin(['[llms()]', '[plain()]'], 'wrap the config in the default export of sourcetable/vitepress'),
  ],
  async search(tab, word) {
    await tab.locator('.VPNavBarSearch button').click()
    await tab.locator('#localsearch-input').fill(word)
    await tab.locator('a.result').first().waitFor()
    return tab.locator('a.result').evaluateAll((links) => links.map((link) => link.pathname))
  },
})

const docusaurus = (config) => ({
  install: 'docusaurus',
  site: 'docusaurus',
  config: 'docusaurus.config.mjs',
  build: `docusaurus build --config ${config} --out-dir dist --no-minify`,
  dev: `docusaurus start --config ${config} --no-open ${LOOPBACK}`,
  cache: 'by page',
  container: tip('.theme-admonition'),
  pages: [
    { file: 'docs/guide.md', url: '/docs/guide' },
    { file: 'src/pages/page.mdx', url: '/page' },
    { file: 'blog/2024-01-01-post.md', url: '/blog/2024/01/01/post', cut: '<!-- truncate -->' },
  ],
  home: { file: 'src/pages/index.md', url: '/' },
  borrower: '/borrowed',
  outline: '.table-of-contents',
})

const starlight = (install, flags) => ({
  install,
  site: 'starlight',
  config: 'astro.config.mjs',
  build: 'astro build',
  dev: `astro dev ${flags}`,
  cache: 'all or none',
  container: tip('.starlight-aside'),
  outline: 'starlight-toc',
  pages: [
    { file: 'src/content/docs/guide.md', url: '/guide/' },
    { file: 'src/content/docs/page.mdx', url: '/page/' },
  ],
  home: { file: 'src/content/docs/index.md', url: '/' },
  mistakes: [
    withVitePlugin(
      ['integrations', 'vite: { plugins: [plain()] }, integrations'],
      'add the default export of sourcetable/astro',
    ),
  ],
  search: searchPagefind,
})

const plainAstro = (install, flags) => ({
  ...starlight(install, flags),
  site: 'astro',
  // Astro keeps only the entries of a collection.
  cache: undefined,
  outline: undefined,
  container: QUOTE,
  pages: [
    { file: 'src/pages/guide.md', url: '/guide/' },
    { file: 'src/pages/page.mdx', url: '/page/' },
  ],
  home: { file: 'src/pages/index.md', url: '/' },
  mistakes: [
    {
      name: 'MDX has a processor of its own',
      edits: [['mdx()', 'mdx({ extendMarkdownConfig: false })']],
      // Without us, MDX would stop at the braces of a directive.
      pages: { 'src/pages/page.mdx': '```sourcetable\nfile: "@/code/status.rs"\n```\n' },
      says: 'leave `extendMarkdownConfig` on',
    },
  ],
  search: undefined,
})

const mdx = (config) => ({
  install: 'mdx',
  site: 'mdx-vite',
  config,
  build: `vite build --config ${config}`,
  dev: `vite --config ${config} ${LOOPBACK}`,
  frontMatter: false,
  container: NOTE,
  pages: [
    { file: 'docs/guide.mdx', url: '/?guide.mdx' },
    { file: 'docs/plain.md', url: '/?plain.md', container: QUOTE },
  ],
  home: { file: 'docs/index.mdx', url: '/?index.mdx' },
})

const rspress = {
  install: 'rspress',
  site: 'rspress',
  config: 'rspress.config.mjs',
  build: 'rspress build',
  dev: `rspress dev ${LOOPBACK}`,
  cache: 'by page',
  hangsOn: 'node_modules/.cache',
  container: tip('.rp-callout'),
  outline: '.rp-outline',
  pages: [
    { file: 'docs/guide.md', url: '/guide' },
    { file: 'docs/page.mdx', url: '/page' },
  ],
  home: { file: 'docs/index.md', url: '/' },
  markdown: ['/llms-full.txt', '/guide.md', '/page.md'],
  async search(tab, word) {
    await tab.locator('.rp-search-button').first().click()
    await tab.locator('.rp-search-panel__input').fill(word)
    const results = tab.locator('a.rp-suggest-item__link')
    await results.first().waitFor({ timeout: 10_000 })
    return [...new Set(await results.evaluateAll((links) => links.map((link) => link.pathname)))]
  },
}

const eleventy = (flags) => ({
  install: 'markdown-it',
  site: 'eleventy',
  config: 'eleventy.config.mjs',
  build: 'eleventy --input docs --output dist',
  dev: `eleventy --input docs --output dist --serve${flags} --port`,
  container: QUOTE,
  pages: [{ file: 'docs/guide.md', url: '/guide/' }],
  home: { file: 'docs/index.md', url: '/' },
  // Eleventy ships no types.
  only: ['build', 'dev'],
  index: 'pagefind --site dist',
  search: searchPagefind,
})

const WITHOUT_REMARK = {
  name: 'MDX lacks the remark plugin',
  edits: [[', remarkSourcetable]', ']']],
  says: 'plain.md asks for a table, but sourcetable is not among the plugins that compile it',
}

/**
 * The slow ones come first, so that the jobs end together. `dev` ends where its port goes. Each of `pages` gets every
 * kind of request, and `home` links to their rows. `cache` says how a host drops the pages that it keeps between runs.
 * `borrower` is a page that shows a table of another file, and `markdown` lists what the host publishes for llms.txt.
 * `outline` selects a page's list of headings. `layers` are the folders of sites/ that make the site, if there are several.
 * `index` makes the search index after a build. `only` names the groups of checks to run, where another host has the rest.
 */
export const HOSTS = {
  'docusaurus-webpack': docusaurus('docusaurus.config.mjs'),
  // A dev server on webpack is slow to test, and hears of a change in the same way whatever compiles the MDX.
  'nextra-webpack': { ...nextra('--webpack'), only: ['build'], cache: undefined },
  'fumadocs-webpack': { ...fumadocs('--webpack'), only: ['build'], cache: undefined },
  'nextra-turbopack': nextra('--turbopack'),
  'fumadocs-turbopack': fumadocs('--turbopack'),
  'next-mdx-webpack': nextMdx('--webpack'),
  'next-mdx-turbopack': nextMdx('--turbopack'),
  'docusaurus-rspack': { ...docusaurus('rspack.config.mjs'), hangsOn: 'node_modules/.cache' },
  rspress,
  'starlight-astro-5': starlight('astro-5', LOOPBACK),
  'starlight-astro-7': starlight('astro-7', `--ignore-lock ${LOOPBACK}`),
  // Without Starlight, Astro 7 reads no directives.
  'astro-7': plainAstro('astro-7', `--ignore-lock ${LOOPBACK}`),
  'vitepress-1': vitepress('vitepress-1'),
  'vitepress-2': vitepress('vitepress-2'),
  ...RECIPES,
  'mdx-vite': { ...mdx('vite.config.mjs'), mistakes: [WITHOUT_REMARK] },
  // Here MDX leaves the `.md` page to us, and the app gets it as HTML.
  'mdx-vite-html': mdx('html.config.mjs'),
  eleventy: eleventy(''),
  'eleventy-incremental': { ...eleventy(' --incremental'), only: ['dev'] },
  'markdown-it': {
    install: 'markdown-it',
    site: 'markdown-it',
    config: 'render.mjs',
    build: 'node build.mjs',
    dev: 'node serve.mjs',
    frontMatter: false,
    container: QUOTE,
    pages: [{ file: 'docs/guide.md', url: '/guide.html' }],
    home: { file: 'docs/index.md', url: '/index.html' },
    mistakes: [
      { name: 'it is not awaited', edits: [['await sourcetable', 'sourcetable']], says: 'md.use(await sourcetable())' },
    ],
  },
}
