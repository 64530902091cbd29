import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { on } from 'node:events'
import { renameSync } from 'node:fs'
import { join } from 'node:path'
import { run } from '../conformance/toolchains.js'
import { createGoProject, expectRun } from './project.js'

/** The single executable, away from the checkout and with no variable set: no PATH, so no Node and no git. */
export async function checkBinary({ checkout, scratch, check }) {
  const binary = join(scratch, 'sourcetable')
  const project = createGoProject(join(scratch, 'for-binary'))
  const command = (...args) => project.run(binary, args, {})
  const isBuilt = await check('binary: builds', () => {
    // The pack has just built the code, so the script before this one is left out.
    run('npm', ['run', '--ignore-scripts', 'build:binary', '--', `${binary}.new`], { cwd: checkout })
    renameSync(`${binary}.new`, binary)
  })
  if (!isBuilt) return

  await check('binary: check passes, and then finds a new row', () => {
    expectRun(command('check'), 0, /^Checked 1 request in 2 pages: 0 problems\.\n$/)
    project.addFault()
    expectRun(command('check'), 1, /^docs\/faults\.md:1:1: error: .*Hot.*\[out-of-date\]$/ms)
  })
  await check('binary: scan finds it in the table that was written by hand', () =>
    expectRun(command('scan'), 1, /old docs\/codes\.md:3.*Hot/s),
  )
  await check('binary: sync', () => {
    expectRun(command('sync'), 0, /Updated docs\/faults\.md/)
    assert.match(project.read('docs/faults.md'), /\| Hot \| 60 \|/)
  })
  await check('binary: serve', async () => {
    const server = spawn(binary, ['serve', 'docs', '--port', '0'], { cwd: project.root, env: {} })
    try {
      const origin = await originOf(server)
      assert.match(await (await fetch(`${origin}/faults.html`)).text(), /id="fault-hot"/)
    } finally {
      server.kill()
    }
  })
  await check('binary: reads a config in JavaScript, with its imports', () => {
    project.write('limits.mjs', 'export const limits = { rows: 2 }')
    project.write('sourcetable.config.mjs', "import { limits } from './limits.mjs'\nexport default { limits }")
    expectRun(command('check'), 1, /\[limit-exceeded\]/)
  })
}

async function originOf({ stdout }) {
  let said = ''
  for await (const [chunk] of on(stdout, 'data', { signal: AbortSignal.timeout(120_000) })) {
    said += chunk
    const origin = /(http:\/\/[\w.]+:\d+)\D/.exec(said)?.[1]
    if (origin) return origin
  }
}
