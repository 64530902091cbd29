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
