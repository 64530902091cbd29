import { readdirSync, readFileSync } from 'node:fs'
import { describe, test } from 'vitest'
import { readCases } from './support/cases.js'
import { runInMemory, runThroughCommand } from './support/run-case.js'

const folder = new URL('fixtures/cases/', import.meta.url)
// CASES=go,rust runs only the files whose names hold one of those words.
const wanted = (process.env.CASES ?? '').split(',')

for (const name of readdirSync(folder).filter((file) => wanted.some((word) => file.includes(word)))) {
  describe(name, () => {
    for (const example of readCases(readFileSync(new URL(name, folder), 'utf8'))) {
      const needsDisk = example.steps.some(({ kind }) => kind === 'run' || kind === 'tag')
      test(example.title, () => (needsDisk || process.env.THROUGH_COMMAND ? runThroughCommand : runInMemory)(example))
    }
  })
}
