/**
 * A comment that holds `sourcetable-ignore` covers one stretch of code: the statement, member or declaration that it
 * stands above or trails. Whatever lies inside that stretch is ignored, be it a row, a doubt or a syntax error.
 */
import type { Node } from 'web-tree-sitter'
import type { Member, Source, Span } from '../../grammars/model/index.js'
import { above, after } from './attach.js'
import { type Extent, extentAfter, extentBefore } from './extent.js'
import { firstFrom, triviaOf } from './trivia.js'

const MARKER = /\bsourcetable-ignore\b/
/** From a docstring's text up to what it documents: the string, its statement, the body, the definition. */
const DOCSTRING_DEPTH = 5

function ignoredIn(source: Source): Extent[] {
  if (!source.text.includes('sourcetable-ignore')) return []
  const trivia = source.memo(triviaOf)
  return [...source.text.matchAll(new RegExp(MARKER, 'g'))].flatMap(({ index }) => {
    const at = firstFrom(trivia, index + 1) - 1
    const comment = trivia[at]
    if (!comment || comment.endIndex <= index) return documentedAt(source, index) ?? []
    if (comment.kind === 'attribute') return []
    return extentBefore(source, at) ?? extentAfter(source, at) ?? []
  })
}

/** The definition whose docstring holds the marker at this offset. */
function documentedAt(source: Source, offset: number): Span | undefined {
  const { docstring } = source.language.comments
  let node: Node | null | undefined = docstring && source.root.descendantForIndex(offset)
  for (let level = 0; node?.parent && level <= DOCSTRING_DEPTH; level++, node = node.parent)
    if (MARKER.test(docstring?.(node, source) ?? '')) return node
  return undefined
}

/** Whether the span lies in code that a `sourcetable-ignore` comment covers. */
export function isIgnored(source: Source, span: Span): boolean {
  const extents = source.memo(ignoredIn)
  // The root stands in for the node of a file's own declaration, which outlives its only statement.
  if (extents.length === 0 || (span as Partial<Node>).id === source.root.id) return false
  const end = span.startIndex + source.slice(span).trimEnd().length
  return extents.some(
    ({ startIndex, endIndex, isLink }) =>
      end <= endIndex && (span.startIndex >= startIndex || (isLink && end > startIndex)),
  )
}

const hasIgnored = (source: Source): boolean => source.memo(ignoredIn).length > 0

/** `doc` is documentation that is no comment, such as a docstring or Elixir's `@doc`. */
export function isMemberIgnored({ source, node, span = node, nameAt }: Member, doc = ''): boolean {
  if (MARKER.test(doc) || isIgnored(source, span)) return true
  if (!hasIgnored(source)) return false
  // A block that ends with its last statement does not own the comment after that statement.
  const trailing = source.slice(span).trim().includes('\n') ? [] : after(source, span)
  if ([...above(source, span).own, ...trailing].some((comment) => MARKER.test(source.slice(comment)))) return true
  return nameAt !== undefined && isIgnored(source, { startIndex: nameAt, endIndex: nameAt + 1 })
}
