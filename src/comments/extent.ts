/**
 * Finds the code that a comment is about, starting from the comment. The tree decides where that code parsed; where it
 * did not, or where the language is read from tokens, indentation decides.
 */
import type { Node } from 'web-tree-sitter'
import { indentAt, lineEnd, lineStart } from '../../grammars/kit/syntax/lines.js'
import type { Source, Span } from '../../grammars/model/index.js'
import { firstFrom, hasBlankLine, triviaOf } from './trivia.js'

export interface Extent extends Span {
  /** It is one link of a chain, `.default(3)`. The node of that call starts with the chain and ends here. */
  isLink?: boolean
}

const LINK = /^(?:\??\.|->)[\p{L}_$]/u
/** A line that starts so carries on the statement above it, even at the same indentation. */
const CARRIES_ON =
  /^(?:[)\]}{]|\??\.\w|(?:else|elif|elsif|except|finally|catch|rescue|ensure|where|end|fi|done|esac)\b|(?:public|protected|private):)/

const textAt = ({ text }: Source, offset: number) => text.slice(offset, offset + 12)
const startsLine = (source: Source, offset: number) =>
  lineStart(source.text, offset) + indentAt(source.text, offset) === offset

/** The code that a trailing comment follows. Nothing for a comment that leads code. */
export function extentBefore(source: Source, index: number): Extent | undefined {
  const { text } = source
  const trivia = source.memo(triviaOf)
  const comment = trivia[index]
  if (!comment || (!comment.trails && comment.kind !== 'docAfter')) return undefined
  // `{ A, /* about B */ B }`
  if (/^[ \t]*[^\s,;|)\]}/#]/.test(text.slice(comment.endIndex, comment.endIndex + 80))) return undefined
  let end = comment.startIndex
  for (let before = index - 1; end > 0; ) {
    const previous = trivia[before]
    if (previous?.endIndex === end && previous.kind !== 'attribute') end = trivia[before--]?.startIndex ?? 0
    else if (/[\s,;]/.test(text[end - 1] ?? '')) end--
    else break
  }
  const first = pastMark(source, lineStart(text, end) + indentAt(text, end))
  // After an attribute on a line of its own, the comment leads the member below.
  if (codeAfter(source, first) >= end) return undefined
  const whole = { startIndex: first, endIndex: comment.endIndex }
  if (LINK.test(textAt(source, first))) return { ...byIndentation(source, first), isLink: true }

  // On a line that opens a statement, `for x in y:  # …`, the comment is about all of it.
  const opened = /^[)\]}]/.test(textAt(source, first)) ? whole : statementAt(source, first, first)
  const next = codeAfter(source, comment.endIndex)
  if (opened.endIndex > next && !LINK.test(textAt(source, next))) return opened
  const start = statementEndingAt(source, end, comment.endIndex)?.startIndex
  if (start === undefined) return { ...whole, startIndex: openingLine(source, first) }
  // Some grammars have no node for one item of a list, only for its parts and for the list.
  const isItem =
    start >= first
      ? /[,;{|]\s*$/.test(text.slice(first, start))
      : indentAt(text, start) < indentAt(text, first) ||
        CARRIES_ON.test(textAt(source, first)) ||
        /["'`]/.test(text[end - 1] ?? '')
  return isItem ? { ...whole, startIndex: start } : whole
}

/** The mark that leads an alternative, `| B`, belongs to the list. */
const pastMark = (source: Source, offset: number) =>
  offset + (/^[|=,][ \t]+/.exec(textAt(source, offset))?.[0].length ?? 0)

/** The code that a comment appears above or before. Nothing where a blank line separates a plain comment from it. */
export function extentAfter(source: Source, index: number): Extent | undefined {
  const trivia = source.memo(triviaOf)
  const comment = trivia[index]
  if (!comment) return undefined
  const first = codeAfter(source, comment.endIndex)
  for (let at = index; comment.kind !== 'doc' && (trivia[at]?.startIndex ?? first) < first; at++)
    if (hasBlankLine(source, trivia[at]?.endIndex ?? 0, Math.min(trivia[at + 1]?.startIndex ?? first, first)))
      return undefined
  if (LINK.test(textAt(source, first)) && !source.language.lexer)
    return { ...byIndentation(source, first), isLink: true }
  // A member's node may start with the attributes above the comment.
  let { startIndex } = comment
  for (let at = index - 1; at >= 0 && source.text.slice(trivia[at]?.endIndex, startIndex).trim() === ''; at--) {
    if (trivia[at]?.trails) break
    startIndex = trivia[at]?.startIndex ?? startIndex
  }
  return { startIndex, endIndex: statementAt(source, pastMark(source, first), startIndex).endIndex }
}

/** The offset of the next code: past space, comments and attributes. */
export function codeAfter(source: Source, offset: number): number {
  const trivia = source.memo(triviaOf)
  let at = offset
  for (let next = firstFrom(trivia, at); at < source.text.length; ) {
    if (trivia[next]?.startIndex === at) at = trivia[next++]?.endIndex ?? at
    else if (/\s/.test(source.text[at] ?? '')) at++
    else break
  }
  return at
}

const leafAt = (source: Source, offset: number) =>
  source.language.lexer ? null : source.root.descendantForIndex(offset, offset + 1)

/** The largest node that starts between `from` and `first`, short of the list that holds it. */
function statementAt(source: Source, first: number, from: number): Span {
  let node = leafAt(source, first)
  while (node?.parent?.parent && !node.parent.isError && node.parent.startIndex >= from && !headsList(source, node))
    node = node.parent
  if (!node?.isNamed || node.hasError || node.parent?.isError) return byIndentation(source, first)
  const separator = /^[ \t]*[,;]/.exec(textAt(source, node.endIndex))?.[0] ?? ''
  const endsItem = separator !== '' || /^[ \t]*[|)\]}]/.test(textAt(source, node.endIndex))
  const lines = byIndentation(source, first)
  // Some grammars have no node for a whole statement, only for its parts.
  const isPart = !endsItem && codeAfter(source, node.endIndex) < lineEnd(source.text, node.endIndex - 1)
  // Or none for an item of a list, only for the list.
  const isList =
    lines.endIndex === lineEnd(source.text, first) && lines.endIndex < node.endIndex && endsWithComma(source, lines)
  return isList || (isPart && lines.endIndex > node.endIndex)
    ? lines
    : { startIndex: first, endIndex: node.endIndex + separator.length }
}

