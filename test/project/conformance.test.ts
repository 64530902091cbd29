import { expect, test } from 'vitest'
import { regressions } from '../conformance/counts.js'
import { Tally } from '../conformance/tally.js'

const row = (name, value, line) => ({ name, value, value_kind: 'integer', line })

test('the expected value does not choose the row that it is compared with', () => {
  const rows = [row('A', '1', 2), row('A', '2', 4)]
  const kindOf = (expected, isBuilt) => {
    const tally = new Tally()
    tally.among('A', expected, rows, isBuilt)
    return Object.keys(tally.items).filter((kind) => tally.counts[kind] > 0)
  }
  expect(kindOf(1n, ({ line }) => line === 2)).toEqual(['exact'])
  expect(kindOf(1n, ({ line }) => line === 4)).toEqual(['wrong'])
  expect(kindOf(1n)).toEqual(['undecided'])
  expect(kindOf(3n)).toEqual(['wrong'])
})

test('extra rows and problems are counted', () => {
  const tally = new Tally()
  const extract = tally.watch(() => ({
    rows: [row('A', '1'), row('B', '2')],
    problems: [{ code: 'incomplete', message: 'x' }],
  }))
  tally.value('A', 1n, { ...extract({ file: 'a' }).rows[0] })
  expect(tally.counts).toMatchObject({ exact: 1, extra: 1, problems: 1 })
})

test('counts may only improve', () => {
  const before = { exact: 90, written: 10, extra: 2 }
  expect(regressions(before, { exact: 91, written: 9 })).toEqual([])
  expect(regressions(before, { exact: 89, written: 11 })).toHaveLength(1)
  expect(regressions(before, { ...before, extra: 3, problems: 1 })).toHaveLength(2)
  expect(regressions(before, { exact: 180, written: 20 })).toEqual([])
  expect(regressions(before, { exact: 170, written: 30 })).toHaveLength(1)
  expect(regressions(before, { exact: 9, written: 1 })).toHaveLength(1)
})
