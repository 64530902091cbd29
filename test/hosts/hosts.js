/** What each temporary install holds, beside the packed package. `node`, for hosts that need a newer one, is conda-forge's. */
export const INSTALLS = {
  'markdown-it': { 'markdown-it': '15.0.3' },
  'vitepress-1': { vitepress: '1.6.4' },
  'vitepress-2': { vitepress: '2.0.0-alpha.21', node: 24 },
  docusaurus: {
    '@docusaurus/core': '3.10.2',
    '@docusaurus/faster': '3.10.2',
    '@docusaurus/preset-classic': '3.10.2',
    react: '19.3.1',
    'react-dom': '19.3.1',
  },
  'astro-5': { astro: '5.18.2', '@astrojs/starlight': '0.37.7' },
  'astro-7': { astro: '7.5.1', '@astrojs/mdx': '8.1.6', '@astrojs/starlight': '0.43.1', node: 24 },
  mdx: { '@mdx-js/rollup': '3.1.1', react: '19.3.1', 'react-dom': '19.3.1', 'remark-gfm': '4.0.1', vite: '8.4.4' },
}

const LOOPBACK = '--host 127.0.0.1 --port'
const QUOTE = { selector: 'blockquote', wrap: (text) => text.replace(/^/gm, '> ') }
const tip = (selector) => ({ selector, wrap: (text) => `:::tip\n${text}\n:::` })

const withVitePlugin = (line, says) => ({
  name: 'it is given the plugin for plain Vite',
  edits: [
    ['import ', "import plain from 'sourcetable/vite'\nimport "],
    [line, `vite: { plugins: [plain()] }, ${line}`],
  ],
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
  mistakes: [withVitePlugin('themeConfig', 'wrap the config in the default export of sourcetable/vitepress')],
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
})

const starlight = (install, flags) => ({
  install,
  site: 'starlight',
  config: 'astro.config.mjs',
  build: 'astro build',
  dev: `astro dev ${flags}`,
  cache: 'all or none',
  container: tip('.starlight-aside'),
  pages: [
    { file: 'src/content/docs/guide.md', url: '/guide/' },
    { file: 'src/content/docs/page.mdx', url: '/page/' },
  ],
  home: { file: 'src/content/docs/index.md', url: '/' },
  mistakes: [withVitePlugin('integrations', 'add the default export of sourcetable/astro')],
  search: (tab, word) =>
    tab.evaluate(async (query) => {
      const { results } = await (await import('/pagefind/pagefind.js')).search(query)
      return Promise.all(results.map(async (result) => (await result.data()).url))
    }, word),
})

const plainAstro = (install, flags) => ({
  ...starlight(install, flags),
  site: 'astro',
  // Astro keeps only the entries of a collection.
  cache: undefined,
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
  container: { selector: 'aside', wrap: (text) => `<Note>\n${text.replace(/^/gm, '    ')}\n</Note>` },
  pages: [
    { file: 'docs/guide.mdx', url: '/?guide.mdx' },
    { file: 'docs/plain.md', url: '/?plain.md', container: QUOTE },
  ],
  home: { file: 'docs/index.mdx', url: '/?index.mdx' },
})

const WITHOUT_REMARK = {
  name: 'MDX lacks the remark plugin',
  edits: [[', remarkSourcetable]', ']']],
  says: 'plain.md asks for a table, but sourcetable is not among the plugins that compile it',
}

/**
 * The slow ones come first, so that the jobs end together. `dev` ends where its port goes. Each of `pages` gets every
 * kind of request, and `home` links to their rows. `cache` says how a host drops the pages that it keeps between runs.
 * `borrower` is a page that shows a table of another file.
 */
export const HOSTS = {
  'docusaurus-webpack': docusaurus('docusaurus.config.mjs'),
  'docusaurus-rspack': docusaurus('rspack.config.mjs'),
  'starlight-astro-5': starlight('astro-5', LOOPBACK),
  'starlight-astro-7': starlight('astro-7', `--ignore-lock ${LOOPBACK}`),
  // Without Starlight, Astro 7 reads no directives.
  'astro-7': plainAstro('astro-7', `--ignore-lock ${LOOPBACK}`),
  'vitepress-1': vitepress('vitepress-1'),
  'vitepress-2': vitepress('vitepress-2'),
  'mdx-vite': { ...mdx('vite.config.mjs'), mistakes: [WITHOUT_REMARK] },
  // Here MDX leaves the `.md` page to us, and the app gets it as HTML.
  'mdx-vite-html': mdx('html.config.mjs'),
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
