import type { FileSystem } from './sources/file-system.js'

export interface Limits {
  /** The size of one source, in bytes. */
  sourceBytes: number
  /** The files that one glob may match. */
  globFiles: number
  /** The rows of one table. */
  rows: number
  /** The time for one query of your own or one `where`, in milliseconds. */
  queryMilliseconds: number
  /** How deep an expression may nest, counting the names that it follows. */
  expressionDepth: number
}

export const DEFAULT_LIMITS: Limits = {
  sourceBytes: 10 * 1024 * 1024,
  globFiles: 20_000,
  rows: 50_000,
  queryMilliseconds: 3000,
  expressionDepth: 1000,
}

/** From a plugin's options or `sourcetable.config.{js,mjs,json}`. */
export interface Settings {
  /** The project root. Default: the nearest folder above the page with `.git`, else the working directory. */
  root?: string
  /** Folders, files or globs, relative to the root, that pages may read though they are outside it or secret. */
  allow?: string[]
  /** For `link: source`: the root's address, or a template with `{file}` and `{line}`. Default: from the git remote. */
  sourceUrl?: string
  /**
   * `warn` reports problems and lets a build go on.
   * @default 'fail'
   */
  onError?: 'fail' | 'warn'
  limits?: Partial<Limits>
}

export interface EngineOptions extends Settings {
  /** Replaces the disk. */
  files?: FileSystem
}
