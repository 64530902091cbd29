import { expect, test } from 'vitest'
import { built } from './pages.js'

const pages = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`docs/page-${index}.md`, '']))
const navigation = (html) => /data-live="pages">(.*)/.exec(html)[1]
const linksIn = (html) => [...html.matchAll(/<a href="(.*?)"[^>]*>([^<]*)/g)].map(([, href, text]) => ({ href, text }))

test('a page is no larger in a larger site, and every page is two links away', async () => {
  const [small, large] = [await built(pages(60)), await built(pages(180))]
  const [before, after] = [small, large].map(({ files }) => files.get('page-30.html').length)
  expect(after / before).toBeLessThan(1.02)

  const links = linksIn(navigation(large.files.get('page-100.html')))
  expect(links.map(({ text }) => text)).toEqual(expect.arrayContaining(['75 more…', 'Page 99', 'Page 101', '55 more…']))
  const article = large.files.get(links.at(-1).href).split('<article')[1]
  expect(linksIn(article)).toHaveLength(180)
})

test('front matter names the site and an entry, and orders pages and folders', async () => {
  const { files } = await built({
    'docs/README.md': '---\nsite_name: Relay\nnav_title: Start\n---\n# Getting started with Relay',
    'docs/a.md': '---\nnav_title: Reference\nnav_heading: Look <up>\norder: 2\n---\n# All that can be set',
    'docs/z/index.md': '---\nsidebar_label: Cookbook\norder: 1\n---\n# Recipes',
    'docs/z/one.md': '',
  })
  const html = files.get('a.html')
  expect(html).toContain('<title>All that can be set · Relay</title>')
  expect(linksIn(navigation(html)).map(({ text }) => text)).toEqual(['Start', 'Cookbook', 'One', 'Reference'])
  expect(navigation(html)).toMatch(/<li class="heading">Look &[^;]+;up[^<]+<\/li><li><a href="a.html"/)
})
