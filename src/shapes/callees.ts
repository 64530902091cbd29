// The option `of`: names or globs for the end of a callee's dotted name.
import { endsWith } from '../../grammars/kit/names/qualified.js'
import type { Source, Span } from '../../grammars/model/index.js'
import type { Mention, Wanted } from './search.js'
import { shapesOf } from './terms.js'
import { bareName, KEY, spansOf } from './words.js'

interface Pattern {
  parts: RegExp[]
  written: string[]
  /** It starts with a separator, so it is the whole name: `::getenv` is not a method. */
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
    return found === '*'
      ? `${IN_WORD}*`
      : found === '?'
        ? `(?:${IN_WORD}|\\?)`
        : `\\u{${found.codePointAt(0)?.toString(16)}}`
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
  const parts = written.map((part) => new RegExp(`^[$@#]*${sourceOf(part)}$`, 'u'))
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

const toggled = (name: string, suffix: string) =>
  name.endsWith(suffix) ? name.slice(0, -suffix.length) : name + suffix

export function calleesNamed(names: string[]): Wanted {
  const patterns = names.map(patternOf)
  const anchors = [...new Set(patterns.map((pattern) => anchorOf(pattern, patterns)))]
  const words = anchors.flatMap((anchor) => (isGlob(anchor) && !/^\w+\?$/.test(anchor) ? [] : bareName(anchor)))
  const globs = anchors.filter(isGlob).map((glob) => ({
    // Searching for the longest plain piece first is many times faster than the pattern.
    piece: glob.split(/\{.*?\}|\[.*?\]|[*?]/).reduce((a, b) => (b.length > a.length ? b : a)),
    pattern: new RegExp(`(?<!${IN_WORD})${sourceOf(glob)}(?!${IN_WORD})`, 'gu'),
  }))
  const fits = (path: string[]) => patterns.some((pattern) => matches(pattern, path))
  const spelling = ({ term, path, spellings }: Mention) => {
    const suffix = shapesOf(term.source).annotationSuffix
    const twin = suffix && term.as('call')?.on ? [[...path.slice(0, -1), toggled(path.at(-1) ?? '', suffix)]] : []
    return fits(path) ? path : [...spellings(), ...twin].find(fits)
  }
  return {
    readsKeys: patterns.some(({ written }) => written.at(-1) === KEY),
    *find(source: Source): Iterable<Span> {
      const { text } = source
      const suffix = shapesOf(source).annotationSuffix
      for (const word of suffix ? [...words, ...words.map((one) => toggled(one, suffix))] : words)
        yield* spansOf(text, word)
      for (const { piece, pattern } of globs) {
        for (const { 0: word, index } of text.includes(piece) ? text.matchAll(pattern) : [])
          if (word) yield { startIndex: index, endIndex: index + word.length }
      }
    },
    spelling,
    isExact: (path) => patterns.some(({ written }) => written.length > 1 && endsWith(path, written)),
    test: (mention) => spelling(mention) !== undefined,
  }
}
