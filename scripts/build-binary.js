// Usage: npm run build:binary -- [FILE]
// Makes one executable for this platform: a copy of the running Node, with the built command and the grammars inside.
import { execFileSync } from 'node:child_process'
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'

/** By which Node knows that it holds a program. */
const FUSE = 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2'

const require = createRequire(import.meta.url)
const isMac = process.platform === 'darwin'
const target = resolve(process.argv[2] ?? `build/sourcetable${process.platform === 'win32' ? '.exe' : ''}`)

if (String(process.config.variables.node_shared) === 'true') {
  console.error(
    `${process.execPath} needs a shared library, so a copy would not run alone. Use a build from nodejs.org.`,
  )
  process.exit(1)
}

const filesIn = (folder) => readdirSync(folder).map((name) => `${folder}/${name}`)
const ownFiles = ['dist/cli.cjs', ...filesIn('dist/command'), ...filesIn('wasm')]
const assets = {
  ...Object.fromEntries(ownFiles.map((name) => [name, resolve(name)])),
  'web-tree-sitter.cjs': require.resolve('web-tree-sitter'),
  'web-tree-sitter.wasm': require.resolve('web-tree-sitter/web-tree-sitter.wasm'),
}

const scratch = mkdtempSync(join(tmpdir(), 'sourcetable-binary-'))
const run = (program, ...args) => execFileSync(program, args, { cwd: scratch, stdio: 'pipe' })
try {
  // By a bare name, since the executable keeps it for stack traces.
  copyFileSync('scripts/binary-main.cjs', join(scratch, 'main.cjs'))
  const config = { main: 'main.cjs', output: 'blob', assets, disableExperimentalSEAWarning: true }
  writeFileSync(join(scratch, 'config.json'), JSON.stringify(config))
  run(process.execPath, '--experimental-sea-config', 'config.json')

  mkdirSync(dirname(target), { recursive: true })
  copyFileSync(process.execPath, target)
  chmodSync(target, 0o755)
  if (isMac) run('codesign', '--remove-signature', target)
  const options = ['--sentinel-fuse', FUSE, '--macho-segment-name', 'NODE_SEA']
  run(process.execPath, require.resolve('postject/dist/cli.js'), target, 'NODE_SEA_BLOB', 'blob', ...options)
  if (isMac) run('codesign', '--sign', '-', target)
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
console.log(`Built ${target} (${Math.round(statSync(target).size / 1e6)} MB)`)
