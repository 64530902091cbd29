import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

export const here = (path) => fileURLToPath(new URL(path, import.meta.url))
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

/** Runs a whole process once. `expect` must be in its output, so that a fast failure is not taken for speed. */
export function runOnce({ program = process.execPath, args, cwd, env, expect, mayFail }) {
  const start = performance.now()
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    // With that variable Node reads certificates as it starts, which would add the same time to both sides of a ratio.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  })
  const ms = performance.now() - start
  if ((status !== 0 && !(mayFail && status === 1)) || !(stdout + stderr).includes(expect))
    throw new Error(`${args.join(' ')} in ${cwd} failed:\n${stderr}${stdout.slice(0, 500)}`)
  return { ms, stderr }
}

/** Median milliseconds of each job. They take turns, so that a busy moment weighs on all alike. */
export function sideBySide(jobs, rounds) {
  const times = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]))
  for (let round = 0; round < rounds; round++)
    for (const [name, job] of Object.entries(jobs)) times[name].push(runOnce(job).ms)
  return Object.fromEntries(Object.entries(times).map(([name, list]) => [name, median(list)]))
}

export function peakMegabytes(job) {
  const report = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))'
  return Number(/peak (\d+)/.exec(runOnce({ ...job, args: ['--import', report, ...job.args] }).stderr)[1]) / 1024
}

export function print(work, figure, goal = '', detail = '') {
  console.log(`${work.padEnd(70)}${figure.padStart(9)}  ${goal.padEnd(14)}${detail}`)
}

/** Prints `a / b`, beside the most that it should be. */
export function printRatio(work, a, b, most) {
  const goal = most ? `${a / b <= most ? 'within' : 'OVER'} ${most}x` : ''
  print(work, `${(a / b).toFixed(2)}x`, goal, `${a.toFixed(0)} ms / ${b.toFixed(0)} ms`)
}
