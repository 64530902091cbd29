import { fork } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { measureLiveEdit } from './live-edit.js'
import { here, print, printRatio } from './measure.js'
import { onePage, writeProject } from './projects.js'

const EDITS = 2000
/** Until then the server is still compiling its own code. */
const WARM_UP = 200
const REPORT = 'data:text/javascript,process.on("message",()=>{gc();process.send(process.memoryUsage())})'

export async function measure(scratch) {
  const files = onePage('rs', 200)
  const cwd = writeProject(join(scratch, 'serve'), files)
  const options = { cwd, execArgv: ['--expose-gc', '--import', REPORT], stdio: ['ignore', 'pipe', 'inherit', 'ipc'] }
  const server = fork(here('../../dist/cli.cjs'), ['serve', '--port', '0'], options)
  try {
    const page = new URL('page', /http\S+/.exec((await once(server.stdout, 'data'))[0])[0])
    const edit = async (from, to) => {
      for (let number = from; number < to; number++) {
        writeFileSync(join(cwd, 'src/Code.rs'), files['src/Code.rs'].replace('Reported', `Edit${number}x`))
        while (!(await (await fetch(page)).text()).includes(`Edit${number}x`)) await pause(2)
      }
      server.send('memory')
      return (await once(server, 'message'))[0]
    }
    const before = await edit(0, WARM_UP)
    const after = await edit(WARM_UP, WARM_UP + EDITS)
    for (const [key, name] of Object.entries({ heapUsed: 'heap', rss: 'resident memory' })) {
      const detail = `${(after[key] / 2 ** 20).toFixed(0)} MB / ${(before[key] / 2 ** 20).toFixed(0)} MB`
      print(
        `serve, ${name} after 2,000 edits / before`,
        `${(after[key] / before[key]).toFixed(2)}x`,
        'goal flat',
        detail,
      )
    }
  } finally {
    server.kill()
  }
  const live = await measureLiveEdit()
  if (live)
    printRatio('serve, a source edit reaches the browser / a markdown edit', live.sourceMs, live.markdownMs, 1.5)
}
