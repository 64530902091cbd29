// The pages in stored-v1 were written by release 0.1.0. Never regenerate them: they stand for users' pages.
import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { Core } from '../../src/core.js'
import { checkPage } from '../../src/fill/check-page.js'
import { parsePage } from '../../src/markdown/parse-page.js'
import { rewriteStored } from '../../src/stored/rewrite.js'
import { memoryFiles, ROOT } from '../support/project.js'

const folder = new URL('../fixtures/stored-v1/', import.meta.url)
const files = Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]))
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
