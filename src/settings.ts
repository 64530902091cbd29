import type { Recipe } from '../directives/recipe.js'
import type { FileSystem } from './file-system.js'

export const DEFAULT_LIMITS = {
  /** The size of one source, in bytes. */
  sourceBytes: 10 * 1024 * 1024,
  /** The files that one glob may match. */
  globFiles: 20_000,
  /** The size of all the files that following imports and includes may open for one request, in bytes. */
  followedBytes: 30 * 1024 * 1024,
  /** The rows of one table. */
  rows: 50_000,
  /** The time for one query of your own or one `where`, in milliseconds. */
  queryMilliseconds: 3000,
  /** The time for parsing one source, in milliseconds. */
  parseMilliseconds: 20_000,
  /** How deep a source's brackets may nest; and an expression, counting the names that it follows. */
  expressionDepth: 1000,
} as const

export type Limits = { [Name in keyof typeof DEFAULT_LIMITS]: number }

/** A language of your own, in the form of a built-in one. */
export interface LanguageSetting {
  /** The path of its `.wasm` file. */
  grammar: string
  /** Its name in messages. Default: its id. */
  title?: string
  /** The endings of its files' names. */
  extensions?: string[]
  /** Whole names of files, such as `Justfile`. */
  filenames?: string[]
  /** Interpreters, for scripts with no extension. */
  shebangs?: string[]
  /** For each built-in query that it answers, the path of a `.scm` file. */
  queries?: Record<string, string>
  comments?: {
    /** The node types of comments. Default: those that end in `comment`. */
    nodes?: string[]
    /** What starts a line comment. Default: the usual markers. */
    line?: string[]
    /** What opens and closes a block comment. Default: the usual markers. */
    block?: [open: string, close: string][]
  }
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
  /** For `link: source`: the root's address, or a template with `{file}`, `{line}` and `{ref}`. Default: from the git remote. */
  sourceUrl?: string
  /**
   * `warn` reports problems and lets a build go on.
   * @default 'fail'
   */
  onError?: 'fail' | 'warn'
  /**
   * Warnings fail `check` and a build, as errors do.
   * @default false
   */
  strict?: boolean
  /** Raises or lowers the limits below. */
  limits?: Partial<Limits>
  /** Names that `query` may use, each for a recipe or the path of a `.scm` file. */
  queries?: Record<string, string | Recipe>
  /** For versioned docs: globs of pages, relative to the root, each with the ref that its sources are read at. */
  refs?: Record<string, string>
  /** A glob of the tags that `added_in` counts as releases. Default: those that look like versions. */
  tags?: string
  /** Languages of your own, by id. They win over the built-in ones. */
  languages?: Record<string, LanguageSetting>
}

export interface EngineOptions extends Settings {
  /** Replaces the disk. */
  files?: FileSystem
}
