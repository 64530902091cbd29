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
  /** The time for parsing one source, in milliseconds. */
  parseMilliseconds: number
  /** How deep an expression may nest, counting the names that it follows. */
  expressionDepth: number
}

export const DEFAULT_LIMITS: Limits = {
  sourceBytes: 10 * 1024 * 1024,
  globFiles: 20_000,
  rows: 50_000,
  queryMilliseconds: 3000,
  parseMilliseconds: 20_000,
  expressionDepth: 1000,
}

/** A language of your own, in the form of a built-in one. */
export interface LanguageSetting {
  /** The path of its `.wasm` file. */
  grammar: string
  title?: string
  extensions?: string[]
  filenames?: string[]
  shebangs?: string[]
  /** For each built-in query that it answers, the path of a `.scm` file. */
  queries?: Record<string, string>
  /** The node types of comments, and their markers. Default: types that end in `comment`, and the usual markers. */
  comments?: { nodes?: string[]; line?: string[]; block?: [open: string, close: string][] }
  /** Node types that give their name to what is inside, each with the field that holds the name. */
  scopes?: Record<string, string>
  /** Node types whose content is a function's own. */
  locals?: string[]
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
  /** Names that `query` may use, each for the path of a `.scm` file. */
  queries?: Record<string, string>
  /** Languages of your own, by id. They win over the built-in ones. */
  languages?: Record<string, LanguageSetting>
}

export interface EngineOptions extends Settings {
  /** Replaces the disk. */
  files?: FileSystem
}
