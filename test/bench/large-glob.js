// `serve`: the first render of a page whose glob has 2,000 files, and the render after an edit to one of them.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { here, median, printRatio } from './measure.js'
import { ordinaryCode, writeProject } from './projects.js'

const source = (id, word) => `export enum Kind${id} {\n  /** ${word} */\n  Only = ${id},\n}\n\n${ordinaryCode(id)}`

export async function measure(scratch) {
  const files = Object.fromEntries(Array.from({ length: 2000 }, (_, id) => [`src/module${id}.ts`, source(id, 'Start')]))
  const cwd = writeProject(join(scratch, 'large-glob'), {
    ...files,
    'docs/index.md': '```sourcetable\nfile: ../src/**/*.ts\n```\n',
  })
  const server = spawn(process.execPath, [here('../../dist/cli.cjs'), 'serve', 'docs', '--port', '0'], {
    cwd,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  try {
    const address = /http\S+/.exec((await once(server.stdout, 'data'))[0])[0]
    const timeUntil = async (word) => {
      const start = performance.now()
      while (!(await (await fetch(address)).text()).includes(word)) await pause(2)
      return performance.now() - start
    }
    const first = await timeUntil('Start')
    const edits = []
    for (let round = 0; round < 7; round++) {
      await pause(300)
      writeFileSync(join(cwd, `src/module${round}.ts`), source(round, `Edit${round}x`))
      edits.push(await timeUntil(`Edit${round}x`))
    }
    printRatio('serve, an edit under a 2,000-file glob / the first render', median(edits), first, 0.1)
  } finally {
    server.kill()
  }
}
