import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { slug } from 'github-slugger'
import { dirname, join } from 'pathe'
import { expect, test } from 'vitest'
import { Core } from '../../src/core.js'
import { checkPage } from '../../src/fill/check-page.js'
import { parsePage } from '../../src/markdown/parse-page.js'
import { textOf } from '../support/project.js'

const PAGES = ['README.md', ...readdirSync('docs', { recursive: true }).map((name) => join('docs', name))].filter(
  (path) => path.endsWith('.md'),
)

const descendants = (node) => [node, ...(node.children ?? []).flatMap(descendants)]
const nodesOf = (path, type) => descendants(parsePage(readFileSync(path, 'utf8'))).filter((node) => node.type === type)
const examples = (path, lang) => nodesOf(path, 'code').flatMap((node) => (node.lang === lang ? node.value : []))
const node = (args, options) => spawnSync(process.execPath, args, { encoding: 'utf8', ...options })

test('the stored tables and the markdown examples hold', async () => {
  const core = await Core.start()
  let requests = 0
  for (const path of PAGES) {
    for (const markdown of [readFileSync(path, 'utf8'), ...examples(path, 'md')]) {
      const page = core.page({ path })
      checkPage(page, markdown)
      expect(page.problems).toEqual([])
      requests += page.requests
    }
  }
  core.trees.clear()
  expect(requests).toBeGreaterThan(15)
})

test.each(examples('docs/api.md', 'js'))('API example %# prints what its comment says', (code) => {
  const { stdout, stderr } = node(['--input-type=module'], { cwd: 'docs', input: code })
  expect(stderr).toBe('')
  expect(stdout.trim()).toBe(/^\/\/ (.*)/m.exec(code)[1])
})

test('the language table is the registry', () => {
  expect(node(['scripts/write-language-table.js', '--check'])).toMatchObject({ stderr: '', status: 0 })
})

test('every link leads to a file, and to a heading of it', () => {
  const broken = PAGES.flatMap((page) =>
    [...nodesOf(page, 'link'), ...nodesOf(page, 'image')].flatMap(({ url }) => {
      const [file, id] = url.split('#')
      const path = file ? join(dirname(page), file) : page
      const hasHeading = () => nodesOf(path, 'heading').some(({ children }) => slug(textOf(children)) === id)
      return /^https?:/.test(url) || (existsSync(path) && (!id || hasHeading())) ? [] : `${page}: ${url}`
    }),
  )
  expect(broken).toEqual([])
})
