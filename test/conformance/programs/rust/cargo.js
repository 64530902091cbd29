import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { run } from '../../toolchains.js'

/** Runs cargo offline on Debian's crates. Builds are kept between runs: the derive macros take the longest. */
export function cargo(folder, args, options = {}) {
  const settings = ['source.crates-io.replace-with="debian"', 'source.debian.directory="/usr/share/cargo/registry"']
  return run('cargo', [...settings.flatMap((setting) => ['--config', setting]), '--offline', '--quiet', ...args], {
    ...options,
    cwd: folder,
    env: { ...process.env, CARGO_TARGET_DIR: TARGET, CARGO_PROFILE_DEV_DEBUG: '0', ...options.env },
  })
}

export const TARGET = join(tmpdir(), 'sourcetable-cargo-target')
