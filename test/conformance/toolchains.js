import { execFileSync, spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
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

/** Installs pinned packages outside the checkout, and returns the folder that holds their node_modules. */
export function installNpm(specs) {
  const folder = join(
    tmpdir(),
    `sourcetable-packages-${createHash('sha256').update(specs.join()).digest('hex').slice(0, 12)}`,
  )
  if (existsSync(join(folder, 'installed'))) return folder
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  run('npm', ['install', '--ignore-scripts', '--legacy-peer-deps', '--no-audit', '--no-fund', ...specs], {
    cwd: folder,
  })
  writeFileSync(join(folder, 'installed'), '')
  return folder
}
