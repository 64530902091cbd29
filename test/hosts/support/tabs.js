import assert from 'node:assert/strict'
import { eventually } from './processes.js'

export const cellsOf = (tab, id) => tab.locator(`tr[id="${id}"] > td`).allTextContents()

/** The addresses of the pages in which Pagefind finds a word. */
export const searchPagefind = (tab, word) =>
  tab.evaluate(async (query) => {
    const { results } = await (await import('/pagefind/pagefind.js')).search(query)
    return Promise.all(results.map(async (result) => (await result.data()).url))
  }, word)

/**
 * A tab for each of the site's pages. A request to any other origin is refused. With `connected`, each tab is waited for
 * until it has logged that text: before then it would miss word of a change.
 */
export async function openTabs(browser, origin, pages, connected) {
  const context = await browser.newContext({ viewport: { width: 1200, height: 400 } })
  context.setDefaultTimeout(120_000)
  await context.route(
    (url) => url.origin !== origin,
    (route) => route.abort(),
  )
  const tabs = []
  for (const page of pages) {
    const tab = await context.newPage()
    const logged = connected && tab.waitForEvent('console', (message) => message.text() === connected)
    await Promise.all([tab.goto(origin + page.url), logged])
    tabs.push({ page, tab })
  }

  /** Waits until `expectation` holds on every page, without touching any. */
  async function onEach(expectation) {
    for (const { page, tab } of tabs) {
      await eventually(() => expectation(tab, page)).catch((error) => {
        throw new Error(`${page.file}: ${error.message}`)
      })
    }
  }
  return {
    onEach,
    showValue: (id, value) => onEach(async (tab) => assert.equal((await cellsOf(tab, id))[1], value)),
    screenshot: (path) => tabs[0].tab.screenshot({ path, fullPage: true }),
    newTab: () => context.newPage(),
    close: () => context.close(),
  }
}
