import { indentAt, lineStart } from '../../grammars/kit/syntax/lines.js'
import type { Comment, CommentStyle, Source, Span } from '../../grammars/model/index.js'

/** A comment or an attribute: what may appear between members. */
export interface Trivium extends Span {
  kind: 'attribute' | 'plain' | 'doc' | 'docAfter' | 'heading' | 'ignored'
  /** Code appears before it on its line, or before the comment that it continues. */
  trails: boolean
  /** It trails from a line of its own, as the second line of a trailing comment does. */
  continues?: boolean
}

/**
 * Grammars hang comments on whichever node was open, so they are matched to members by position and not by the tree.
 */
export function triviaOf(source: Source): Trivium[] {
  const { text, language } = source
  const attributeNodes = language.attributes?.nodes ?? []
  const trivia: Trivium[] = []
  const inTree = () => source.root.descendantsOfType([...language.comments.nodes, ...attributeNodes])
  const nodes: (Comment & { type?: string })[] =
    language.lexer?.comments(source) ?? language.comments.arrange?.(inTree(), source) ?? inTree()
  for (const node of nodes) {
    const { startIndex } = node
    const last = trivia.at(-1)
    if (last && startIndex < last.endIndex) continue
    const written = text.slice(startIndex, node.endIndex).trimEnd()
    let before = startIndex
    while (text[before - 1] === ' ' || text[before - 1] === '\t') before--
    // The `=`, `|`, `,` or `-` that leads a line belongs to the member after the comment: `| -- about B`.
    const leads =
      /[=|,-]/.test(text[before - 1] ?? '') && /\n[ \t]*.$/.test(text.slice(Math.max(0, before - 80), before))
    trivia.push({
      startIndex,
      endIndex: startIndex + written.length,
      kind: attributeNodes.includes(node.type ?? '') ? 'attribute' : (node.kind ?? kindOf(written, language.comments)),
      trails:
        node.isBelow || (last?.endIndex === before ? last.trails : before > 0 && text[before - 1] !== '\n' && !leads),
      continues: node.isBelow,
    })
  }
  markContinuations(text, trivia)
  return trivia
}

/** The column at which an offset is shown, with a tab stop every eight. */
function shownColumn(text: string, offset: number): number {
  let column = 0
  for (let at = lineStart(text, offset); at < offset; at++) column += text[at] === '\t' ? 8 - (column % 8) : 1
  return column
}

/**
 * A comment under a trailing comment is its next line if it is aligned with it, or at least appears far to the right of
 * the code above and below. A doc comment under a plain one is never that: compilers give it to the next member.
 */
function markContinuations(text: string, trivia: Trivium[]): void {
  const margin = (offset: number) => shownColumn(text, lineStart(text, offset) + indentAt(text, offset))
  for (const [index, first] of trivia.entries()) {
    if (!first.trails || first.continues || first.kind === 'attribute') continue
    const below: Trivium[] = []
    let end = first.endIndex
    for (let next = trivia[index + 1]; next && !next.trails; next = trivia[index + 1 + below.length]) {
      if (!/^[ \t]*\n[ \t]*$/.test(text.slice(end, next.startIndex)) || next.kind === 'attribute') break
      below.push(next)
      end = next.endIndex
    }
    if (below.length === 0) continue
    while (/\s/.test(text[end] ?? '')) end++
    const indent = Math.max(margin(first.startIndex), margin(end))
    for (const comment of below) {
      const column = shownColumn(text, comment.startIndex)
      const isAligned = column === shownColumn(text, first.startIndex)
      const fits = comment.kind === 'plain' || comment.kind === first.kind || first.kind === 'docAfter'
      if (!fits || column <= indent + (isAligned ? 0 : 3)) break
      comment.trails = comment.continues = true
    }
  }
}

function kindOf(written: string, style: CommentStyle): Trivium['kind'] {
  if (style.heading?.test(written)) return 'heading'
  if (style.ignore?.test(written) || written.startsWith('#!/')) return 'ignored'
  return style.docAfter?.test(written) ? 'docAfter' : style.doc?.test(written) ? 'doc' : 'plain'
}

/** The index of the first trivium that starts at or after `offset`. */
export function firstFrom(trivia: Trivium[], offset: number): number {
  let [low, high] = [0, trivia.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if ((trivia[middle]?.startIndex ?? 0) < offset) low = middle + 1
    else high = middle
  }
  return low
}

export const hasBlankLine = (source: Source, from: number, to: number): boolean =>
  /\n[ \t]*\n/.test(source.text.slice(from, to))
