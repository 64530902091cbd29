// What a reader does with an open page: filter, sort, follow links, search, and watch it being edited.
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { describe, expect, onTestFinished, test } from 'vitest'
import { sorted } from '../../plugin/site/theme/browser/tables/order.js'
import { serveFolder } from '../hosts/support/servers.js'
import { chromiumPath } from '../support/browser.js'
import { createRepository, fence } from '../support/command.js'
import { fitFaults } from '../support/fit.js'
import { eventually, serve } from './server.js'
import { isInSight, namesOn, useBrowser } from './tabs.js'

const members = (count, comment = 'A fault.') =>
  Array.from({ length: count }, (_, index) => `/// ${comment}\nFault${index} = ${index},`).join('\n')
const source = (first = '') => `enum Code {\n${first}\n${members(60)}\n}`
const paragraphs = (count) => Array.from({ length: count }, (_, index) => `Paragraph ${index}.`).join('\n\n')
const TABLE = fence('file: ../code.rs\ncolumns: [name, value, comment]')
const page = (above = '') =>
  `# Codes\n\n${above}\n\n[Other](api/other.md) [Row](#code-fault40)\n\n${paragraphs(20)}\n\n${TABLE}\n${paragraphs(30)}`
/** Without a graphics card, most of a test's time goes into painting. */
const SMALL = { viewport: { width: 660, height: 480 } }
const FILES = {
  'code.rs': source(),
  'docs/index.md': page(),
  'docs/api/other.md': '# Other\n\n## Größe der Warteschlange',
}

test('numbers sort by value, in any radix and with any sign', () => {
  const ordered = ['-0x8000000000000001', '-0x8000000000000000', '-0x10', '-0b11', '-1.5', '0', '0o7', '1_000', 'a', '']
  expect(sorted(ordered.toReversed(), String, 1)).toEqual(ordered)
})

