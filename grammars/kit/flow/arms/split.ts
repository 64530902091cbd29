// Takes expressions apart by their text. The tests and look-ups of `from.NAME` read nearly alike in every language,
// and some have no tree: those of C, and those inside a macro.
import { outlineOf, QUOTED } from '../../names/changes-in-text.js'
import { type Code, nodeOf } from '../steps.js'

/** A part of an expression, as a node where the grammar has one for it. */
function slice(code: Code, from: number, to: number): Code {
  const written = code.text.slice(from, to)
  const text = written.trim()
  if (code.startIndex === undefined) return { ...code, text, node: nodeOf(code) }
  const startIndex = code.startIndex + from + written.indexOf(text)
  const node = nodeOf(code).descendantForIndex(startIndex, startIndex + text.length)
  const isExact = node?.startIndex === startIndex && node.endIndex === startIndex + text.length
  return isExact ? node : { text, node: nodeOf(code), startIndex }
}

/** The groups that take part in a match of the outline. `pattern` has the flag `d`. */
export function match(code: Code, pattern: RegExp, outline = outlineOf(code.text)): Code[] {
  const groups = pattern.exec(outline)?.indices?.slice(1) ?? []
  return groups.flatMap((group) => (group ? slice(code, ...group) : []))
}

/** The parts between separators that are outside all quotes and brackets. `separator` has the flag `g`. */
export function split(code: Code, separator: RegExp): Code[] {
  const parts: Code[] = []
  let from = 0
  for (const { index, 0: found } of outlineOf(code.text).matchAll(separator)) {
    parts.push(slice(code, from, index))
    from = index + found.length
  }
  return from === 0 ? [code] : [...parts, slice(code, from, code.text.length)].filter(({ text }) => text)
}

export const itemsOf = (list: Code | undefined): Code[] => (list?.text ? split(list, /,/g) : [])

export function withoutParentheses(code: Code): Code {
  const [inner] = code.text.startsWith('(') ? match(code, /^\((_*)\)$/d) : []
  return inner && itemsOf(inner).length === 1 && !inner.text.endsWith(',') ? withoutParentheses(inner) : code
}

/** The names in an expression. A string counts only where it may interpolate one. */
export const wordsIn = ({ text }: Code): string[] =>
  text
    .replace(QUOTED, (quoted) => (/[${]|\\\(/.test(quoted) ? quoted : ''))
    .match(/(?<![\w.$])\$?[\p{L}_][\p{L}\d_]*/gu) ?? []