function endsWithComma(source: Source, line: Span): boolean {
  const comma = source.text.indexOf(',', line.startIndex)
  return comma >= 0 && comma < line.endIndex && codeAfter(source, comma + 1) > line.endIndex
}

/** Whether the node is the first of several statements or items, and not the first part of one. */
function headsList(source: Source, node: Node): boolean {
  const { parent } = node
  if (!parent || !node.isNamed || /^(?:decorator|modifiers)$/.test(node.type)) return false
  const { children } = parent
  const own = children.findIndex(({ id }) => id === node.id)
  const next = children.findIndex(
    (child, at) => at > own && !child.isExtra && child.text.trim() !== '' && startsLine(source, child.startIndex),
  )
  const sibling = children[next]
  if (!sibling || indentAt(source.text, sibling.startIndex) > indentAt(source.text, node.startIndex)) return false
  const field = parent.fieldNameForChild(next)
  return !CARRIES_ON.test(textAt(source, sibling.startIndex)) && (!field || field === parent.fieldNameForChild(own))
}

/** The largest node that ends here, short of a block that only ends with its last statement. */
function statementEndingAt(source: Source, end: number, limit: number): Node | undefined {
  let node = leafAt(source, end - 1)
  for (let parent = node?.parent; node && parent?.parent; parent = node.parent) {
    if (parent.isError || source.text.slice(limit, parent.endIndex).trim() !== '') break
    const isWhole =
      node.previousSibling?.type === ';' ||
      pastMark(source, lineStart(source.text, node.startIndex) + indentAt(source.text, node.startIndex)) ===
        node.startIndex
    if (
      node.isNamed &&
      isWhole &&
      parent.startIndex < node.startIndex &&
      !CARRIES_ON.test(textAt(source, node.startIndex))
    )
      break
    node = parent
  }
  return node?.isNamed && !node.hasError && !node.parent?.isError ? node : undefined
}

/** From `first` to the end of the last line that is indented further, or that carries the statement on. */
export function byIndentation(source: Source, first: number): Span {
  const { text } = source
  if (!startsLine(source, first) && source.language.lexer) {
    const item = /^[^,;{(\n]*(?=[,;}])/.exec(text.slice(first, first + 200))
    if (item) return { startIndex: first, endIndex: first + item[0].length }
  }
  const indent = indentAt(text, first)
  const isLink = LINK.test(textAt(source, first))
  let endIndex = lineEnd(text, first)
  for (let next = codeAfter(source, endIndex); next < text.length; next = codeAfter(source, endIndex)) {
    const depth = indentAt(text, next)
    const line = textAt(source, next)
    const carriesOn = depth === indent && CARRIES_ON.test(line) && !(isLink && LINK.test(line))
    if (depth <= indent && !carriesOn && text[endIndex - 1] !== '\\') break
    endIndex = lineEnd(text, next)
  }
  return { startIndex: first, endIndex }
}

/** For a line that closes a bracket, the start of the nearest line above that is not indented further. */
function openingLine({ text }: Source, first: number): number {
  if (!/[)\]}]/.test(text[first] ?? '')) return first
  let start = lineStart(text, first)
  while (start > 0) {
    start = lineStart(text, start - 1)
    const indent = indentAt(text, start)
    if (indent <= indentAt(text, first) && !/[\n{#]/.test(text[start + indent] ?? '')) break
  }
  return start
}
