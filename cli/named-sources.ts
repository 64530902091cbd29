import { dirname, resolve } from 'pathe'
import { loadSettings } from '../plugin/setup/config.js'
import { Core } from '../src/core.js'
import { isInside } from '../src/sources/access.js'
import { disk } from '../src/sources/file-system.js'
import { splitGlob } from '../src/sources/patterns.js'
import { findRepository } from '../src/sources/source-url.js'

/** An engine that may read the files named on the command line, wherever they are, and what they import from nearby. */
export async function startForFiles(written: string[]): Promise<Core> {
  const settings = await loadSettings('.')
  const root = settings.root ?? findRepository(disk, resolve('.')) ?? resolve('.')
  const allow = written.flatMap((pattern) => {
    const isFile = disk.stat(resolve(pattern)) !== undefined
    const { base, glob, negated } = splitGlob(pattern)
    if (negated) return []
    const path = resolve(isFile ? pattern : base)
    const folder = glob && !isFile ? path : dirname(path)
    return isInside(root, folder) ? [path] : [path, findRepository(disk, folder) ?? folder]
  })
  return Core.start({ ...settings, allow: [...(settings.allow ?? []), ...allow] })
}
