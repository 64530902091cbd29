// Tries the package as users get it: packed or from git, installed outside the checkout, on Node 20 and 24.
// Then as a project without Node gets it: as one executable, as an action and as hooks of pre-commit.
import assert from 'node:assert/strict'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { installNode, installNpm, run } from '../conformance/toolchains.js'
import { checkAction } from './action.js'
import { checkBinary } from './binary.js'
import { checkHooks } from './hooks.js'

const MOST_BYTES = 12_000_000
const TABLE = '| 404 | NotFound | No such page. |'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))
const checkout = here('../..')
const scratch = mkdtempSync(join(tmpdir(), 'sourcetable-package-'))
const tally = { passed: 0, failed: 0 }

async function check(label, work) {
  try {
    await work()
    tally.passed++
    console.log(`ok   ${label}`)
    return true
  } catch (error) {
    tally.failed++
    console.log(`FAIL ${label}\n${error.message}\n${error.stdout ?? ''}`)
    return false
  }
}

/** A copy of the consumer project, with the package installed from `spec`. */
function consumer(name, spec) {
  const cwd = join(scratch, name)
  cpSync(here('consumer'), cwd, { recursive: true })
  mkdirSync(join(cwd, '.git'))
  run('npm', ['install', spec], { cwd })
  return cwd
}

const holdsTable = (output) => assert.ok(output.includes(TABLE), output)

const packed = run('npm', ['pack', '--json', '--pack-destination', scratch], { cwd: checkout })
// This fails if the build's own output comes first, as older versions of pre-commit would.
const [{ filename, unpackedSize }] = JSON.parse(packed)
const tarball = join(scratch, filename)
const cwd = consumer('packed', tarball)
const installed = (path) => join(cwd, 'node_modules/sourcetable', path)

const tools = installNpm(['@arethetypeswrong/cli@0.18.5'])

await check(`is under 12 MB unpacked (${(unpackedSize / 1e6).toFixed(1)} MB)`, () =>
  assert.ok(unpackedSize < MOST_BYTES),
)
await check('holds the licences of what it bundles', () => {
  assert.match(readFileSync(installed('wasm/LICENSES.md'), 'utf8'), /tree-sitter-rust/)
  assert.match(readFileSync(installed('dist/command/LICENSES.md'), 'utf8'), /commander/)
})
await check('installs no grammar pack and no host', () => {
  for (const name of ['tree-sitter-wasm', 'vite']) assert.ok(!existsSync(join(cwd, 'node_modules', name)), name)
})
await check('publint', () => run(here('../../node_modules/.bin/publint'), ['--strict', tarball]))
await check('types resolve', () =>
  run(join(tools, 'node_modules/.bin/attw'), [tarball, '--profile', 'esm-only', '--exclude-entrypoints', 'style.css']),
)
await check('a typed program compiles against it', () =>
  run(here('../../node_modules/.bin/tsc'), ['--typeRoots', here('../../node_modules/@types')], { cwd }),
)
await check('npx runs it', () => holdsTable(run('npx', ['--no', 'sourcetable', 'render', 'docs/page.md'], { cwd })))

for (const node of [process.execPath, installNode(24)]) {
  const version = run(node, ['--version']).trim()
  const command = (...args) => run(node, [installed('dist/cli.cjs'), ...args], { cwd })
  await check(`${version}: render`, () => holdsTable(command('render', 'docs/page.md')))
  await check(`${version}: build`, () => {
    command('build', 'docs', '--out', version)
    assert.match(readFileSync(join(cwd, version, 'page.html'), 'utf8'), /id="status-notfound"/)
  })
  await check(`${version}: the engine, and every entry point`, () => holdsTable(run(node, ['program.js'], { cwd })))
}

await check('installs from a git URL', () => {
  const fromGit = consumer('git', `git+${pathToFileURL(checkout)}`)
  holdsTable(run('npx', ['--no', 'sourcetable', 'render', 'docs/page.md'], { cwd: fromGit }))
})

for (const checks of [checkBinary, checkAction, checkHooks]) await checks({ checkout, scratch, check })

rmSync(scratch, { recursive: true, force: true })
console.log(`package: ${tally.passed} passed, ${tally.failed} failed`)
process.exitCode = tally.failed > 0 ? 1 : 0
