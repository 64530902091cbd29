import { expect, test } from 'vitest'
import { DEFERRED, functionsIn } from '../../scripts/lazy-loading.js'

test.each(DEFERRED)('all that the bundle defers of %s is a function', async (path) => {
  const exported = await import(/* @vite-ignore */ `../../${path}`)
  const names = functionsIn(path)
  expect(names).not.toEqual([])
  expect(names.filter((name) => typeof exported[name] !== 'function')).toEqual([])
})
