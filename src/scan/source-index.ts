// Which files hold the words that the pages use. It is built from text alone, so only the few files that hold most of
// a reference's names are ever parsed.

import { join } from 'pathe'
import { attempt } from '../../directives/problem.js'
import type { Language } from '../../grammars/model/index.js'
import { escapeRegExp } from '../../grammars/model/regexp.js'
import { decode } from '../node/decode.js'
import type { Project } from '../parse/project.js'
import { Trail } from '../sources/dependencies.js'
import { foreignPart, holdsNoCode, isGenerated } from './roles.js'
import { anySpelling, foldedWords, isDistinctive, keyOf } from './spelling.js'
import { nearness, type Place, placeOf } from './topic.js'

/** Larger files are data or generated. */
const MOST_BYTES = 1_000_000
/** The index lacks the words that no page has, so files are read again to find one. */
const MOST_NEARBY = 300
/** Short, so that a match is a string of its own and keeps no source in memory. */
const VARIABLE = /(?:["']|env\.)([A-Z][A-Z\d]{1,10}_)[A-Z]/g
export const COMMENT_LINE = /^\s*(?:\/\/|\/\*|\*|#(?![[!]|\s*(?:define|if|el))|-- |;|<!--)/

export interface SourceFile {
  /** Relative to the project root. */
  path: string
  place: Place
  /** Absent for a file that can mention a name but has no rows, such as a Dockerfile. */
  language?: Language
  /** Generated, or an older version of another file. */
  isCopy: boolean
  /** A test, an example or vendored code, unless the page is in its folder too. Ranking asks this very often. */
  mayBeForeign: boolean
  size: number
}

export class SourceIndex {
  readonly files: SourceFile[] = []
  private readonly byWord = new Map<string, SourceFile[]>()
  private readonly byPrefix = new Map<string, Set<string>>()

  /** Only `words` are indexed. They are folded. */
  constructor(
    private readonly project: Project,
    words: Iterable<string>,
  ) {
    for (const word of words) this.byWord.set(word, [])
  }

  add(path: string, isOld: boolean): void {
    const text = holdsNoCode(path) ? '' : readText(this.project, path)
    if (!text) return
    const { languages } = this.project
    const language = languages.byPath(path) ?? (/\.[^/]*$/.test(path) ? undefined : languages.byShebang(text))
    // A minified file has no reader to document it for.
    const isMinified = text.length > 5000 && text.length > 500 * text.split('\n', 2000).length
    const file = {
      path,
      place: placeOf(path),
      language: isMinified ? undefined : language,
      isCopy: isOld || isGenerated(path, text),
      mayBeForeign: foreignPart(path, '') !== undefined,
      size: text.length,
    }
    this.files.push(file)
    for (const [, prefix = ''] of /env/i.test(text) && !file.isCopy ? text.matchAll(VARIABLE) : []) {
      const paths = this.byPrefix.get(prefix) ?? new Set()
      this.byPrefix.set(prefix, paths.add(path))
    }
    for (const word of foldedWords(text)) {
      const holders = this.byWord.get(word)
      if (holders && holders.at(-1) !== file) holders.push(file)
    }
  }

  /** The files that may read an environment variable whose first word is this, as in `APP_`. */
  withVariables(prefix: string): string[] {
    return [...(this.byPrefix.get(prefix) ?? [])]
  }

  holding(key: string): SourceFile[] {
    return this.byWord.get(key) ?? []
  }

  /**
   * Whether the project's code still has a name, in a place other than a comment. A name of several words counts in
   * any spelling. So does a common word in the files `near`; elsewhere it needs its capital, or quotes.
   */
  mentions(name: string, page: string, near: Set<string>, mayBeInTests: boolean): boolean {
    const bare = name.replace(/^--?(?:no-)?|^[$.:@]/, '')
    const last = bare.split(/\.|::/).at(-1) ?? bare
    const isCompound = isDistinctive(last) && !/^[A-Z]+$/.test(last)
    const word = escapeRegExp(last)
    const respelled = wordPattern(last)
    const whole = isDistinctive(name) || /^[A-Z]/.test(name) ? `|(?<![\\w-])${escapeRegExp(name)}(?![\\w-])` : ''
    const quoted = new RegExp(`["'\`{]${word}["'\`}]${whole}`)
    // The page's `max-size` may be read as `APP_MAX_SIZE`.
    const keys = isCompound ? [...this.byWord.keys()].filter((key) => key.endsWith(keyOf(last))) : [keyOf(last)]
    const files = [...new Set(keys.flatMap((key) => this.holding(key)))].filter(
      ({ path }) =>
        !foreignPart(path, page) || (mayBeInTests && isDistinctive(name) && foreignPart(path, page)?.includes('*')),
    )
    // The index lacks a prefixed spelling that no page has.
    const paths = new Set([...files.map(({ path }) => path), ...(isCompound ? near : [])])
    return [...paths].some((path) => {
      const pattern = isCompound || near.has(path) ? respelled : quoted
      return readText(this.project, path)
        .split('\n')
        .some((line) => pattern.test(line.replace(/\s(?:\/\/|#) .*/, '')) && !COMMENT_LINE.test(line))
    })
  }

  /** The own code that may use what `path` declares: in its language, and Dockerfiles. The nearest files come first. */
  nearby(path: string, page: string): { path: string; text: string }[] {
    const language = this.project.languages.byPath(path.replace(/\.d\.ts$/, '.js'))
    return this.files
      .filter((file) => file.path === path || (language && file.language === language) || /dockerfile/i.test(file.path))
      .filter((file) => !(file.mayBeForeign && foreignPart(file.path, page)))
      .map((file) => ({
        path: file.path,
        rank: file.path === path || !file.language ? Infinity : nearness(file.path, path),
      }))
      .sort((a, b) => b.rank - a.rank)
      .slice(0, MOST_NEARBY)
      .map(({ path }) => this.read(path))
  }

  read(path: string): { path: string; text: string } {
    return { path, text: readText(this.project, path) }
  }

  /** Tells whether some files have a name as a whole string. */
  quotedIn(paths: string[]): (name: string) => boolean {
    const text = paths.map((path) => readText(this.project, path)).join('\n')
    return (name) => text.includes(`"${name}"`) || text.includes(`'${name}'`)
  }

  /** Whether one of some files has a string that declares a flag: `"--out"`, `'-o, --out <file>'` or `"dry-run"`. */
  hasFlag(files: SourceFile[], flag: string): boolean {
    const bare = escapeRegExp(flag.replace(/^--?/, ''))
    const pattern = new RegExp(`["'](?:-\\w,? )?--${bare}["' =]${bare.includes('-') ? `|["']${bare}["']` : ''}`)
    return files.slice(0, MOST_NEARBY).some(({ path }) => pattern.test(readText(this.project, path)))
  }

  /** Whether a file marks something of this name as deprecated or private, or any file has a message that it is gone. */
  retires(path: string, name: string): boolean {
    const word = escapeRegExp(name.replace(/^-+/, ''))
    const declares = new RegExp(`["']${word}["']\\s*[,)]|^\\s*${word}\\s*[:=]`)
    const respelled = wordPattern(name)
    const lines = readText(this.project, path).split('\n')
    const isMarked = lines.some((line, at) => {
      if (!/deprecated|obsolete|\b(?:Mark)?(?:Private|Hidden)[[(]/i.test(line)) return false
      const isAbove = COMMENT_LINE.test(line) || /^\s*(?:#?\[.*\]|@\w+(?:\(.*\))?)\s*$/.test(line)
      return isAbove ? isDistinctive(name) && respelled.test(lines[at + 1] ?? '') : declares.test(line)
    })
    if (isMarked || !isDistinctive(name)) return isMarked
    const message = new RegExp(
      `\\b${word}\\W{1,3}(?:\\w+ )?(?:is|was|has been) (?:now )?(?:deprecated|removed|no longer|obsolete)`,
    )
    return this.holding(keyOf(name)).some((file) => message.test(readText(this.project, file.path)))
  }
}

const wordPattern = (name: string) => new RegExp(`(?<![a-z\\d])${anySpelling(name)}(?![a-z\\d])`, 'i')

/** Empty for a file that is binary, very large or not ours to read. Unlike `files.read`, it keeps nothing. */
export function readText({ files }: Project, label: string): string {
  const path = join(files.root, label)
  const isAdmitted = attempt([], undefined, () => {
    files.admit(path, 'file', new Trail())
    return true
  })
  if (!isAdmitted || (files.system.stat(path)?.size ?? 0) > MOST_BYTES) return ''
  try {
    return decode(files.system.read(path))?.text ?? ''
  } catch {
    return ''
  }
}
