import { NOTE, QUOTE } from './support/pages.js'
import { searchPagefind } from './support/tabs.js'

const next = (site, bundler, mistakes) => ({
  install: 'next/website',
  site,
  shared: 'next',
  outside: true,
  config: 'next.config.mjs',
  build: `next build ${bundler}`,
  output: 'out',
  dev: `next dev ${bundler} --hostname 127.0.0.1 --port`,
  cache: 'by page',
  container: QUOTE,
  // Neither the types nor the mistakes depend on the bundler.
  ...(bundler === '--webpack' ? { only: ['build', 'dev'] } : { mistakes }),
})

const APP_PAGES = {
  pages: [
    { file: 'app/guide/page.md', url: '/guide/' },
    { file: 'app/page/page.mdx', url: '/page/' },
  ],
  home: { file: 'app/page.mdx', url: '/' },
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
  ...APP_PAGES,
  index: 'pagefind --site out',
  search: searchPagefind,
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

export const fumadocs = (bundler) => ({
  ...next('fumadocs', bundler, [WITHOUT_REMARK]),
  pages: [
    { file: 'content/guide.md', url: '/guide/' },
    { file: 'content/page.mdx', url: '/page/' },
  ],
  home: { file: 'content/index.mdx', url: '/' },
  markdown: ['/llms-full.txt'],
  /** Its results are buttons, so each is followed. One that leads to the row counts for its page. */
  async search(tab, word) {
    const found = new Set()
    const start = tab.url()
    for (const pick of ['first', 'last']) {
      await tab.goto(start, { waitUntil: 'networkidle' })
      await tab.locator('[data-search-full]').first().click()
      await tab.getByRole('dialog').locator('input').fill(word, { timeout: 10_000 })
      await tab
        .getByRole('dialog')
        .locator('mark, .text-fd-primary', { hasText: word })
        [pick]()
        .click({ timeout: 10_000 })
      await tab.waitForURL(/#\w+-notfound$/, { timeout: 10_000 })
      found.add(new URL(tab.url()).pathname)
    }
    return [...found]
  },
})
