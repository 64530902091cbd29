import assert from 'node:assert/strict'
import { canStore } from '../support/pages.js'
import { cellsOf } from '../support/tabs.js'

export const AS_TYPED = 'Holds Vec<T>, {x}, {{ x }}, a|b, <script>, --flag, :tada: and %MODE% as "typed"... &amp; (c)'

const styleOf = (cell) =>
  cell.evaluate((element) => {
    const { padding, borderBottom, font } = getComputedStyle(element)
    return { padding, borderBottom, font }
  })

/** What every page must show while the sources are as committed. */
export async function expectContent(tab, page, host) {
  for (const prefix of ['status', 'leaf']) {
    assert.deepEqual(await cellsOf(tab, `${prefix}-ok`), ['Ok', '200', AS_TYPED])
    const comment = 'A quokka took it; see Status::Ok and {{ y }}.'
    assert.deepEqual(await cellsOf(tab, `${prefix}-notfound`), ['NotFound', '404', comment])
  }
  assert.deepEqual(await tab.locator('p', { hasText: /^Inline:/ }).allTextContents(), [
    `Inline: 200 at 12:30, key:value; ${AS_TYPED}`,
  ])
  assert.equal(await tab.locator('#status-notfound a:has(code)').evaluate((link) => link.hash), '#status-ok')
  assert.deepEqual(await cellsOf(tab, 'port-admin'), ['Admin', '7001'])
  const { selector } = page.container ?? host.container
  assert.equal(await tab.locator(`${selector} table.sourcetable #port-admin`).count(), 1)
  assert.equal(await tab.locator('pre', { hasText: 'file: shown-as-code.rs' }).count(), 1)
  assert.deepEqual(
    await styleOf(tab.locator('#status-ok td').first()),
    await styleOf(tab.locator('td:text-is("cell")')),
  )
  const wrapping = await tab
    .locator('#status-ok td')
    .last()
    .evaluate((cell) => getComputedStyle(cell).overflowWrap)
  if (host.site !== 'mdx-vite' && host.site !== 'markdown-it') assert.equal(wrapping, 'anywhere')
  assert.match(await tab.locator('h3#step-warm').textContent(), /^\W*Warm/)
  assert.equal(await tab.locator('pre', { hasText: 'warm = { seconds = 30 }' }).count(), 1)
  if (!canStore(page)) return
  assert.deepEqual(await cellsOf(tab, 'stored-ok'), ['Ok', '200', ''])
  assert.deepEqual(await cellsOf(tab, 'stored-notfound'), ['NotFound', '404', 'Look again.'])
  assert.equal(await tab.locator('#stored-notfound strong').count(), 1)
  assert.equal(await tab.locator('th:text-is("What to do")').count(), 1)
}

/** Edits of the sources, each with the row that shows it. */
export const CHANGES = [
  {
    name: 'a changed value',
    row: 'status-notfound',
    value: '410',
    make: (site) => site.replace('code/status.rs', '404', '410'),
  },
  {
    name: 'a changed value in an imported file',
    row: 'port-admin',
    value: '8001',
    make: (site) => site.replace('code/base.ts', '7000', '8000'),
  },
  {
    name: 'a new file that matches a glob',
    row: 'part-second',
    value: '2',
    make: (site) => site.write('code/parts/second.rs', 'pub const SECOND: u8 = 2;\n'),
  },
]
