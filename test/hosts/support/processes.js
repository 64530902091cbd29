import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { delimiter, join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { stripVTControlCharacters } from 'node:util'

const QUIET = {
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  DO_NOT_TRACK: '1',
  NUXT_IGNORE_UPDATE_CHECK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NUXT_TELEMETRY_DISABLED: '1',
  NO_UPDATE_NOTIFIER: '1',
  npm_config_update_notifier: 'false',
  NO_COLOR: '1',
}

const LONGEST_COMMAND_MS = 15 * 60_000

/** Starts a command in a process group of its own, with the packages of the install around `folder` first on the path. */
export function start([command, ...args], folder) {
  const PATH = [join(folder, '../node_modules/.bin'), process.env.PATH].join(delimiter)
  // Standard input stays open: Vite's server ends when that does.
  const child = spawn(command, args, { cwd: folder, env: { ...process.env, ...QUIET, PATH }, detached: true })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk))
  function kill() {
    try {
      process.kill(-child.pid, 'SIGKILL')
    } catch {
      // It has ended by itself.
    }
  }
  process.once('exit', kill)
  const ended = once(child, 'close').finally(() => process.off('exit', kill))
  return {
    output: () => stripVTControlCharacters(output),
    hasEnded: () => child.exitCode !== null || child.signalCode !== null,
    ended,
    async stop() {
      kill()
      await ended
    },
  }
}

export async function run(command, folder, milliseconds = LONGEST_COMMAND_MS) {
  const running = start(command, folder)
  let timedOut = false
  const timer = setTimeout(() => {
    timedOut = true
    running.stop()
  }, milliseconds)
  const [code] = await running.ended.finally(() => clearTimeout(timer))
  return { code, output: running.output(), timedOut }
}

export function expectSuccess({ code, output }, name) {
  if (code !== 0) throw new Error(`${name} ended with ${code}:\n${output.slice(-6000)}`)
  return output
}

export const succeed = async (command, folder) => expectSuccess(await run(command, folder), command.join(' '))

/** Tries until `attempt` no longer throws. The wait is long only for a machine under load. */
export async function eventually(attempt, milliseconds = 180_000) {
  const deadline = Date.now() + milliseconds
  for (;;) {
    try {
      return await attempt()
    } catch (error) {
      if (Date.now() > deadline) throw error
      await delay(200)
    }
  }
}
