import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { chromiumPath, launchBrowser } from '../support/browser.js'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))
const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1]

const MEMBERS = Array.from({ length: 199 }, (_, index) => `    /// Code number ${index}.\n    Code${index},\n`).join('')
const sourceWith = (word) => `pub enum Code {\n    /// ${word}\n    First,\n${MEMBERS}}\n`
const pageWith = (word) => `# Codes\n\n${word}\n\n\`\`\`sourcetable\nfile: ../code.rs\n\`\`\`\n`

/** Runs in the page: notes the time of the first frame that holds `word`. */
function awaitWord(word) {
  window.shown = new Promise((resolve) => {
    const article = document.querySelector('article')
    const observer = new MutationObserver(() => {
      if (!article.textContent.includes(word)) return
      observer.disconnect()
      requestAnimationFrame(() => setTimeout(() => resolve(Date.now())))
    })
    observer.observe(article, { childList: true, subtree: true })
  })
}

/**
 * The median time from saving a file to seeing the change in Chromium, for a page with a table of 200 rows: once for
 * its source and once for its markdown, in turns. Nothing on a machine without Chromium.
 */
export async function measureLiveEdit({ rounds = 15 } = {}) {
  if (!chromiumPath) return undefined
  const root = mkdtempSync(join(tmpdir(), 'sourcetable-'))
  mkdirSync(join(root, 'docs'))
  const saveSource = (word) => writeFileSync(join(root, 'code.rs'), sourceWith(word))
  const savePage = (word) => writeFileSync(join(root, 'docs/index.md'), pageWith(word))
  saveSource('start')
  savePage('start')

  const browser = await launchBrowser()
  const command = [here('../../dist/cli.cjs'), 'serve', 'docs', '--port', '0']
  const server = spawn(process.execPath, command, { cwd: root, stdio: ['ignore', 'pipe', 'inherit'] })
  try {
    const [line] = await once(server.stdout, 'data')
    const page = await browser.newPage()
    await page.goto(/http\S+/.exec(line)[0])
    const [source, markdown] = [[], []]
    for (let round = 0; round < rounds; round++) {
      source.push(await timeEdit(page, saveSource, `source${round}x`))
      markdown.push(await timeEdit(page, savePage, `markdown${round}x`))
    }
    return { sourceMs: median(source), markdownMs: median(markdown) }
  } finally {
    server.kill()
    await browser.close()
    rmSync(root, { recursive: true })
  }
}

async function timeEdit(page, save, word) {
  // The edit before must be over, or this one would pay for it.
  await pause(100)
  await page.evaluate(awaitWord, word)
  const start = Date.now()
  save(word)
  return (await page.evaluate(() => window.shown)) - start
}
