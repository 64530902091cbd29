import { expect, onTestFinished, test } from 'vitest'
import withSourcetable from '../../plugin/vitepress.js'
import { chromiumPath, launchBrowser } from '../support/browser.js'

const row = (tag, cells) => `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join('')}</tr>`

test.skipIf(!chromiumPath)("in a host's own table style, a flag stays whole and the description in sight", async () => {
  const own = ['meta', { name: 'theme-color' }]
  const { head } = withSourcetable({ head: [own] })
  expect(head[1]).toBe(own)

  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  const cells = ['<code>--dry-run</code>', 88, `<code>${'long_'.repeat(20)}</code>`, `Such as ${'0f'.repeat(60)}.`]
  await page.setContent(`<style>table { display: block; width: 42rem; overflow: auto } ${head[0][2]}</style>
    <table class="sourcetable">${row('th', ['Flag', 'Default', 'Choices', 'Comment'])}${row('td', cells)}</table>`)
  expect(await page.$eval('table', (table) => table.scrollWidth - table.clientWidth)).toBe(0)
  expect(await page.$eval('code', (flag) => flag.offsetHeight)).toBeLessThan(24)
})
