import assert from 'node:assert/strict'
import { renameSync } from 'node:fs'
import { startDevServer } from '../support/servers.js'
import { openTabs } from '../support/tabs.js'
import { CHANGES, expectContent } from './content.js'

const showProblem = (tabs) =>
  tabs.onEach(async (tab) =>
    assert.match(String(await tab.locator('.sourcetable-problem').allTextContents()), /file-not-found/),
  )

/** Each step changes the disk only. The first that fails ends the run: those after it would only wait in vain. */
async function withDevServer(site, browser, check, steps) {
  const server = await startDevServer(site)
  try {
    const { pages, connected } = site.host
    // Next.js compiles a page when it is first asked for, also that for a missing icon, and may then reload every tab.
    const urls = connected ? [...pages.map(({ url }) => url), '/favicon.ico'] : []
    for (const url of urls) await (await fetch(server.origin + url)).arrayBuffer()
    const tabs = await openTabs(browser, server.origin, pages, connected)
    for (const [name, step] of steps) {
      const explained = () =>
        step(tabs).catch((error) => {
          throw new Error(`${error.message}\nThe server said:\n${server.output().slice(-3000)}`)
        })
      if (!(await check(name, explained))) break
    }
    await tabs.close()
  } finally {
    await server.stop()
  }
}

export async function checkDevServer(site, browser, check) {
  const showContent = (tabs) => tabs.onEach((tab, page) => expectContent(tab, page, site.host))
  const after = (change, expectation) => (tabs) => {
    change()
    return expectation(tabs)
  }
  const showNotFound = (value) => (tabs) => tabs.showValue('status-notfound', value)

  site.restoreSources()
  site.copyIn(site.host.devLayers ?? [])
  const status = site.read('code/status.rs')
  function saveAtomically() {
    site.write('code/status.tmp', status.replace('404', '451'))
    renameSync(site.path('code/status.tmp'), site.path('code/status.rs'))
  }

  await withDevServer(site, browser, check, [
    ['the served pages hold the text as typed', showContent],
    ...CHANGES.map(({ name, make, row, value }) => [
      `the open page shows ${name}`,
      after(
        () => make(site),
        (tabs) => tabs.showValue(row, value),
      ),
    ]),
    ['the open page follows an atomic save', after(saveAtomically, showNotFound('451'))],
    ['the open page says that its source is deleted', after(() => site.remove('code/status.rs'), showProblem)],
    ['the open page recovers when it is back', after(() => site.write('code/status.rs', status), showNotFound('404'))],
    ["the open page says that the source's folder is deleted", after(() => site.remove('code'), showProblem)],
    ['the open page recovers when that is back', after(() => site.restoreSources(), showContent)],
  ])

  if (!site.host.cache) return
  site.restoreSources()
  // A page that a host takes from its cache is not rendered, and yet its sources have to be watched.
  await withDevServer(site, browser, check, [
    ['a second server starts from the cache', showContent],
    ['and follows an edit', after(saveAtomically, showNotFound('451'))],
  ])
}
