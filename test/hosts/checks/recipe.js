import assert from 'node:assert/strict'
import { recipePageText, SYMBOL_LINE } from '../support/pages.js'
import { expectSuccess, run } from '../support/processes.js'
import { serveFolder } from '../support/servers.js'
import { AS_TYPED } from './content.js'

/** For a generator with `steps`: runs them again and again, and never clears a cache. */
export async function checkRecipe(site, browser, check) {
  const { steps, page, output } = site.host
  if (!steps) return
  site.write(page, recipePageText())
  const build = () => run(['sh', '-c', steps.join(' && ')], site.folder)

  async function expectBuilt(value) {
    expectSuccess(await build(), steps.join(' && '))
    const server = await serveFolder(site.path(output))
    const context = await browser.newContext({ javaScriptEnabled: false })
    try {
      await context.route(
        (url) => url.origin !== server.origin,
        (route) => route.abort(),
      )
      const tab = await context.newPage()
      await tab.goto(server.origin)
      const rows = await tab
        .locator('table:has(th:has-text("Value")) tbody tr')
        .evaluateAll((all) => all.map(({ cells }) => [...cells].map((cell) => cell.textContent.trim())))
      assert.deepEqual(rows, [
        ['Ok', '200', AS_TYPED],
        ['NotFound', value, 'A quokka took it; see Status::Ok and {{ y }}.'],
        ['Ok', '200', ''],
        ['NotFound', value, 'Look again.'],
      ])
      assert.deepEqual(await tab.locator('p', { hasText: /^Inline:/ }).allTextContents(), [`Inline: ${value}.`])
    } finally {
      await context.close()
      await server.stop()
    }
  }

  if (!(await check('builds from the rendered folder, with the text as typed', () => expectBuilt('404')))) return
  site.replace('code/status.rs', '404', '410')
  await check('a warm build shows a changed value', () => expectBuilt('410'))
  site.replace('code/status.rs', 'enum Status', 'enum State')
  await check('a warm build fails at the true line once the enum is renamed', async () => {
    const { code, output: said } = await build()
    const place = `${page}:${site.read(page).split('\n').indexOf(SYMBOL_LINE) + 1}:9: error: No enum "Status"`
    assert.ok(code > 0 && said.includes(place), `Expected ${place}. The build ended with ${code}:\n${said}`)
  })
}
