import type { Project } from '../../parse/project.js'

/** Trees are dropped after this many characters of source, which is some 25 MB of them. */
export const BATCH = 1_000_000

/** Call before each file of a long pass, when no node is in use. `size` is that of the file. */
export function makeRoom(project: Project, size: number): void {
  const { fresh, again } = project.trees.read
  // What many files import is read again after each drop. Waiting for twice as much new text bounds that cost.
  if (size > BATCH / 2 || fresh > Math.max(BATCH, 2 * again)) project.trees.clear()
  project.resume()
}
