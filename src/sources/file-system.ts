import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'

export type EntryKind = 'file' | 'folder' | 'link' | 'other'

/** All the file access that the engine has. Paths are absolute, with `/`. */
export interface FileSystem {
  /** Follows symlinks. Nothing where there is no such path. */
  stat(path: string): { kind: EntryKind; size: number } | undefined
  read(path: string): Uint8Array | string
  list(folder: string): { name: string; kind: EntryKind }[]
  /** The path with its symlinks resolved. Leave out where there are none. */
  realPath?(path: string): string
}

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
