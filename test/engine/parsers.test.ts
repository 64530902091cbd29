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
