import { readdirSync, type Stats, statSync } from 'node:fs'
import { dirname } from 'pathe'

export type PathKind = 'files' | 'folders'

function stat(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })
  } catch {
    // A symlink loop, or a file where the path wants a folder.
    return undefined
  }
}

/** Differs whenever a reader could get another answer: a file's content, or the names in a folder. */
export function stampOf(path: string, kind: PathKind): string {
  const stats = stat(path)
  if (!stats) return 'missing'
  if (!stats.isDirectory()) return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`
  if (kind === 'files') return 'folder'
  try {
    // Not the folder's own times: an atomic save of any file in it would change those.
    const entries = readdirSync(path, { withFileTypes: true })
    return entries.map((entry) => `/${entry.isDirectory() ? 'd' : 'f'}${entry.name}`).join('')
  } catch {
    return 'unreadable'
  }
}

export function nearestExisting(path: string): string {
  return stat(path) || dirname(path) === path ? path : nearestExisting(dirname(path))
}

/** The latest moment at which a path may have changed. A removal shows in the time of the folder that held it. */
export function lastChange(path: string): number {
  const time = stat(nearestExisting(path))?.ctimeMs ?? 0
  // File times trail the clock by a kernel tick, and by up to two seconds where they are whole seconds.
  const lag = time % 1000 === 0 ? 2000 : 20
  return Math.min(time + lag, Date.now())
}
