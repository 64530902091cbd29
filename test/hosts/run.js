// Usage: npm run test:hosts -- [HOST…] [--only types|build|dev|set-up|recipe|versions] [--jobs N] [--keep FOLDER]
// `--keep` names a folder that is left in place, with the installs for the next run and a screenshot of each host.
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { chromiumPath, launchBrowser } from '../support/browser.js'
import { checkBuilds } from './checks/build.js'
import { checkDevServer } from './checks/dev.js'
import { checkRecipe } from './checks/recipe.js'
import { checkSetUp } from './checks/set-up.js'
import { checkTypes } from './checks/types.js'
import { checkVersions } from './checks/versions.js'
import { HOSTS } from './hosts.js'
import { INSTALLS } from './installs.js'
import { install, pack, Site } from './support/site.js'

const GROUPS = {
  types: checkTypes,
  build: checkBuilds,
  dev: checkDevServer,
  'set-up': checkSetUp,
  recipe: checkRecipe,
  versions: checkVersions,
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string', multiple: true }, jobs: { type: 'string' }, keep: { type: 'string' } },
})

function chosen(names, all, noun) {
  const unknown = names?.find((name) => !Object.hasOwn(all, name))
  if (!unknown) return Object.entries(all).filter(([name]) => !names?.length || names.includes(name))
  console.error(`No ${noun} "${unknown}". There are: ${Object.keys(all).join(', ')}.`)
  process.exit(2)
}

const hosts = chosen(positionals, HOSTS, 'host')
const groups = chosen(values.only, GROUPS, 'group of checks')
const jobs = Number(values.jobs) || Math.min(availableParallelism(), 4)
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
  // One install after the other, beside the checks, so that nothing waits for the network but the first host.
  const installs = new Map()
  let previous = Promise.resolve()
  for (const name of new Set(hosts.map(([, host]) => host.install))) {
    installs.set(
      name,
      previous.then(() => install(join(home, name), INSTALLS[name], tarball)),
    )
    previous = installs.get(name).catch(() => undefined)
  }

  async function runHost([name, host]) {
    await installs.get(host.install)
    const site = new Site(host, join(home, host.install), name)
    for (const [, group] of groups.filter(([title]) => host.only?.includes(title) ?? true))
      await group(site, browser, (label, work) => check(`${name}: ${label}`, work))
  }
  const waiting = hosts.values()
  async function work() {
    for (const entry of waiting) await runHost(entry).catch((error) => fail(entry[0], error))
  }
  await Promise.all(Array.from({ length: jobs }, work))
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
