import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import type { EntryKind, FileSystem } from '../file-system.js'

const kindOf = (entry: Record<'isFile' | 'isDirectory' | 'isSymbolicLink', () => boolean>): EntryKind =>
  entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : entry.isSymbolicLink() ? 'link' : 'other'

export const disk: FileSystem = {
  stat(path) {
    try {
      const stats = statSync(path, { throwIfNoEntry: false })
      return stats && { kind: kindOf(stats), size: stats.size }
    } catch {
      // A symlink loop, or a file where the path wants a folder.
      return undefined
    }
  },
  read: (path) => readFileSync(path),
  list: (folder) =>
    readdirSync(folder, { withFileTypes: true }).map((entry) => ({ name: entry.name, kind: kindOf(entry) })),
  realPath: (path) => realpathSync.native(path),
}
