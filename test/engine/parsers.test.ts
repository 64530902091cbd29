import { expect, test } from 'vitest'
import { extract } from '../support/project.js'

test('a scanner does not see what earlier parses left in memory', async () => {
  for (let count = 1; count <= 8; count++) {
    await extract({ 'a.py': `${'if a:\n  b = f"{c}"\n'.repeat(count)}A = 1` }, { query: 'constant' })
    const { rows, problems } = await extract({ 'a.swift': `enum A: String { case b = #"\\d${count}"# }` })
    expect(problems).toEqual([])
    expect(rows).toMatchObject([{ value: `\\d${count}` }])
  }
})

test.each([
  ['a.go', 'package a\n\nconst (\n\tLow = 1\n\tHigh = 2\n)'],
  ['a.go', 'package a\n\nconst Low, High = 1, 2\n\ntype T struct {\n\tA int\n}'],
])('%s is read without a final line end', async (file, text) => {
  const { rows, problems } = await extract({ [file]: text }, { query: 'constant', columns: ['name'] })
  expect(problems).toEqual([])
  expect(rows).toEqual([{ name: 'Low' }, { name: 'High' }])
})
