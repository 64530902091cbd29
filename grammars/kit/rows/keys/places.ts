import type { Member, Source, Span } from '../../../model/index.js'
import type { Entry } from './data.js'

const hasComments = ({ text, language: { comments } }: Source) =>
  [...(comments.line ?? []), ...(comments.block ?? []).map(([open]) => open)].some((marker) => text.includes(marker))

/** The span around which to look for an entry's comments. The comment in `ports = [ # Open.` trails the first line. */
export function headOf(source: Source, { node, span }: Entry): Span {
  if (span) return span
  if (node.startPosition.row === node.endPosition.row || !source.memo(hasComments)) return node
  const lineEnd = source.text.indexOf('\n', node.startIndex)
  const last = node.descendantForIndex(lineEnd - 1, lineEnd)
  return last?.type === 'comment' ? { startIndex: node.startIndex, endIndex: last.startIndex } : node
}

/** The section heading, a standalone comment, that each entry of a table falls under. */
export function sectionsAmong(source: Source, entries: Entry[]): (string | undefined)[] {
  if (!source.memo(hasComments)) return []
  const members = entries.map(({ node, span }): Member => {
    const { startIndex } = span ?? node
    return { name: '', source, node, span: { startIndex, endIndex: node.endIndex } }
  })
  const sections = source.sections(members)
  return members.map((member) => sections.get(member))
}
