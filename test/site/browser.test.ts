import { pathToFileURL } from 'node:url'
import axe from 'axe-core'
import { describe, expect, test } from 'vitest'
import { chromiumPath } from '../support/browser.js'
import { createRepository, fence } from '../support/command.js'
import { eventually, serve } from './server.js'
import { namesOn, useBrowser } from './tabs.js'
import { APP, viteServe } from './vite-project.js'

const member = (index) => `/// Sent when the request has a fault of kind ${index}.\nRequestFault${index} = ${index},`
const source = (first = 'First') =>
  `enum Code {\n${first} = 100,\n${Array.from({ length: 60 }, (_, index) => member(index)).join('\n')}\n}`

const FILES = {
  'src/code.rs': source(),
  'docs/more/other.md': '# Other',
  'docs/index.md': `# Codes

> [!WARNING]
> See [the other page](more/other.md).[^1]

## Example

\`\`\`rust
fn main() { let line: Option<&str> = Some("long enough to scroll sideways on a phone").map(str::trim); } // done
\`\`\`

- [x] done

## All

${fence('file: ../src/code.rs\nsymbol: Code\ncolumns: [name, value, comment]')}
[^1]: A note.
`,
}

describe.skipIf(!chromiumPath)('in a browser', () => {
  const open = useBrowser()

  const textOf = (page, selector) => eventually(() => page.textContent(selector))

  test('an open page follows its source in place, and keeps its scroll and its filter', async () => {
    const folder = createRepository(FILES)
    const page = await open((await serve(folder)).url)
    await page.fill('.table input', 'r')
    await page.evaluate(() => {
      window.sameDocument = true
      scrollTo(0, 1500)
    })
    const steps = [
      [() => folder.write('src/code.rs', source('Written')), 'Written'],
      [() => folder.saveAtomically('src/code.rs', source('Atomic')), 'Atomic'],
      [() => folder.remove('src'), 'file-not-found'],
      [() => folder.write('src/code.rs', source('Returned')), 'Returned'],
    ]
    for (const [edit, shown] of steps) {
      edit()
      await textOf(page, 'article').toContain(shown)
    }
    folder.write('docs/new.md', '# A new page')
    await textOf(page, '.pages').toContain('A new page')
    folder.remove('docs/new.md')
    await textOf(page, '.pages').not.toContain('A new page')
    expect(await page.evaluate(() => [window.sameDocument, scrollY])).toEqual([true, 1500])
    expect(await page.inputValue('.table input')).toBe('r')
  })

  test('an edit of one row moves no other, which would lay out the whole table again', async () => {
    const folder = createRepository(FILES)
    const page = await open((await serve(folder)).url)
    await page.evaluate(() => {
      window.addedRows = 0
      const count = (records) => {
        for (const { addedNodes } of records) window.addedRows += [...addedNodes].filter((node) => node.cells).length
      }
      new MutationObserver(count).observe(document.querySelector('article'), { childList: true, subtree: true })
    })
    folder.write('src/code.rs', source('Written'))
    await textOf(page, 'article').toContain('Written')
    expect(await page.evaluate(() => window.addedRows)).toBe(1)
  })

  test('a changed row joins a sorted, filtered table, whose other rows and focus stay', async () => {
    const folder = createRepository(FILES)
    const page = await open((await serve(folder)).url)
    const sort = page.getByRole('button', { name: 'Value' })
    await sort.click()
    await sort.click()
    await page.fill('.table input', '5')
    await page.$eval('#code-requestfault5', (row) => Object.assign(row, { kept: true }))
    folder.write('src/code.rs', source('Five5').replace('= 15,', '= 555,').replace(member(25), ''))
    await textOf(page, '.table [role=status]').toBe('15 of 60 rows')
    expect((await namesOn(page)).slice(0, 3)).toEqual(['RequestFault15', 'Five5', 'RequestFault59'])
    expect(await page.locator('#code-five5 a.anchor').count()).toBe(1)
    expect(await page.$eval('#code-requestfault5', (row) => [row.kept, document.activeElement.type])).toEqual([
      true,
      'search',
    ])

    await page.fill('.table input', '')
    await sort.click()
    expect((await namesOn(page)).slice(0, 2)).toEqual(['Five5', 'RequestFault0'])
  })

  test('a built site works from disk: anchors, sticky header, filter and sorting, or plain without scripts', async () => {
    const folder = createRepository(FILES)
    folder.run('build', 'docs')
    const url = pathToFileURL(folder.path('dist/index.html')).href
    const page = await open(`${url}#code-requestfault30`)
    const [header, row] = await Promise.all(['th', 'tr.target'].map((name) => page.locator(name).first().boundingBox()))
    expect(header.y).toBeGreaterThan(0)
    expect(row.y).toBeGreaterThanOrEqual(header.y + header.height)
    expect(row.y).toBeLessThan(page.viewportSize().height)

    await page.getByRole('button', { name: 'Value' }).press('Enter')
    expect((await namesOn(page)).slice(-2)).toEqual(['RequestFault59', 'First'])
    await page.fill('.table input', 'KIND 42')
    expect(await namesOn(page)).toEqual(['RequestFault42'])

    const plain = await open(url, { javaScriptEnabled: false, viewport: { width: 390, height: 800 } })
    expect(await namesOn(plain)).toHaveLength(61)
    await plain.getByRole('button', { name: 'Pages' }).press('Enter')
    await plain.getByRole('link', { name: 'Other', exact: true }).press('Enter')
    await textOf(plain, 'h1').toBe('Other')
  })

  test('axe finds nothing serious, wide or narrow, light or dark, with the search open or not', async () => {
    const folder = createRepository({
      ...FILES,
      'docs/index.md': `${fence('file: gone.rs')}\n${FILES['docs/index.md']}`,
    })
    // Few rows, since axe is slow on each cell; enough for the filter box.
    folder.write('src/code.rs', `${source().split('\n').slice(0, 24).join('\n')}\n}`)
    const page = await open(`${(await serve(folder)).url}#code-first`)
    await page.evaluate(axe.source)
    async function violationsIn(selector) {
      const { violations } = await page.evaluate(
        (part) => window.axe.run(part, { resultTypes: ['violations'] }),
        selector,
      )
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
      return serious.map(({ id, nodes }) => [id, nodes[0].html])
    }
    for (const width of [1400, 360]) {
      for (const colorScheme of ['light', 'dark']) {
        await page.setViewportSize({ width, height: 800 })
        await page.emulateMedia({ colorScheme })
        await eventually(() => page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true)
        expect([width, colorScheme, await violationsIn('html')]).toEqual([width, colorScheme, []])
        await page.keyboard.press('Control+K')
        await page.getByRole('combobox').fill('fault')
        await page.getByRole('option').first().waitFor()
        expect([width, colorScheme, await violationsIn('dialog')]).toEqual([width, colorScheme, []])
        await page.keyboard.press('Escape')
      }
    }
  })

  test('long code wraps, so that the last column stays in sight', async () => {
    const long = 'a_rather_long_name_'.repeat(4)
    const folder = createRepository({
      'src/kiln.py': `class Kiln:\n    ${long}: ${long}type = "${'x'.repeat(90)}"  # Last words.\n`,
      'docs/index.md': fence(
        'file: ../src/kiln.py\nquery: field\ncolumns: [{ field: name, format: code }, type, default, comment]',
      ),
    })
    const page = await open((await serve(folder)).url, { viewport: { width: 1100, height: 800 } })
    const hidden = () => page.$eval('.table-scroll', (box) => box.scrollWidth - box.clientWidth)
    await eventually(hidden).toBeLessThanOrEqual(1)
    await textOf(page, 'tbody').toContain(`${long}type`)
  })

  test('so does a long word in a description, and a flag there is never broken after its dashes', async () => {
    const flags = Array.from({ length: 30 }, (_, index) => `${'a '.repeat(index % 4)}--shelf`).join(' ')
    const folder = createRepository({
      'src/kiln.rs': `enum Kiln {\n/// Such as ${'0f'.repeat(70)}. ${flags}\nDigest = 1 }`,
      'docs/index.md': fence('file: ../src/kiln.rs'),
    })
    const page = await open((await serve(folder)).url, { viewport: { width: 1100, height: 800 } })
    await eventually(() => page.$eval('.table-scroll', (box) => box.scrollWidth - box.clientWidth)).toBeLessThanOrEqual(
      1,
    )
    await page.setViewportSize({ width: 360, height: 800 })
    const lines = await page
      .getByText('--shelf', { exact: true })
      .evaluateAll((all) => all.map((flag) => flag.getClientRects().length))
    expect(lines).toEqual(Array(30).fill(1))
  })

  test('markdown that an app imports follows its source through Vite', async () => {
    const folder = createRepository(APP)
    const page = await open(await viteServe(folder))
    await textOf(page, 'main').toContain('Add')
    await eventually(() => page.evaluate(() => document.querySelector('img').naturalWidth)).toBe(7)
    folder.remove('src')
    await textOf(page, 'main').toContain('file-not-found')
    folder.write('src/op.rs', 'enum Op { Subtract }')
    await textOf(page, 'main').toContain('Subtract')
  })
})
