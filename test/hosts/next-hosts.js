import { NOTE, QUOTE } from './support/pages.js'
import { searchPagefind } from './support/tabs.js'

const next = (site, bundler, mistakes) => ({
  install: 'next/website',
  layers: ['next', site],
  outside: true,
  config: 'next.config.mjs',
  build: `next build ${bundler}`,
  output: 'out',
  dev: `next dev ${bundler} --hostname 127.0.0.1 --port`,
  connected: '[HMR] connected',
  cache: 'by page',
  container: QUOTE,
  // Neither the types nor the mistakes depend on the bundler.
  ...(bundler === '--webpack' ? { only: ['build', 'dev'] } : { mistakes }),
})

/** A theme takes webpack minutes to compile, and has no part in what the bundler does. So only Turbopack gets it. */
const withTheme = (site, bundler, extras) =>
  bundler === '--turbopack' && { layers: ['next', site, `${site}-theme`], ...extras }

const APP_PAGES = {
  pages: [
    { file: 'app/guide/page.md', url: '/guide/' },
    { file: 'app/page/page.mdx', url: '/page/' },
  ],
  home: { file: 'app/page.mdx', url: '/' },
}

const CONTENT_PAGES = {
  pages: [
    { file: 'content/guide.md', url: '/guide/' },
    { file: 'content/page.mdx', url: '/page/' },
  ],
  home: { file: 'content/index.mdx', url: '/' },
}

const WRAPPED_FIRST = {
  name: 'it does not wrap the whole config',
  edits: [['withSourcetable(config)', 'withMDX(withSourcetable({}))']],
  says: 'export default withSourcetable(withMDX(config))',
}

export const nextMdx = (bundler) => ({
  ...next('next-mdx', bundler, [WRAPPED_FIRST]),
  ...APP_PAGES,
  pages: APP_PAGES.pages.map((page) => (page.file.endsWith('.mdx') ? { ...page, container: NOTE } : page)),
  frontMatter: false,
})

export const nextra = (bundler) => ({
  ...next('nextra', bundler, []),
  // Under webpack, this Next.js refuses the `metadata` that Nextra exports from a page in app/.
  ...(bundler === '--webpack' ? { ...CONTENT_PAGES, layers: ['next', 'nextra', 'nextra-content'] } : APP_PAGES),
  ...withTheme('nextra', bundler, {
    index: 'pagefind --site out',
    search: searchPagefind,
    outline: '.nextra-toc',
    // On this Next.js the theme crashes in the browser after about one edit in three, of any page, with no request on it too.
    devLayers: ['nextra'],
  }),
})

const WITHOUT_REMARK = {
  name: 'Fumadocs lacks the remark plugin',
  file: 'source.config.ts',
  edits: [['[remarkSourcetable]', '[]']],
  pages: {
    'content/guide.md': '---\ntitle: Codes\n---\n\n::sourcetable{file="status.rs"}\n',
    'content/page.mdx': '---\ntitle: Codes\n---\n',
  },
  says: 'add the default export of sourcetable/remark to `mdxOptions.remarkPlugins`',
}

/** Its results are buttons, so the first and the last are followed. One that leads to the row counts for its page. */
async function searchFumadocs(tab, word) {
  const found = []
  const start = tab.url()
  const patience = { timeout: 20_000 }
  for (const end of ['first', 'last']) {
    await tab.goto(start)
    await tab.locator('[data-search-full]').first().click(patience)
    const dialog = tab.getByRole('dialog')
    await dialog.locator('input').fill(word, patience)
    await dialog.getByText(word)[end]().click(patience)
    await tab.waitForURL(/#\w+-notfound$/, patience)
    found.push(new URL(tab.url()).pathname.replace(/\/?$/, '/'))
  }
  return found
}

export const fumadocs = (bundler) => ({
  ...next('fumadocs', bundler, [WITHOUT_REMARK]),
  ...CONTENT_PAGES,
  markdown: ['/llms-full.txt'],
  ...withTheme('fumadocs', bundler, { search: searchFumadocs, outline: '#nd-toc' }),
})
