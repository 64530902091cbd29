import type { ElementContent } from 'hast'
import { type ParsedToken, parse } from 'sugar-high/core'
import { lang, languages } from 'sugar-high/lang'

const COLOURED = new Set(['keyword', 'string', 'class', 'property', 'entity', 'comment'])
/** In a command line, `-H` is not a class and the `com` of an address no property. */
const COLOURED_IN_SHELL = new Set(['keyword', 'string', 'comment'])
/** A longer block is a dump that nobody reads by its colours. */
const LONGEST = 100_000

const text = (value: string): ElementContent => ({ type: 'text', value })

const span = (kind: string, value: string): ElementContent => ({
  type: 'element',
  tagName: 'span',
  properties: { className: [`token-${kind}`] },
  children: [text(value)],
})

/** Nothing where the language is not known. */
export function highlight(code: string, name: string): ElementContent[] | undefined {
  // Rust's docs write `rust,no_run`, and VitePress `js{2}`.
  const id = lang(name.replace(/[,{:].*/, ''))
  if (!id || id === 'plaintext' || code.length > LONGEST) return undefined
  if (id === 'diff') return code.split(/(?<=\n)/).map(diffLine)
  const { lines } = parse(code, languages.find((language) => language.id === id)?.config)
  const tokens = lines.flatMap((line): ParsedToken[] => [...line.tokens, { type: 'break', value: '\n' }])
  const coloured = id === 'shell' ? COLOURED_IN_SHELL : COLOURED
  const token = ({ type, value }: ParsedToken) => (value && coloured.has(type) ? span(type, value) : text(value))
  // Colour is not worth a changed character.
  const spelled = tokens.map(({ value }) => value).join('')
  return spelled.trimEnd() === code.trimEnd() ? withoutLastBreaks(tokens).map(token) : undefined
}

const withoutLastBreaks = (tokens: ParsedToken[]) =>
  tokens.slice(0, tokens.findLastIndex(({ value }) => value.trim() !== '') + 1)

const diffLine = (line: string) =>
  line.startsWith('+') ? span('added', line) : line.startsWith('-') ? span('removed', line) : text(line)
