// The option `of`: names or globs for the end of a callee's dotted name.
import type { Source, Span } from '../../grammars/model/index.js'
import type { Wanted } from './search.js'
import { bareName, KEY, spansOf } from './words.js'

interface Pattern {
  parts: RegExp[]
  written: string[]
  /** It starts with a separator, so it is the whole name: `::getenv` is no method. */
  isWhole: boolean
}

const IN_WORD = String.raw`[\p{L}\p{N}_]`
const isGlob = (part: string) => /[*?]|\{.*\}|\[.+\]/.test(part)

/** `Get*` gives `Get[\p{L}\p{N}_]*`. Ruby's `key?` is also matched as written. */
function sourceOf(part: string): string {
  return part.replace(/\[[^\]]+\]|\{([^}]*)\}|[^\p{L}\p{N}_]/gu, (found, options: string | undefined) => {
    if (options !== undefined)
      return `(?:${options
        .split(',')
        .map((option) => sourceOf(option.trim()))
        .join('|')})`
    if (found.length > 2)
      return `[${found
        .slice(1, -1)
        .replace(/^!/, '^')
        .replace(/[^\w^-]/g, '')}]`
    return found === '*' ? `${IN_WORD}*` : found === '?' ? IN_WORD : `\\u{${found.codePointAt(0)?.toString(16)}}`
  })
}

function patternOf(name: string): Pattern {
  const dotted = name
    .trim()
    .replace(/^new\s+|^@|^#?\[(?=.+\]$)(.+)\]$|\(\)|!$/g, '$1')
    .replace(/::|\??->|\?\.|[\\/#]/g, '.')
    .replace(/\[\]$/, `.${KEY}`)
  const written = dotted
    .split('.')
    .filter(Boolean)
    .map((part) => part.replace(/^[$@]+/, ''))
  const parts = written.map(
    (part) =>
      new RegExp(`^[$@#]*(?:${sourceOf(part)}${/\w\?$/.test(part) ? `|${sourceOf(part.slice(0, -1))}\\?` : ''})$`, 'u'),
  )
  return { parts, written, isWhole: dotted.startsWith('.') }
}

function matches({ parts, isWhole }: Pattern, path: string[]): boolean {
  const skipped = path.length - parts.length
  return (isWhole ? skipped === 0 : skipped >= 0) && parts.every((part, at) => part.test(path[skipped + at] ?? ''))
}

/** The word to look for in the text. The methods of a map whose keys are wanted are found from the map. */
function anchorOf({ written }: Pattern, all: Pattern[]): string {
  const holder = written.slice(0, -1)
  const isOfMap = all.some((other) => other.written.join() === [...holder, KEY].join())
  return (isOfMap ? holder : written).at(-1) ?? ''
}

export interface Callees extends Wanted {
  /** The entries of `of` that no call has fitted yet. */
  unmatched: Set<string>
}

export function calleesNamed(names: string[]): Callees {
  const patterns = names.map(patternOf)
  const anchors = [...new Set(patterns.map((pattern) => anchorOf(pattern, patterns)))]
  const words = anchors.flatMap((anchor) => (isGlob(anchor) && !/^\w+\?$/.test(anchor) ? [] : bareName(anchor)))
  const globs = anchors.filter(isGlob).map((glob) => ({
    // Searching for the longest plain piece first is many times faster than the pattern.
    piece: glob.split(/\{.*?\}|\[.*?\]|[*?]/).reduce((a, b) => (b.length > a.length ? b : a)),
    pattern: new RegExp(`(?<!${IN_WORD})${sourceOf(glob)}(?!${IN_WORD})`, 'gu'),
  }))
  const unmatched = new Set(names)
  return {
    unmatched,
    readsKeys: patterns.some(({ written }) => written.at(-1) === KEY),
    *find({ text }: Source): Iterable<Span> {
      for (const word of words) yield* spansOf(text, word)
      for (const { piece, pattern } of globs) {
        for (const { 0: word, index } of text.includes(piece) ? text.matchAll(pattern) : [])
          if (word) yield { startIndex: index, endIndex: index + word.length }
      }
    },
    test({ path, spellings }) {
      const fitting = (paths: string[][]) => patterns.findIndex((pattern) => paths.some((one) => matches(pattern, one)))
      const plain = fitting([path])
      const found = plain >= 0 ? plain : fitting(spellings())
      unmatched.delete(names[found] ?? '')
      return found >= 0
    },
  }
}
