import { resolve } from 'pathe'
import { attempt, Fault, type Problem } from '../directives/problem.js'
import { pageLabel } from '../plugin/setup/report.js'
import { isPage } from '../src/markdown/is-page.js'
import { type Decoded, decode } from '../src/node/decode.js'
import { disk } from '../src/node/disk.js'
import { DEFAULT_LIMITS } from '../src/settings.js'
import { Trail } from '../src/sources/dependencies.js'
import { expand } from '../src/sources/glob.js'
import { splitGlob } from '../src/sources/patterns.js'
import { ProjectFiles } from '../src/sources/project-files.js'
import { findRepository } from '../src/sources/source-url.js'

const PAGES = ['**/*.{md,mdx,markdown}', '.github/**/*.md']

const toProblem = ({ code, severity, message }: Fault, file: string): Problem => ({ code, severity, message, file })

/**
 * The pages named, and those in the folders and globs, without what git ignores. `trail` learns which folders were
 * read.
 */
export function findPages(paths: string[], problems: Problem[], trail = new Trail()): string[] {
  const pages = paths.flatMap((written) => {
    const { path, glob } = readPath(written)
    if (disk.stat(path)?.kind !== 'folder') return [resolve(written)]
    const faults: Fault[] = []
    const search = (root: string) => {
      const files = new ProjectFiles(disk, root, [], { ...DEFAULT_LIMITS, globFiles: Number.POSITIVE_INFINITY })
      return expand(files, files.realPath(path), glob ? [glob] : PAGES, trail, faults)
        .map((match) => match.path)
        .filter((page) => !glob || isPage(page))
    }
    const found = search(findRepository(disk, path) ?? path)
    // A folder that git ignores as a whole is still wanted when it is named.
    const all = found.length > 0 ? found : search(path)
    problems.push(...faults.filter(({ code }) => code !== 'file-not-found').map((fault) => toProblem(fault, path)))
    // A glob with no match is reported as a page that is not there.
    return glob && all.length === 0 ? [resolve(written)] : all
  })
  return [...new Set(pages)]
}

/** Windows' shells, and quotes in an npm script, leave a glob to the command. */
export function readPath(written: string): { path: string; glob?: string } {
  if (!/[*?{]/.test(written) || disk.stat(resolve(written))) return { path: resolve(written) }
  const { base, glob } = splitGlob(written)
  return { path: resolve(base), glob }
}

export interface PageFile extends Decoded {
  bytes: Buffer
}

/** Nothing where it adds a problem. */
export function readPage(path: string, problems: Problem[]): PageFile | undefined {
  const faults: Fault[] = []
  const page = attempt(faults, undefined, () => {
    const kind = disk.stat(path)?.kind
    if (!kind) throw new Fault('file-not-found', `No page ${pageLabel(path)}. Check the path.`)
    if (kind !== 'file')
      throw new Fault('unreadable-file', `${pageLabel(path)} is not a regular file. Name a markdown page.`)
    return decodePage(bytesOf(path))
  })
  problems.push(...faults.map((fault) => toProblem(fault, path)))
  return page
}

function bytesOf(path: string): Buffer {
  try {
    return Buffer.from(disk.read(path))
  } catch (error) {
    throw new Fault(
      'unreadable-file',
      `Can't read the page (${(error as NodeJS.ErrnoException).code}). Check its permissions.`,
    )
  }
}

/** The page on standard input. Nothing where it adds a problem. */
export async function readInput(problems: Problem[]): Promise<PageFile | undefined> {
  const bytes = Buffer.concat(await process.stdin.toArray())
  const faults: Fault[] = []
  const page = attempt(faults, undefined, () => decodePage(bytes))
  problems.push(...faults.map((fault) => toProblem(fault, resolve('<stdin>'))))
  return page
}

function decodePage(bytes: Buffer): PageFile {
  const decoded = decode(bytes)
  if (!decoded) throw new Fault('unreadable-file', 'The page is a binary file. Name a markdown page.')
  return { ...decoded, bytes }
}

/** The folder from which the config file is looked for: that of the first path named. */
export function configFolder([first = '.']: string[]): string {
  const { path } = readPath(first)
  return disk.stat(path)?.kind === 'folder' ? path : resolve(path, '..')
}
