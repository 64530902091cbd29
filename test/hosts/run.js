// Usage: npm run test:hosts -- [HOST…] [--only types|build|dev] [--keep FOLDER]
// `--keep` names a folder for the installs, which is left in place and used again by the next run.
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { chromiumPath, launchBrowser } from '../support/browser.js'
import { checkBuilds } from './checks/build.js'
import { checkDevServer } from './checks/dev.js'
import { checkTypes } from './checks/types.js'
import { HOSTS, INSTALLS } from './hosts.js'
import { install, pack, Site } from './support/site.js'

const GROUPS = { types: checkTypes, build: checkBuilds, dev: checkDevServer }

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string', multiple: true }, keep: { type: 'string' } },
})

function chosen(names, all, noun) {
  const unknown = names?.find((name) => !Object.hasOwn(all, name))
  if (!unknown) return Object.entries(all).filter(([name]) => !names?.length || names.includes(name))
  console.error(`No ${noun} "${unknown}". There are: ${Object.keys(all).join(', ')}.`)
  process.exit(2)
}

const hosts = chosen(positionals, HOSTS, 'host')
const groups = chosen(values.only, GROUPS, 'group of checks')
const tally = { passed: 0, failed: 0 }

function fail(label, error) {
  tally.failed++
  console.log(`FAIL ${label}\n${error.message.replace(/^/gm, '     ')}`)
}

async function check(label, work) {
  const start = Date.now()
  try {
    await work()
    tally.passed++
    console.log(`ok   ${label} (${Math.round((Date.now() - start) / 1000)} s)`)
    return true
  } catch (error) {
    fail(label, error)
    return false
  }
}

async function runHosts(home, browser) {
  const tarball = await pack(home)
  const installs = new Map()
  for (const [name, host] of hosts) {
    try {
      const folder = join(home, host.install)
      if (!installs.has(folder)) installs.set(folder, install(folder, INSTALLS[host.install], tarball))
      await installs.get(folder)
      const site = new Site(host, folder)
      for (const [, group] of groups) await group(site, browser, (label, work) => check(`${name}: ${label}`, work))
    } catch (error) {
      fail(name, error)
    }
  }
}

// The servers have process groups of their own, which Ctrl-C does not reach; they are ended on exit.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1))
if (values.keep) mkdirSync(values.keep, { recursive: true })
const home = realpathSync(values.keep ?? mkdtempSync(join(tmpdir(), 'sourcetable-hosts-')))
try {
  if (!chromiumPath) throw new Error('No Chromium was found. Install it, or set CHROMIUM_PATH.')
  const browser = await launchBrowser()
  await runHosts(home, browser).finally(() => browser.close())
} catch (error) {
  fail('set-up', error)
}
if (!values.keep) rmSync(home, { recursive: true, force: true })
console.log(`hosts: ${tally.passed} passed, ${tally.failed} failed`)
process.exitCode = tally.failed > 0 ? 1 : 0
