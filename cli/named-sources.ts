import { dirname, resolve } from 'pathe'
import { OPTIONS } from '../directives/options.js'
import type { Problem } from '../directives/problem.js'
import { loadSettings } from '../plugin/setup/config.js'
import type { Core } from '../src/core.js'
import { disk } from '../src/node/disk.js'
import { isInside } from '../src/sources/access.js'
import { splitGlob } from '../src/sources/patterns.js'
import { findRepository } from '../src/sources/source-url.js'
import { asksForTree, startEngine } from './engine.js'

const MANY_FILES = 200

/** Rewords a fix for the command line, which has flags where a page has options. */
export const forCommandLine = (problems: Problem[]): Problem[] =>
  problems.map((problem) => ({
    ...problem,
    message: problem.message
      .replace('relative to the page', 'relative to the working directory')
      .replace(/"(\w+): ([^"]+)"|(?<=Loosen |Check |Narrow |the option )"(\w+)"/g, (found, key, value, bare) => {
        const option = key ?? bare
        if (option === 'file' || !Object.hasOwn(OPTIONS, option)) return found
        return `--${option.replace('_', '-')}${value && value !== 'true' ? ` ${value}` : ''}`
      }),
  }))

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
  return startEngine(
    { ...settings, allow: [...(settings.allow ?? []), ...allow] },
    { readsTree: written.length > MANY_FILES || written.some(asksForTree) },
  )
}
