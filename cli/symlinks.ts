import { dirname } from 'pathe'
import type { Problem } from '../directives/problem.js'
import { pageLabel } from '../plugin/setup/report.js'
import type { Snapshot } from '../src/core.js'
import { disk } from '../src/node/disk.js'
import { isInside } from '../src/sources/access.js'
import { findRepository } from '../src/sources/source-url.js'
import { readPath } from './pages.js'

/**
 * The problem with writing to a page or folder that a symlink puts outside the project. A cloned repository decides
 * where its links lead, and a hook runs `sync` with nobody watching.
 */
export function refuseLinkOut(snapshot: Snapshot, path: string): Problem | undefined {
  for (let link = path; dirname(link) !== link; link = dirname(link)) {
    const folder = dirname(link)
    const { files } = snapshot.projectAt(folder)
    if (dirname(files.realPath(link)) === files.realPath(folder)) continue
    // The setting `root` may name only the sources' part of a repository.
    const roots = [files.root, files.realPath(findRepository(disk, folder) ?? files.root)]
    const isInProject = (place: string) => roots.some((root) => isInside(root, files.realPath(place)))
    if (!isInProject(folder) || isInProject(path)) continue
    const message = `${pageLabel(link)} links to a place outside the project root, so nothing is written there. Run the command in the link's target.`
    return { code: 'outside-root', severity: 'error', message, file: path }
  }
  return undefined
}

/**
 * The paths named, without the folders that lead out. The pages in a folder are found by its real path, so only now can
 * we tell.
 */
export function withoutLinksOut(snapshot: Snapshot, paths: string[], problems: Problem[]): string[] {
  return paths.filter((written) => {
    const { path } = readPath(written)
    const refusal = disk.stat(path)?.kind === 'folder' ? refuseLinkOut(snapshot, path) : undefined
    if (refusal) problems.push(refusal)
    return !refusal
  })
}
