import type { ElementContent, Properties } from 'hast'
import type { InlineCode, Text } from 'mdast'
import type {} from 'mdast-util-to-hast'

/** In characters. Code up to this length is never broken. */
export const SHORT_CODE = 20
/** In characters: what fits on one line. Only a longer run is broken where it has no separator. */
const LONGEST_RUN = { phone: 34, desktop: 52 }

/** `--dry-|run`, `https://|example.|com/|a?|b=|c`; not the dashes that start a flag, nor the dot in `1.5`. */
const AFTER_SEPARATOR = /(?<=[^\s_/.:=,&?|\\-][_/.:=,&?|\\-]{1,3})(?=[^\s_/.:=,&?|\\-])(?<!\d\.(?=\d))|(?<=\s)(?=\S)/u
/** `Vec<|Retry|Policy>`. */
const BETWEEN_WORDS = /(?<=[<([{;+@])(?=\w)|(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})/u
const CHUNK = /.{1,8}/gsu
/** Only ASCII: a sentence of Chinese has no spaces either, and wraps by itself. */
const LONG_WORD = new RegExp(`([!-~]{${LONGEST_RUN.phone + 1},})`)

const splitIfLong = (run: string, longest: number): string[] =>
  run.length > longest
    ? run.split(BETWEEN_WORDS).flatMap((word) => (word.length > LONGEST_RUN.phone ? (word.match(CHUNK) ?? []) : word))
    : [run]

/** The runs of a piece of code that each stay on one line, but on a phone. */
export const codePieces = (code: string): string[] =>
  code.length <= SHORT_CODE
    ? [code]
    : code.split(AFTER_SEPARATOR).flatMap((run) => splitIfLong(run, LONGEST_RUN.desktop))

/** The same for prose, in which only a long address, path or hash needs help. */
export const textPieces = (text: string): string[] =>
  text.split(/\s+/).flatMap((word) => (LONG_WORD.test(word) ? codePieces(word) : word.split(/(?<=[\u2e80-\uffef])/)))

const text = (value: string): ElementContent => ({ type: 'text', value })
const element = (tagName: string, properties: Properties, ...children: ElementContent[]): ElementContent => ({
  type: 'element',
  tagName,
  properties,
  children,
})

function withBreaks(code: string): ElementContent[] {
  return codePieces(code).flatMap((piece, index) =>
    splitIfLong(piece, LONGEST_RUN.phone).flatMap((run, place) => [
      ...(place > 0 ? [element('wbr', { className: ['sourcetable-phone'] })] : index > 0 ? [element('wbr', {})] : []),
      // A browser would break after a flag's dashes.
      /^\W?--?\w/.test(run) ? element('span', { className: ['sourcetable-flag'] }, text(run)) : text(run),
    ]),
  )
}

/** Puts `<wbr>` into the HTML of a long node, and says whether it did. Its value, and so its markdown, stay. */
export function addBreaks(node: InlineCode | Text): boolean {
  const isCode = node.type === 'inlineCode'
  if (isCode ? node.value.length <= SHORT_CODE : !LONG_WORD.test(node.value)) return false
  const hChildren = isCode
    ? withBreaks(node.value)
    : node.value.split(LONG_WORD).flatMap((part, index) => (index % 2 ? withBreaks(part) : [text(part)]))
  if (hChildren.length > 1) node.data = { ...node.data, ...(!isCode && { hName: 'span' }), hChildren }
  return hChildren.length > 1
}
