/**
 * At the top of a file the grammar allows expressions, and parses `@A @B class C { }` as the infix call `C` on `class`,
 * without an error. A semicolon after the declaration forces the right parse.
 */
import type { Flaw, Source } from '../../model/index.js'

const CARRIES_ON = /^\s*(?:[{:=.,]|(?:where|by|get|set|constructor)\b)/

/** The end of a declaration, given an offset after its keyword. `code` has its comments and strings masked. */
function endOf(code: string, from: number): number {
  let depth = 0
  let end = from
  for (let at = from; at < code.length; at++) {
    const character = code[at] ?? ''
    if ('([{'.includes(character)) depth++
    else if (')]}'.includes(character)) depth--
    if (!/[\s#]/.test(character)) end = at + 1
    else if (character === '\n' && depth <= 0 && !/[:=,.]/.test(code[end - 1] ?? '')) {
      const next = code.slice(at, at + 400).replace(/^[\s#]*\n/, '')
      if (!/^[ \t]/.test(next) && !CARRIES_ON.test(next)) break
    }
  }
  return end
}

export function endAnnotated(code: string): string {
  let ended = ''
  let [depth, annotations] = [0, 0]
  for (const { 0: token, index } of code.matchAll(
    /[([{}\])]|@(?!file\b)|(?<!::)\b(?:class|object|interface|fun|va[lr]|typealias)\b/g,
  )) {
    if ('([{'.includes(token)) depth++
    else if (')]}'.includes(token)) depth--
    else if (depth > 0 || index < ended.length) continue
    else if (token === '@') annotations++
    else {
      const end = annotations > 0 ? endOf(code, index) : -1
      if (/\s/.test(code[end] ?? '')) ended += `${code.slice(ended.length, end)};`
      annotations = 0
    }
  }
  return ended + code.slice(ended.length)
}

/** The declarations that were still parsed as expressions. */
export const misreadDeclarations = ({ root }: Source): Flaw[] =>
  root.namedChildren
    .filter(({ type, firstChild }) => type === 'prefix_expression' && firstChild?.type === 'annotation')
    .flatMap(
      (node) =>
        node
          .descendantsOfType('simple_identifier')
          .find(({ text }) => /^(?:class|object|interface|fun|va[lr])$/.test(text)) ?? [],
    )
    .map(({ startIndex, endIndex }) => ({ startIndex, endIndex, flaw: 'is parsed as a name' }))
