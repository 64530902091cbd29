/** Every kind of problem. */
export type ProblemCode =
  /** Bad YAML, or an unknown or ill-typed option. */
  | 'invalid-fence'
  /** A warning: text looks like a request, or like a part of one, but is not read. */
  | 'ignored-request'
  /** A query that does not compile, or a built-in query that the language lacks. */
  | 'invalid-query'
  /** A column, test or sort key names no field. */
  | 'unknown-field'
  /** The file's language can't be determined, or its grammar can't be used. */
  | 'unknown-language'
  /** No such file, or a glob with no match. */
  | 'file-not-found'
  /** A binary file, a folder, a pipe, or no permission. As a warning: a cell holds bytes that were not UTF-8. */
  | 'unreadable-file'
  /** The path, after symlinks, leaves the project root or is a secret. */
  | 'outside-root'
  /** Nothing has the name in `symbol` or `from.NAME`. */
  | 'symbol-not-found'
  /** The name in `symbol` fits two declarations. */
  | 'ambiguous-symbol'
  /** A name in `include`, `expect`, `values`, `:sourcevalue` or guarded prose has left the source. */
  | 'member-not-found'
  /** Guarded prose lacks a member. */
  | 'undocumented'
  /** The table would be empty. */
  | 'no-rows'
  /** A cell of a `required` column is empty. */
  | 'missing-field'
  /** The parser could not read the declaration asked for. As a warning: the file is broken elsewhere. */
  | 'syntax-error'
  /** Rows are known to be missing. */
  | 'incomplete'
  /** A source, glob, table, query or expression is past its limit. */
  | 'limit-exceeded'
  /** A ref, or history, that the clone lacks; or no git. As a warning: a versioned page has no ref. */
  | 'unknown-ref'
  /** A stored table differs from the source. */
  | 'out-of-date'
  /** A warning: a link leads to a page, file, heading or row that does not exist. */
  | 'broken-link'
  /** A warning: code that is not modelled may change a cell, so the cell is left empty. */
  | 'uncertain'

/** Both count from 1. */
export interface Position {
  line: number
  column: number
}

export interface Problem extends Partial<Position> {
  code: ProblemCode
  severity: 'error' | 'warning'
  /** What is wrong, and the fix. */
  message: string
  /** The page. `line` and `column` are those of the option at fault. */
  file?: string
  /** Where in the source, relative to the project root. */
  source?: { file: string; line: number }
}

/** A problem that does not know its page yet. Thrown where it stops the work, collected where it does not. */
export class Fault extends Error {
  severity: Problem['severity'] = 'error'
  readonly isSourcetableFault = true

  /** The plugins and the engine are bundled apart, and each has a copy of this class. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && 'isSourcetableFault' in value
  }

  constructor(
    readonly code: ProblemCode,
    message: string,
    /** The option at fault, dotted: `columns.1.format`. */
    public option?: string,
    readonly source?: Problem['source'],
  ) {
    super(message)
  }
}

export const warning = (...args: ConstructorParameters<typeof Fault>): Fault =>
  Object.assign(new Fault(...args), { severity: 'warning' as const })

/** Runs `work`; if it throws a fault, adds that to `faults`, blaming `option` unless it names one. */
export function attempt<T>(faults: Fault[], option: string | undefined, work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof Fault)) throw error
    error.option ??= option
    faults.push(error)
    return undefined
  }
}

/** Whether any is an error. A warning stops nothing. */
export const hasErrors = (faults: Pick<Problem, 'severity'>[]): boolean => faults.some(isError)

export const isError = ({ severity }: Pick<Problem, 'severity'>): boolean => severity === 'error'

/** Whether a problem fails a run: any error, and with the setting `strict` a warning too. */
export const isFatal = (problem: Pick<Problem, 'severity'>, { strict }: { strict?: boolean }): boolean =>
  strict === true || isError(problem)
