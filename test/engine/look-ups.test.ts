import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { extract } from '../support/project.js'

// One look-up, written in several ways in each language. The conformance corpus `from.*` runs these same programs.
const folder = new URL('../conformance/programs/look-ups/', import.meta.url)
const WAYS = ['bySwitch', 'afterLog', 'byIf', 'byAssignment', 'byMap', 'byFallback', 'byNesting']

describe.each(readdirSync(folder))('%s', (file) => {
  const files = { [file]: readFileSync(new URL(file, folder), 'utf8') }
  test.each(WAYS)('%s', async (way) => {
    const { rows, problems } = await extract(files, { symbol: 'Soil', columns: [`from.${way}`] })
    expect(problems).toEqual([])
    expect(rows.map((row) => row[`from.${way}`])).toEqual(['mattock', 'spade', 'spade', 'hoe'])
  })
})
