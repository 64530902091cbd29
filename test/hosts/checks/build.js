import assert from 'node:assert/strict'
import { join } from 'node:path'
import { build } from '../support/hang.js'
import { SYMBOL_LINE } from '../support/pages.js'
import { eventually, expectSuccess, run } from '../support/processes.js'
import { serveFolder } from '../support/servers.js'
import { openTabs } from '../support/tabs.js'
import { CHANGES, expectContent } from './content.js'
import { expectFit } from './fit.js'

/** In the window, and not under a fixed header. */
function isInSight(row) {
  const { left, top } = row.getBoundingClientRect()
  return row.contains(document.elementFromPoint(left + 5, top + 5))
}

/** Builds again and again, and never clears the host's cache. */
export async function checkBuilds(site, browser, check) {
  const { host, folder } = site
  const server = await serveFolder(join(folder, host.output ?? 'dist'))
  const succeed = async () => expectSuccess(await build(site), host.build)

  async function withTabs(work) {
    const tabs = await openTabs(browser, server.origin, host.pages)
    await work(tabs).finally(tabs.close)
  }

  async function lookAtPages(tabs) {
    await tabs.onEach((tab, page) => expectContent(tab, page, host))
    if (host.outline) await tabs.onEach(findInOutline)
    await tabs.screenshot(`${folder}.png`)
  }

  async function findInOutline(tab) {
    await tab.setViewportSize({ width: 1440, height: 800 })
    assert.match(await tab.locator(`${host.outline} a[href$="#step-feed"]`).first().textContent(), /^\s*Feed\s*$/)
  }

  async function measureTables(tabs) {
    for (const [index, { url }] of host.pages.entries()) {
      const tab = await tabs.newTab()
      await tab.goto(server.origin + url)
      await expectFit(tab, `${folder}-${index}`)
    }
  }

  async function followLinks(tabs) {
    const tab = await tabs.newTab()
    for (const index of host.pages.keys()) {
      await tab.goto(server.origin + host.home.url)
      await tab.getByRole('link', { name: `Row ${index}` }).click()
      await eventually(async () => assert.ok(await tab.locator('#status-notfound').evaluate(isInSight), 'in sight'))
    }
  }

  async function search(tabs) {
    if (host.index) expectSuccess(await run(host.index.split(' '), folder), host.index)
    const tab = await tabs.newTab()
    await eventually(async () => {
      await tab.goto(server.origin + host.home.url, { waitUntil: 'networkidle' })
      assert.deepEqual((await host.search(tab, 'quokka')).sort(), host.pages.map(({ url }) => url).sort())
    })
  }

  async function expectBorrowed() {
    const html = await (await fetch(server.origin + host.borrower)).text()
    assert.match(html.slice(html.indexOf('<table')), /status-notfound"?>\s*<td>NotFound(?:<\/td>)?\s*<td[^>]*>410/)
  }

  async function expectMarkdown() {
    for (const url of host.markdown) {
      const text = await (await fetch(server.origin + url)).text()
      assert.match(text, /^\| NotFound +\| 410 +\| A quokka took it/m, url)
      assert.match(text, /Inline: 200 at 12:30/, url)
      assert.doesNotMatch(text, /symbol: Status|:sourcevalue|::sourcetable/, url)
    }
  }

  async function expectFailure() {
    const { code, output } = await build(site)
    assert.ok(code > 0, `The build ended with ${code}:\n${output}`)
    for (const { file } of host.pages) {
      const place = `${file}:${site.read(file).split('\n').indexOf(SYMBOL_LINE) + 1}:9: error: No enum "Status"`
      assert.ok(output.includes(place), `Expected ${place} in:\n${output}`)
    }
    assert.match(output, new RegExp(`${host.home.file}:\\d+:\\d+: error: .*Cut.*\\[undocumented\\]`))
  }

  try {
    if (!(await check('builds, with links to rows', succeed))) return
    await check('the built pages hold the text as typed, and sections in their outline', () => withTabs(lookAtPages))
    await check('its tables fit a desktop and a phone', () => withTabs(measureTables))
    await check('a link leads to its row', () => withTabs(followLinks))
    if (host.search) await check('the search finds a row', () => withTabs(search))
    // Where one change drops all cached pages, it would hide that another goes unseen.
    for (const changes of host.cache === 'all or none' ? CHANGES.map((change) => [change]) : [CHANGES]) {
      await check(`a warm build shows ${changes.map(({ name }) => name).join(', and ')}`, async () => {
        for (const { make } of changes) make(site)
        await succeed()
        await withTabs(async (tabs) => {
          for (const { row, value } of changes) await tabs.showValue(row, value)
        })
      })
    }
    if (host.borrower) await check('so does a page that borrows the table of another', expectBorrowed)
    if (host.markdown) await check('so does the markdown that is published for llms.txt', expectMarkdown)
    site.replace('code/status.rs', 'enum Status', 'enum State')
    site.replace('code/steps.rs', 'Feed = 2,', 'Feed = 2, Cut = 3,')
    await check(
      'a warm build fails at the true line for a renamed enum, and for prose that lacks a name',
      expectFailure,
    )
    if (host.cache) await check('so does the build after that', expectFailure)
  } finally {
    await server.stop()
  }
}
