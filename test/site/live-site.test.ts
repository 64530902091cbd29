import { basename } from 'pathe'
import { expect, onTestFinished, test } from 'vitest'
import { LiveSite } from '../../plugin/site/server/live-site.js'
import { disk } from '../../src/node/disk.js'
import { createRepository, fence } from '../support/command.js'

/** A site whose engine calls `onRead` with the name of each source that it opens. */
function openSite(files, onRead = () => {}) {
  const folder = createRepository(files)
  const failures = []
  const read = (path) => {
    onRead(basename(path))
    return disk.read(path)
  }
  const settings = { files: { ...disk, read } }
  const onFailure = (message) => failures.push(message)
  const site = new LiveSite({ folder: folder.path('docs'), base: '/', settings, onProblems() {}, onFailure })
  onTestFinished(() => site.close())
  return { ...folder, settings, failures, html: (route) => site.html(site.outline().byRoute.get(route)) }
}

const PAGES = {
  'docs/a.md': fence('file: ../a.rs'),
  'docs/b.md': fence('file: ../b.rs'),
  'a.rs': 'enum A { One }',
  'b.rs': 'enum B { Two }',
}

test('renders again only the pages that depend on an edit', async () => {
  const reads = []
  const { html, write } = openSite(PAGES, (name) => reads.push(name))
  // Files as new as these may have changed during their first render, which is then done over.
  do {
    reads.length = 0
    await Promise.all([html('a'), html('b')])
  } while (reads.length > 0)
  write('a.rs', 'enum A { Uno }')
  expect(await html('a')).toContain('id="a-uno"')
  expect(await html('b')).toContain('id="b-two"')
  expect(reads).toEqual(['a.rs'])
})

test('shows an exception of the engine on its page, and recovers', async () => {
  const { html, settings, failures } = openSite(PAGES)
  settings.files.stat = (path) => {
    if (path.endsWith('a.rs')) throw new WebAssembly.RuntimeError('unreachable')
    return disk.stat(path)
  }
  expect(await html('a')).toContain('could not be rendered. RuntimeError: unreachable')
  expect(failures).toEqual([expect.stringContaining('a.md')])
  expect(await html('b')).toContain('id="b-two"')
  settings.files.stat = disk.stat
  expect(await html('a')).toContain('id="a-one"')
})

test('keeps the ids of headings and rows apart', async () => {
  const { html } = openSite({ ...PAGES, 'docs/a.md': `${fence('file: ../a.rs')}\n## A one\n## A one\n## B {#Own}` })
  const ids = [...(await html('a')).matchAll(/<(?:h2|tr) id="(.*?)"/g)].map(([, id]) => id)
  expect(ids).toEqual(['a-one-2', 'a-one', 'a-one-1', 'Own'])
})

test('orders the navigation, and leaves out what git ignores', async () => {
  const { html } = openSite({
    'docs/10-ten.md': '```sh\n# a comment\n```',
    'docs/2-two.md': 'Second\n======',
    'docs/z.md': '+++\ntitle = "First"\nweight = 1\n+++',
    'docs/0/inner.md': '<h1 align="center"><img src="a.png"> Inner</h1>',
    'docs/draft.md': '',
    'docs/.gitignore': 'draft.md',
  })
  const navigation = /data-live="pages">(.*)/.exec(await html(''))[1]
  const titles = [...navigation.matchAll(/>([^<>]+)<\/a>/g)].map(([, title]) => title)
  expect(titles).toEqual(['Home', 'First', 'Second', 'Ten', '0', 'Inner'])
})

test('tells apart pages that all have the same heading', async () => {
  const { html } = openSite({ 'docs/errors.md': '# Relay', 'docs/rate-limits.md': '# Relay' })
  expect(await html('')).toContain('<a href="/errors">Errors</a></li><li><a href="/rate-limits">Rate limits</a>')
})

test('colours code, and leaves a language that it does not know', async () => {
  const { html } = openSite({ 'docs/a.md': '```rust,no_run\nfn a<T>() {}\n```\n```nothing\nfn <b>\n```' })
  expect(await html('a')).toContain('<span class="token-keyword">fn</span> a&#x3C;')
  expect(await html('a')).toContain('<code class="language-nothing">fn &#x3C;b>')
})
