import { execFileSync, spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Runs a program and returns its output; throws if it fails. */
export const run = (program, args, options = {}) =>
  execFileSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 30, stdio: 'pipe', ...options })

const isInstalled = (name) =>
  spawnSync('dpkg-query', ['-W', '-f=${Status}', name], { encoding: 'utf8' }).stdout?.includes('ok installed')

export function installDebian(names) {
  const absent = [...new Set(names)].filter((name) => !isInstalled(name))
  if (absent.length === 0) return
  if (process.getuid?.() !== 0) throw new Error(`Install these Debian packages first: ${absent.join(' ')}`)
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  run('apt-get', ['update'], { env })
  run('apt-get', ['-o', 'DPkg::Lock::Timeout=600', 'install', '-y', '--no-install-recommends', ...absent], { env })
}

const folderFor = (kind, specs) =>
  join(tmpdir(), `sourcetable-${kind}-${createHash('sha256').update(specs.join()).digest('hex').slice(0, 12)}`)

/** Installs pinned packages outside the checkout, and returns the folder that holds their node_modules. */
export function installNpm(specs) {
  const folder = folderFor('packages', specs)
  if (existsSync(join(folder, 'installed'))) return folder
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  run('npm', ['install', '--ignore-scripts', '--legacy-peer-deps', '--no-audit', '--no-fund', ...specs], {
    cwd: folder,
  })
  writeFileSync(join(folder, 'installed'), '')
  return folder
}

/** The newer Node, for the tests of the package and for hosts that need it. */
export const installNode = (major) => join(installConda([`nodejs=${major}`]), 'bin/node')

/** Installs packages of conda-forge outside the checkout, and returns the folder that holds their `bin`. */
export function installConda(specs) {
  const folder = folderFor('conda', specs)
  if (existsSync(join(folder, 'installed'))) return folder
  if (spawnSync('micromamba', ['--version']).error) {
    throw new Error(`Put micromamba on the PATH first: it installs ${specs.join(', ')} from conda-forge.`)
  }
  rmSync(folder, { recursive: true, force: true })
  run('micromamba', ['create', '--yes', '--prefix', folder, '--override-channels', '-c', 'conda-forge', ...specs])
  writeFileSync(join(folder, 'installed'), '')
  return folder
}
