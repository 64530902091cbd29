import { isAbsolute, join, relative, resolve } from 'pathe'
import { attempt, Fault } from '../../directives/problem.js'
import { isInside, isSecret } from './access.js'
import type { Trail } from './dependencies.js'
import { createIgnoreTest } from './gitignore.js'
import { globTest } from './patterns.js'
import type { ProjectFiles } from './project-files.js'

/** A glob may visit this many entries for each file that it may match. */
const ENTRIES_PER_MATCH = 10

export interface Match {
  path: string
  /** Named by a glob, which may sweep up files of any kind. */
  swept: boolean
  /** The entry of the `file` option that named it. */
  option: string
}

/** A path as a page writes it, made absolute. */
export function resolveWritten(files: ProjectFiles, folder: string, written: string): string {
  const path = written.replaceAll('\\', '/')
  return path.startsWith('@/') ? resolve(files.root, path.slice(2)) : resolve(folder, path)
}

/** The files that the `file` option names: a list in its own order, a glob in sorted order. */
export function expand(
  files: ProjectFiles,
  folder: string,
  patterns: string[],
  trail: Trail,
  faults: Fault[],
): Match[] {
  const matches = new Map<string, Match>()
  const exclusions = patterns
    .filter((pattern) => pattern.startsWith('!'))
    .map((pattern) => {
      const { base, glob } = split(files, folder, pattern.slice(1))
      const isMatch = globTest(glob ? [glob, `${glob}/**`] : '**', { dot: true })
      return (path: string) => (glob ? isInside(base, path) && isMatch(relative(base, path)) : isInside(base, path))
    })
  const isExcluded = (path: string) => exclusions.some((excludes) => excludes(path))

  for (const [index, pattern] of patterns.entries()) {
    if (pattern.startsWith('!')) continue
    const option = `file.${index}`
    const { base, glob } = split(files, folder, pattern)
    const mistake = glob ? undefined : mistakeIn(files, pattern, base, trail)
    if (mistake) {
      faults.push(new Fault('file-not-found', mistake, option))
      continue
    }
    const paths = glob ? attempt(faults, option, () => walk(files, base, glob, trail, isExcluded)) : [base]
    if (paths?.length === 0) {
      const hint = 'Paths are relative to the page, "@/" is the project root, and a glob skips what .gitignore lists.'
      faults.push(new Fault('file-not-found', `No file matches "${pattern}". ${hint}`, option))
    }
    for (const path of paths ?? []) {
      const real = files.realPath(path)
      if (!isExcluded(path) && !matches.has(real)) matches.set(real, { path, swept: glob !== '', option })
    }
  }
  if (matches.size === 0 && faults.length === 0) {
    faults.push(new Fault('file-not-found', 'Every file is excluded. Add a path or glob without "!".', 'file'))
  }
  return [...matches.values()]
}

/** The cause and the fix, where a path names nothing because it was meant in another way. */
function mistakeIn(files: ProjectFiles, written: string, path: string, trail: Trail): string | undefined {
  if (/^https?:\/\//.test(written)) return `${written} is a web address. Name a file of this project.`
  if (isInside(files.root, path) ? files.system.stat(path) : files.isThere(path)) return undefined
  const fromRoot = written.replaceAll('\\', '/').replace(/^\.?\//, '')
  const [, start, symbol] = /^(.+\.\w+)(?:#|::)([\w.:]+)$/.exec(written) ?? []
  const fix = files.isThere(join(files.root, fromRoot))
    ? `Paths are relative to the page. For the one in the project root, write "@/${fromRoot}", with the quotes.`
    : symbol
      ? `Write "file: ${start}" and "symbol: ${symbol}".`
      : /\.\w+, ?\S/.test(written) && `For several files write a list: [${written}]`
  if (fix) attempt([], undefined, () => files.admit(path, 'file', trail))
  return fix ? `No file ${written}. ${fix}` : undefined
}

/** Leading parts that exist are taken as they are, so `app/[id]/*.ts` finds the folder named `[id]`. */
function split(files: ProjectFiles, folder: string, pattern: string): { base: string; glob: string } {
  const written = pattern.replaceAll('\\', '/')
  if (!/[*?[{]/.test(written)) return { base: resolveWritten(files, folder, written), glob: '' }
  const parts = written.split('/')
  const prefix = (count: number) => resolveWritten(files, folder, `${parts.slice(0, count).join('/')}/`)
  const first = parts.findIndex((part, index) => /[*?[{]/.test(part) && !files.system.stat(prefix(index + 1)))
  if (first < 0) return { base: prefix(parts.length), glob: '' }
  return { base: first === 0 && !isAbsolute(written) ? folder : prefix(first), glob: parts.slice(first).join('/') }
}

function walk(files: ProjectFiles, base: string, glob: string, trail: Trail, isExcluded: (path: string) => boolean) {
  const isMatch = globTest(glob)
  const isIgnored = createIgnoreTest(files, trail)
  const depth = glob.includes('**') ? Number.POSITIVE_INFINITY : glob.split('/').length
  const skips = (name: string) => (name.startsWith('.') || name === 'node_modules') && !glob.includes(name)
  const { globFiles } = files.limits
  const visited = new Set<string>()
  const found: string[] = []
  let entriesSeen = 0

  function visit(folder: string, prefix: string, depthLeft: number) {
    if (visited.has(files.realPath(folder))) return
    visited.add(files.realPath(folder))
    for (const { name, kind } of files.list(folder, trail)) {
      if (++entriesSeen > globFiles * ENTRIES_PER_MATCH || found.length > globFiles) return
      const path = join(folder, name)
      const wanted = kind === 'file' ? isMatch(prefix + name) : depthLeft > 1 && !skips(name)
      if (!wanted || isSecret(prefix + name) || isExcluded(path) || isIgnored(path, kind === 'folder')) continue
      if (kind === 'file') found.push(path)
      else visit(path, `${prefix}${name}/`, depthLeft - 1)
    }
  }

  visit(base, '', depth)
  if (found.length <= globFiles && entriesSeen <= globFiles * ENTRIES_PER_MATCH) return found.sort()
  const fix = 'Start it in a deeper folder, or raise the setting "limits.globFiles".'
  throw new Fault('limit-exceeded', `The glob "${glob}" covers more than ${globFiles} files. ${fix}`)
}
