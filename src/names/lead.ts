// Reads the names that a cell, heading, list item or paragraph starts with, without their decoration:
// "**`-o, --out <FILE>`**<sup>1.2</sup>: where to write" gives `-o` and `--out`.
import type { PhrasingContent } from 'mdast'
import { type Run, runsOf, squeeze } from './runs.js'

export interface Lead {
  /** All of the words. */
  text: string
  /** The part of `text` that holds the names. */
  head: string
  /** Several for `-o, --out` and for `MIN, MAX`. */
  names: string[]
  /** Where the head is a phrase, its first word if that looks like an identifier: `E042` of "E042 Paper jam". */
  firstWord?: string
  style: Run['style']
}

/** Marks that stay text where the parser does not know them: `:gear:`, `[^1]`, `{#id}`, `{: .wide }`. */
const MARKS = /(?<!\S):[a-z_]+:(?=\s)|\[\^[\w-]+\]|\s*\{(?:#|: )[^{}]*\}/g
/** Where plain text turns from a name to its description. */
const DESCRIPTION = /:\s|\s[-–—]+\s|[：\n]/
const BETWEEN_NAMES = /^\s*(?:[,/|]|,?\s*(?:or|and))\s*$/
const BETWEEN_FLAGS = /^[\s,/|([]*$/
const FLAG = /^(?:--\[no-?\]|--?(?!\d[\d.]|0x))[\p{L}\d?](?:[\p{L}\p{N}_.-]*[\p{L}\p{N}_])?/u
/** `--colo[u]r` is two spellings. */
const OPTIONAL_LETTER = /(--[\w-]+)\[([a-z])\]([\w-]+)/g
/** What may follow a name: `=3`, `(x)`, ` <N>`, `<T>`, ` [x]`, `?`, `: int`, `*`, an emoji. */
const AFTER_NAME = /\s*(?:[=({<?*†‡\p{Extended_Pictographic}]|\[=|:(?:\s|$))|\s+\[|[.,;]+$/u
/** Quotes, `${NAME}`, and the brackets of a positional or of a TOML table. */
const ENCLOSED = /^(?:\$?\{|\[{1,2}|[<"'“‘])([^\s<>[\]{}"'”’]+)(?:\]{1,2}|[>}"'”’])(?:\.{3}|…)?(?=$|[\s:=])/

/** `-1` is a number. */
export const isFlag = (text: string): boolean => FLAG.test(text) && !/^-\d$/.test(text)

/** No word of a sentence looks like this. */
export const isIdentifier = (word: string): boolean => /\d|\w[_.:]+\w|\p{Ll}\p{Lu}|^\p{Lu}{2,}$/u.test(word)

export function readLead(nodes: PhrasingContent[]): Lead {
  const all = runsOf(nodes)
  const text = squeeze(all.reduce((words, run) => words + run.text, ''))
  const runs = all.map((run) => (run.style === 'code' ? run : { ...run, text: run.text.replace(MARKS, '') }))
  const start = runs.findIndex((run) => run.style === 'code' || /[\p{L}\p{N}]/u.test(run.text))
  const [first, ...rest] = runs.slice(Math.max(start, 0))
  if (!first) return { text, head: '', names: [], style: 'plain' }

  const spans = [first.style === 'code' ? first.text : first.text.replace(/^[^\p{L}\p{N}\x21-\x7e]+/u, '')]
  if (first.style === 'plain') spans[0] = spans[0]?.split(DESCRIPTION)[0] ?? ''
  let between = ''
  for (const run of first.style === 'plain' ? [] : rest) {
    if (run.style === 'plain') between += run.text
    else if (BETWEEN_NAMES.test(between) || (BETWEEN_FLAGS.test(between) && isFlag(run.text))) {
      spans.push(run.text)
      between = ''
    } else break
  }
  const heads = spans.map(squeeze)
  const names = heads.flatMap(namesIn)
  const [word = '', more] = names[0]?.split(' ') ?? []
  const firstWord = more && (first.style === 'code' || isIdentifier(word)) ? word : undefined
  return { text, head: heads.join(', '), names, firstWord, style: first.style }
}

/** The lead of a name that is known to be code. */
export const leadOfCode = (value: string): Lead => readLead([{ type: 'inlineCode', value }])

function namesIn(head: string): string[] {
  const flags = flagsIn(head)
  if (flags.length > 0) return flags
  // A comma inside brackets separates arguments or choices.
  const parts = /[(<[{=]/.test(head) ? [head] : head.split(/, | \/ | or /)
  return parts.flatMap((part) => {
    const inner = ENCLOSED.exec(part)?.[1] ?? part.replace(/^"(.+)"$/, '$1')
    const end = inner.slice(1).search(AFTER_NAME)
    return (end < 0 ? inner : inner.slice(0, end + 1)).replace(/\.$/, '') || []
  })
}

/** The flags that a text starts with: `--out=FILE (-o)` gives `--out` and `-o`, and `--[no-]color` both of its forms. */
export function flagsIn(text: string): string[] {
  const bare = text.replace(/^\[(?=-)/, '').replace(OPTIONAL_LETTER, '$1$3, $1$2$3')
  if (!isFlag(bare)) return []
  const flags: string[] = []
  for (const part of bare.replace(/<[^<>]*>|\{[^{}]*\}/g, '').split(/\s*[,/|(]\s*|\s+or\s+|\s+\[?(?=-)/)) {
    const [flag] = FLAG.exec(part) ?? []
    if (flag?.startsWith('--[')) flags.push(flag.replace(/\[.*\]/, ''), flag.replace(/[[\]]/g, ''))
    else if (flag) flags.push(flag)
    // From here on it is a sentence, which may mention other flags.
    if (part.split(' ').length > 3) break
  }
  return flags
}
