import { renameSync } from 'node:fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { PageWatcher } from '../../plugin/live/watcher.js'
import { createRepository } from '../support/command.js'

function watchFolder(files) {
  const folder = createRepository(files)
  const stale = new Set()
  const watcher = new PageWatcher((pages) => {
    for (const page of pages) stale.add(page)
  })
  onTestFinished(() => watcher.close())
  // By default as if read after all that the test has written so far.
  const set = (page, { files = [], folders = [] }, readAt = Number.POSITIVE_INFINITY) =>
    watcher.set(page, { files: files.map(folder.path), folders: folders.map(folder.path) }, readAt)
  async function expectStale(...pages) {
    await vi.waitFor(() => expect([...stale].sort()).toEqual(pages), { timeout: 20_000, interval: 5 })
    watcher.check()
    expect([...stale].sort()).toEqual(pages)
    stale.clear()
  }
  return { ...folder, watcher, set, expectStale }
}

test('follows a file through every kind of save and removal', async () => {
  const { set, expectStale, path, write, saveAtomically, remove } = watchFolder({ 'a/src/x.rs': '', 'a/src/y.rs': '' })
  set('x', { files: ['a/src/x.rs'] })
  set('other', { files: ['other.rs'] })
  const steps = [
    () => write('a/src/x.rs', '1'),
    () => saveAtomically('a/src/x.rs', '2'),
    () => remove('a/src/x.rs'),
    () => write('a/src/x.rs', '3'),
    () => remove('a'),
    () => write('a/src/x.rs', '4'),
    () => renameSync(path('a'), path('b')),
    () => write('a/src/x.rs', '5'),
  ]
  for (const step of steps) {
    step()
    await expectStale('x')
  }
})

test('a listed folder is stale when its names change, not when a file in it does', async () => {
  const { set, expectStale, write, saveAtomically } = watchFolder({ 'src/x.rs': '' })
  set('glob', { folders: ['src', 'later'] })
  saveAtomically('src/x.rs', '1')
  await expectStale()
  write('src/y.rs', '')
  await expectStale('glob')
  write('later/z.rs', '')
  await expectStale('glob')
})

test('reports a change or a removal between the read and the start of watching', async () => {
  const { set, expectStale, write, remove } = watchFolder({ 'x.rs': '', 'src/y.rs': '' })
  const readAt = Date.now() - 1
  write('x.rs', '1')
  remove('src')
  set('x', { files: ['x.rs'] }, readAt)
  set('y', { files: ['src/y.rs'] }, readAt)
  await expectStale('x', 'y')
  set('x', { files: ['x.rs'] }, Date.now())
  await expectStale()
})

test('forgets what a page no longer depends on', async () => {
  const { set, expectStale, write, watcher } = watchFolder({ 'x.rs': '' })
  for (const page of ['kept', 'moved', 'deleted']) set(page, { files: ['x.rs'] })
  set('moved', { files: ['y.rs'] })
  watcher.delete('deleted')
  write('x.rs', '1')
  await expectStale('kept')
})
