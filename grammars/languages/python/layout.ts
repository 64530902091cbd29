/**
 * Python's indentation rules, where the grammar differs. The grammar accepts a wrongly indented line and silently ends
 * the block there. It also ends a block at a valid line inside brackets that is indented less than the block.
 */
import { indentAt } from '../../kit/syntax/lines.js'
import type { Flaw, Source } from '../../model/index.js'

const STRING = String.raw`"""(?:[^\\]|\\[^])*?(?:"""|$)|'''(?:[^\\]|\\[^])*?(?:'''|$)|"(?:[^"\\\n]|\\[^])*"?|'(?:[^'\\\n]|\\[^])*'?`
/** Strings and comments, to skip; brackets; and each line break, with the blank and comment lines after it. */
const TOKEN = new RegExp(String.raw`${STRING}|\\\n|[()[\]{}]|(?:#.*)?\n(?:[ \t\f]*(?:#.*)?\n)*|#.*`, 'g')

interface LineBreak {
  /** Where the previous line's code ends, and where the next line starts. */
  from: number
  to: number
  inBrackets: boolean
}

function lineBreaks(text: string): LineBreak[] {
  const breaks: LineBreak[] = []
  let depth = 0
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if ('([{'.includes(token)) depth++
    else if (')]}'.includes(token)) depth = Math.max(0, depth - 1)
    else if (/^[#\n]/.test(token) && token.endsWith('\n')) {
      let from = index
      while (text[from - 1] === ' ' || text[from - 1] === '\t') from--
      breaks.push({ from, to: index + token.length, inBrackets: depth > 0 })
    }
  }
  return breaks
}

/**
 * Joins a line inside brackets to the previous line, if it follows an operator and is indented less than its statement.
 */
export function repair(text: string): string {
  let repaired = ''
  let indent = 0
  for (const { from, to, inBrackets } of lineBreaks(text)) {
    if (!inBrackets) indent = indentAt(text, to)
    else if (
      indentAt(text, to) < indent &&
      !/[,([{]/.test(text[from - 1] ?? '') &&
      !/[)\]}]/.test(text[to + indentAt(text, to)] ?? '')
    )
      repaired += text.slice(repaired.length, from) + ' '.repeat(to - from)
  }
  return repaired + text.slice(repaired.length)
}

/** The lines that Python refuses with an `IndentationError`. */
export function indentationFlaws({ text, root }: Source): Flaw[] {
  const flaws: Flaw[] = []
  // Code that is taken from a page may be indented as a whole.
  const open = [indentAt(text, Math.max(0, text.search(/^[ \t]*[^\s#]/m)))]
  for (const { from, to, inBrackets } of lineBreaks(text)) {
    const indent = indentAt(text, to)
    const startIndex = to + indent
    if (inBrackets || /^[#\f\\]?$/.test(text[startIndex] ?? '')) continue
    const opensBlock = text[from - 1] === ':'
    const isDeeper = indent > (open.at(-1) ?? 0)
    if (opensBlock && isDeeper) open.push(indent)
    else if (!opensBlock && open.includes(indent)) open.length = open.indexOf(indent) + 1
    // An f-string that nests its own quotes misleads this scan, but not the grammar.
    else if (!root.descendantForIndex(startIndex, startIndex + 1)?.type.startsWith('string'))
      flaws.push({
        startIndex,
        endIndex: startIndex + text.slice(startIndex, startIndex + 80).search(/\n|$/),
        flaw: 'is indented wrongly',
      })
  }
  const end = text.trimEnd().length
  if (text[end - 1] === ':' && root.descendantForIndex(end - 1, end)?.type === ':')
    flaws.push({ startIndex: end - 1, endIndex: end, flaw: 'has no block after it' })
  return flaws
}
