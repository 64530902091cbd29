// The pages in stored-v1 were written by release 0.1.0. Never regenerate them: they stand for users' pages.
import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { Core } from '../../src/core.js'
import { checkPage } from '../../src/fill/check-page.js'
import { parsePage } from '../../src/markdown/parse-page.js'
import { rewriteStored } from '../../src/stored/rewrite.js'
import { memoryFiles, ROOT } from '../support/project.js'

function filesIn(name) {
  const folder = new URL(`../fixtures/${name}/`, import.meta.url)
  return Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(new URL(file, folder), 'utf8')]))
}

const files = filesIn('stored-v1')
const settings = { ...JSON.parse(files['sourcetable.config.json']), root: ROOT, files: memoryFiles(files) }

test.each(Object.keys(files).filter((name) => /\.mdx?$/.test(name)))(
  '%s passes check, and sync leaves it',
  async (name) => {
    const markdown = files[name]
    const page = (await Core.start(settings)).page({ path: `${ROOT}/${name}`, anchors: false })
    checkPage(page, markdown)
    expect(page.requests).toBe(markdown.match(/<!-- sourcetable/g).length)
    expect(rewriteStored(page, parsePage(markdown, name), markdown, 'prune')).toBe(markdown)
    expect(page.problems).toEqual([])
  },
)

// The release left the default of a described YAML list or map empty, which was wrong.
test('a table with corrected results is out of date in those two cells only, and sync fills them', async () => {
  const corrected = filesIn('stored-v1-corrected')
  const markdown = corrected['page.md']
  const core = await Core.start({ root: ROOT, files: memoryFiles(corrected) })
  const open = () => core.page({ path: `${ROOT}/page.md`, anchors: false })

  const checked = open()
  checkPage(checked, markdown)
  expect(checked.problems.map(({ code }) => code)).toEqual(['out-of-date'])
  expect(checked.problems[0].message.match(/\w+ row "[^"]+": \w+ is \w+|(?:missing|extra) row/g)).toEqual([
    'changed row "beds": Default is empty',
    'changed row "fan": Default is empty',
  ])

  expect(rewriteStored(open(), parsePage(markdown, 'page.md'), markdown, 'sync')).toBe(
    markdown
      .replace('| `beds` | |', '| `beds` | `[{ name: north, litres: 4 }]` |')
      .replace('| `fan` | |', '| `fan` | `{ watts: 30 }` |'),
  )
})