describe.skipIf(!chromiumPath)('a reader', () => {
  const open = useBrowser()
  async function openLive(files = FILES) {
    const folder = createRepository(files)
    const server = await serve(folder)
    return { folder, server, tab: await open(server.url, SMALL) }
  }
  const topOf = (locator) => locator.evaluate((element) => Math.round(element.getBoundingClientRect().top))

  test('finds the filter, the sorting and the row as they were, after Back and after a reload', async () => {
    const { tab } = await openLive()
    await tab.fill('.table input', 'fault5')
    for (const _ of ['up', 'down']) await tab.getByRole('button', { name: 'Value' }).click()
    const shown = await namesOn(tab)
    expect([shown.length, shown[0]]).toEqual([11, 'Fault59'])
    await tab.getByRole('link', { name: 'Other', exact: true }).last().click()
    await tab.waitForURL('**/other')
    await tab.goBack()
    expect([await tab.inputValue('.table input'), await namesOn(tab)]).toEqual(['fault5', shown])

    await tab.locator('#code-fault52 .anchor').click()
    await eventually(() => tab.evaluate(() => history.state?.tables.length)).toBe(1)
    await tab.reload()
    await eventually(() => isInSight(tab.locator('#code-fault52'))).toBe(true)

    // The second time, the row's hash is in the address already.
    for (const _ of [1, 2]) {
      await tab.fill('.table input', 'fault5')
      await tab.getByRole('link', { name: 'Row', exact: true }).click()
      await eventually(() => isInSight(tab.locator('#code-fault40'))).toBe(true)
    }
    await tab.goBack()
    await eventually(() => namesOn(tab)).toEqual(shown)
    await tab.fill('.table input', 'fault1')
    await tab.goto(tab.url())
    await eventually(() => isInSight(tab.locator('#code-fault52'))).toBe(true)

    await tab.fill('.table input', '')
    await tab.locator('#code-fault0 .anchor').focus()
    await tab.locator('#code-fault0').evaluate((row) => scrollBy(0, row.getBoundingClientRect().top - 150))
    for (const _ of [1, 2, 3, 4]) {
      await tab.keyboard.press('Shift+Tab')
      expect(await isInSight(tab.locator(':focus'))).toBe(true)
    }
  })

  test('keeps the filter, the view and the focus through edits, and is told when the server stops', async () => {
    const { tab, folder, server } = await openLive({ ...FILES, 'other.rs': `enum Other {\n${members(12)}\n}` })
    await tab.fill('.table input', 'fault')
    for (const _ of ['up', 'down']) await tab.getByRole('button', { name: 'Value' }).click()
    const row = tab.locator('.table').last().locator('tr', { hasText: 'Fault30' })
    await row.locator('.anchor').focus()
    await row.evaluate((element) => scrollBy(0, element.getBoundingClientRect().top - 300))
    const edits = [
      ['docs/index.md', page('An edit above.'), 'An edit above'],
      ['code.rs', source('Added = 100,'), 'Added'],
      ['code.rs', source('Added = 100,').replaceAll('A fault.', 'Reworded.'), 'Reworded'],
      ['docs/index.md', page(`One.\n\n${fence('file: ../other.rs\ncolumns: [name, value, comment]')}`), 'One.'],
      // The new table takes the ids of the rows below.
      ['docs/index.md', page(`Two.\n\n${fence('file: ../code.rs\ncolumns: [name]')}`), 'Two.'],
    ]
    for (const [file, text, shown] of edits) {
      folder.saveAtomically(file, text)
      await eventually(() => tab.textContent('article')).toContain(shown)
      const filters = await tab.$$eval('.table input', (all) => all.map(({ value }) => value))
      expect([shown, filters.at(-1), filters.filter(Boolean).length]).toEqual([shown, 'fault', 1])
      expect([shown, Math.abs((await topOf(row)) - 300) <= 1]).toEqual([shown, true])
      expect([shown, await row.locator(':focus').count()]).toEqual([shown, 1])
    }

    folder.saveAtomically('code.rs', '')
    await tab.locator('.sourcetable-problem').first().waitFor()
    folder.saveAtomically('code.rs', source())
    await eventually(() => row.locator(':focus').count()).toBe(1)

    server.child.kill()
    await once(server.child, 'exit')
    await eventually(() => tab.textContent('.server-notice')).toContain('The server has stopped')
    await serve(folder, new URL(server.url).port)
    await eventually(() => tab.textContent('.server-notice')).toBe('')
  })

  test('can read wide and grouped tables at any width, without scripts, and tap a row on a phone', async () => {
    const flags = (options) => fence(`file: ../cli.rs\nquery: cli_flag\n${options}`)
    const label = 'What it is when nothing else is given'
    const folder = createRepository({
      'cli.rs': readFileSync('test/hosts/sources/code/wide/cli.rs', 'utf8'),
      'docs/index.md':
        flags('') + flags(`group_by: type\ncolumns: [flag, { name: ${label}, field: default }, comment]`),
    })
    folder.run('build', 'docs')
    const url = pathToFileURL(folder.path('dist/index.html')).href
    const plain = await open(url, { javaScriptEnabled: false })
    for (const width of [1440, 1000, 700, 390]) {
      await plain.setViewportSize({ width, height: 800 })
      expect([width, await plain.evaluate(fitFaults, 'table')]).toEqual([width, []])
      const edges = await plain.$$eval('.sourcetable-caption + .table tbody tr', (rows) =>
        rows.map((row) => Math.round(row.cells[2].getBoundingClientRect().left)),
      )
      expect([edges.length, new Set(edges).size]).toEqual([6, 1])
    }

    const phone = await open(url, { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true })
    const anchor = phone.locator('td .anchor').first()
    const { width, height } = await anchor.boundingBox()
    expect([width, height, await anchor.evaluate((link) => getComputedStyle(link).opacity)]).toEqual([44, 44, '1'])
  })

  test('searches pages, headings and rows, under a base and from disk, and loads nothing before', async () => {
    const folder = createRepository({ ...FILES, 'code.rs': source('/// A <b>quokka</b> ate it.\nPaperOut = 99,') })
    folder.run('build', 'docs', '--out', 'host/relay', '--base', '/relay/')
    folder.run('build', 'docs')
    const host = await serveFolder(folder.path('host'))
    onTestFinished(host.stop)
    for (const home of [`${host.origin}/relay/`, pathToFileURL(folder.path('dist/index.html')).href]) {
      const tab = await open(new URL('api/other.html', home).href, SMALL)
      expect(await tab.evaluate(() => [window.sourcetableIndex, window.sourcetableSearch])).toEqual([
        undefined,
        undefined,
      ])
      await tab.keyboard.press('/')
      const queries = [
        ['codes', 'Codes'],
        ['große wart', 'Größe der Warteschlange'],
        ['fault4', 'Fault4'],
        ['paper out', 'PaperOut'],
        ['quokla', 'PaperOut'],
      ]
      for (const [query, first] of queries.slice(home.startsWith('file:') ? -1 : 0)) {
        await tab.getByRole('combobox').fill(query)
        await eventually(() => tab.locator('[role=option] strong').first().textContent()).toBe(first)
      }
      await tab.keyboard.press('Enter')
      await tab.waitForURL(`${home}#code-paperout`)
      await eventually(() => isInSight(tab.locator('#code-paperout'))).toBe(true)
    }
  })

  test('finds an edit in an open search, and its row behind a filter', async () => {
    const { tab, folder } = await openLive()
    await tab.locator('.table input').pressSequentially('a/b')
    expect(await tab.inputValue('.table input')).toBe('a/b')
    await tab.keyboard.press('Control+k')
    await tab.getByRole('combobox').fill('wombat')
    await eventually(() => tab.textContent('dialog [role=status]')).toContain('No results')
    folder.write('code.rs', source('Wombat = 100,'))
    await tab.getByRole('option').click()
    await eventually(() => isInSight(tab.locator('#code-wombat'))).toBe(true)
  })
})
