import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { Core } from '../src/core.js'
import { readCases } from './support/cases.js'
import { memoryFiles, ROOT, textOf } from './support/project.js'

const folder = new URL('fixtures/cases/', import.meta.url)

const cellText = ({ children }) => textOf(children).replace(/\s+/g, ' ').trim().replaceAll('|', '\\|') || '~'

for (const name of readdirSync(folder)) {
  describe(name, () => {
    for (const { title, files, checks } of readCases(readFileSync(new URL(name, folder), 'utf8'))) {
      test(title, async () => {
        const core = await Core.start({ root: ROOT, files: memoryFiles(files) })
        expect(checks).not.toEqual([])
        for (const { request, rows, problem } of checks) {
          const page = core.page({ path: `${ROOT}/page.md` })
          const nodes = page.resolve({ kind: 'fence', body: request, line: 1, column: 1 })
          if (rows) {
            const shown = nodes.flatMap((node) => (node.type === 'table' ? node.children.slice(1) : []))
            expect(page.problems, request).toEqual([])
            expect(
              shown.map((row) => row.children.map(cellText).join(' | ')),
              request,
            ).toEqual(rows)
          } else {
            const [code, ...words] = problem
            expect(
              page.problems.map((found) => found.code),
              request,
            ).toContain(code)
            for (const word of words) expect(page.problems.find((found) => found.code === code).message).toContain(word)
          }
        }
        core.trees.clear()
      })
    }
  })
}
