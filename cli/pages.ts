import { resolve } from 'pathe'
import { attempt, Fault, type Problem } from '../directives/problem.js'
import { pageLabel } from '../plugin/setup/report.js'
import { DEFAULT_LIMITS } from '../src/settings.js'
import { type Decoded, decode } from '../src/sources/decode.js'
import { Trail } from '../src/sources/dependencies.js'
import { disk } from '../src/sources/file-system.js'
import { expand } from '../src/sources/glob.js'
import { ProjectFiles } from '../src/sources/project-files.js'
import { findRepository } from '../src/sources/source-url.js'

const PAGES = ['**/*.{md,mdx,markdown}', '.github/**/*.md']

const toProblem = ({ code, severity, message }: Fault, file: string): Problem => ({ code, severity, message, file })

/** The pages named, and those in the folders named, less what git ignores. `trail` learns which folders were read. */
export function findPages(paths: string[], problems: Problem[], trail = new Trail()): string[] {
  const pages = paths.flatMap((written) => {
    const path = resolve(written)
    if (disk.stat(path)?.kind !== 'folder') return [path]
    const faults: Fault[] = []
    const search = (root: string) => {
      const files = new ProjectFiles(disk, root, [], { ...DEFAULT_LIMITS, globFiles: Number.POSITIVE_INFINITY })
      return expand(files, files.realPath(path), PAGES, trail, faults).map((match) => match.path)
    }
    const found = search(findRepository(disk, path) ?? path)
    // A folder that git ignores as a whole is still wanted when it is named.
    const all = found.length > 0 ? found : search(path)
    problems.push(...faults.filter(({ code }) => code !== 'file-not-found').map((fault) => toProblem(fault, path)))
    return all
  })
  return [...new Set(pages)]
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
      throw new Fault('unreadable-file', `${pageLabel(path)} is no regular file. Name a markdown page.`)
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

export function decodePage(bytes: Buffer): PageFile {
  const decoded = decode(bytes)
  if (!decoded) throw new Fault('unreadable-file', 'The page is a binary file. Name a markdown page.')
  return { ...decoded, bytes }
}

/** The folder from which the config file is looked for: that of the first path named. */
export function configFolder([first = '.']: string[]): string {
  return disk.stat(resolve(first))?.kind === 'folder' ? resolve(first) : resolve(first, '..')
}
