/**
 * A comment that holds `sourcetable-ignore` covers one stretch of code: the statement, member or declaration that it
 * appears above or trails. Whatever lies inside that stretch is ignored, be it a row, a doubt or a syntax error.
 * `sourcetable-ignore(uncertain)` covers the same stretch, and hides only the doubts.
 */
import type { Node } from 'web-tree-sitter'
import { indentAt } from '../../grammars/kit/syntax/lines.js'
import type { Member, Source, Span } from '../../grammars/model/index.js'
import { above, after } from './attach.js'
import { codeAfter, type Extent, extentAfter, extentBefore } from './extent.js'
import { firstFrom, triviaOf } from './trivia.js'

const MARKER = /\bsourcetable-ignore\b(?!\(uncertain\))/
const DOUBTS_MARKER = /\bsourcetable-ignore\(uncertain\)/
/** From a docstring's text up to what it documents: the string, its statement, the body, the definition. */
const DOCSTRING_DEPTH = 5

export const ignoredIn = (source: Source): Extent[] => markedIn(source, MARKER)
const vouchedForIn = (source: Source) => markedIn(source, DOUBTS_MARKER)

function markedIn(source: Source, marker: RegExp): Extent[] {
  if (!source.text.includes('sourcetable-ignore')) return []
  const trivia = source.memo(triviaOf)
  return [...source.text.matchAll(new RegExp(marker, 'g'))].flatMap(({ index }) => {
    const at = firstFrom(trivia, index + 1) - 1
    const comment = trivia[at]
    if (!comment || comment.endIndex <= index) return documentedAt(source, index, marker) ?? []
    if (comment.kind === 'attribute') return []
    return extentBefore(source, at) ?? extentAfter(source, at) ?? []
  })
}

/** The definition whose docstring holds the marker at this offset. */
function documentedAt(source: Source, offset: number, marker: RegExp): Span | undefined {
  const { docstring } = source.language.comments
  let node: Node | null | undefined = docstring && source.root.descendantForIndex(offset)
  for (let level = 0; node?.parent && level <= DOCSTRING_DEPTH; level++, node = node.parent)
    if (marker.test(docstring?.(node, source) ?? '')) return node
  return undefined
}

/** Whether the span lies in code that a `sourcetable-ignore` comment covers. */
export const isIgnored = (source: Source, span: Span): boolean => isCovered(source, span, ignoredIn)

/** Whether a doubt about this span is hidden, by either form of the comment. */
export const isDoubtIgnored = (source: Source, span: Span): boolean =>
  source.isIgnored(span) || isCovered(source, span, vouchedForIn)

function isCovered(source: Source, span: Span, extentsIn: (source: Source) => Extent[]): boolean {
  // Parsing comes first, since it may settle what is ignored.
  const { root } = source
  const extents = source.memo(extentsIn)
  // The root is used as the node of a file's own declaration, which outlives its only statement.
  if (extents.length === 0 || (span as Partial<Node>).id === root.id) return false
  const end = span.startIndex + source.slice(span).trimEnd().length
  return extents.some(
    ({ startIndex, endIndex, isLink }) =>
      end <= endIndex && (span.startIndex >= startIndex || (isLink && end > startIndex)),
  )
}

/**
 * The text with the ignored statements that did not parse blanked out; nothing where there are none. An indented
 * one-line member stays, since the values of the members after it may count it.
 */
export function withoutUnparsedIgnored(source: Source): string | undefined {
  let { text } = source
  for (const extent of source.memo(ignoredIn)) {
    const { endIndex, isLink } = extent
    const startIndex = codeAfter(source, extent.startIndex)
    const code = text.slice(startIndex, endIndex)
    const isStatement = indentAt(text, startIndex) === 0 || (code.trim().includes('\n') && !code.endsWith(','))
    if (isLink || !isStatement || !hasErrorIn(source.root, { startIndex, endIndex })) continue
    const blanked = text.slice(extent.startIndex, endIndex).replace(/[^\n]/g, ' ')
    text = text.slice(0, extent.startIndex) + blanked + text.slice(endIndex)
  }
  return text === source.text ? undefined : text
}

const hasErrorIn = (node: Node, span: Span): boolean =>
  node.hasError &&
  node.startIndex <= span.endIndex &&
  node.endIndex >= span.startIndex &&
  (node.isError || node.isMissing || node.children.some((child) => hasErrorIn(child, span)))

const hasIgnored = (source: Source): boolean => source.memo(ignoredIn).length > 0

/** `doc` is documentation that is not a comment, such as a docstring or Elixir's `@doc`. */
export function isMemberIgnored({ source, node, span = node, nameAt }: Member, doc = ''): boolean {
  if (MARKER.test(doc) || isIgnored(source, span)) return true
  if (!hasIgnored(source)) return false
  // A block that ends with its last statement does not own the comment after that statement.
  const trailing = source.slice(span).trim().includes('\n') ? [] : after(source, span)
  if ([...above(source, span).own, ...trailing].some((comment) => MARKER.test(source.slice(comment)))) return true
  return nameAt !== undefined && isIgnored(source, { startIndex: nameAt, endIndex: nameAt + 1 })
}
