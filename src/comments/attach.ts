import { readAttributes } from '../../grammars/kit/syntax/arguments.js'
import type { Attribute, Source, Span } from '../../grammars/model/index.js'
import { commentLines, withoutCode } from './markers.js'
import { firstFrom, hasBlankLine, type Trivium, triviaOf } from './trivia.js'

/** What may appear between a comment and its member: space, a macro's `\`, the `|`, `=` or `,` of an alternative. */
const LEAD = /^\s*(?:[|=,\\]\s*)?$/
const TRAIL = /^[ \t]*[,;|]?[ \t]*$/

const columnOf = ({ text }: Source, { startIndex }: Span) => startIndex - text.lastIndexOf('\n', startIndex - 1)

export interface Above {
  /** All comments and attributes between the code before and the member's own first word. */
  run: Trivium[]
  /** The comments among them that describe the member. */
  own: Trivium[]
}

export function above(source: Source, node: Span): Above {
  const trivia = source.memo(triviaOf)
  const first = firstFrom(trivia, node.startIndex)
  const run: Trivium[] = []
  let start = node.startIndex
  for (let index = first - 1, next = trivia[index]; next; next = trivia[--index]) {
    // `A, // about A` belongs to A, but `{ /** about B */ B }` to B.
    const isOthers = next.continues || (next.trails && next.kind !== 'attribute' && next.kind !== 'doc')
    if (isOthers || next.kind === 'docAfter' || !LEAD.test(source.text.slice(next.endIndex, start))) break
    if (
      next.trails &&
      next.kind === 'doc' &&
      source.text.slice(next.endIndex, start).search(/[\n,]/) >= 0 &&
      followsMember(source, next)
    )
      break
    if (source.language.comments.offside && columnOf(source, next) > columnOf(source, node)) break
    run.push(next)
    start = next.startIndex
  }
  run.reverse()
  // Some grammars put attributes, and the comments among them, inside the member.
  let end = node.startIndex
  for (let index = first, next = trivia[index]; next && next.endIndex < node.endIndex; next = trivia[++index]) {
    if (source.text.slice(end, next.startIndex).trim()) break
    run.push(next)
    end = next.endIndex
  }
  return { run, own: ownComments(source, run, Math.max(end, node.startIndex)) }
}

const followsMember = (source: Source, comment: Trivium) =>
  !/[{(=]\s*$/.test(source.text.slice(Math.max(0, comment.startIndex - 80), comment.startIndex))

function ownComments(source: Source, run: Trivium[], memberStart: number): Trivium[] {
  const adjacentFrom =
    run.findLastIndex(
      ({ endIndex, kind }, index) =>
        kind === 'heading' || hasBlankLine(source, endIndex, run[index + 1]?.startIndex ?? memberStart),
    ) + 1
  const adjacent = run.slice(adjacentFrom)
  // A doc comment reaches across blank lines, unless it opens the file: then it is about the file.
  const opensFile = run[0] !== undefined && source.text.slice(0, run[0].startIndex).trim() === ''
  const docs = (opensFile || adjacent.some(({ kind }) => kind === 'doc') ? adjacent : run).filter(
    ({ kind }) => kind === 'doc',
  )
  const last = docs.at(-1)
  if (!last) return adjacent.filter(({ kind }) => kind === 'plain')
  return source.language.comments.block?.some(([open]) => source.text.startsWith(open, last.startIndex)) ? [last] : docs
}

/** The comment on the member's last line, with the lines aligned under it; or the comments that point back at it. */
export function after(source: Source, node: Span): Trivium[] {
  const trivia = source.memo(triviaOf)
  let index = firstFrom(trivia, node.endIndex)
  let end = node.endIndex
  // Some grammars count the comment, or the line end, as part of the member.
  while (/\s/.test(source.text[end - 1] ?? '')) end--
  const inner = trivia[index - 1]
  if (inner?.trails && inner.endIndex === end && inner.startIndex > node.startIndex)
    end = trivia[--index]?.startIndex ?? end

  const found: Trivium[] = []
  for (
    let next = trivia[index];
    next && !['attribute', 'ignored', 'heading'].includes(next.kind);
    next = trivia[++index]
  ) {
    const gap = source.text.slice(end, next.startIndex)
    const pointsBack = next.kind === 'docAfter' && /^\s*[,;]?\s*$/.test(gap)
    const isUnder = found[0] !== undefined && !found[0].trails && columnOf(source, next) === columnOf(source, found[0])
    const continues = (next.continues || isUnder) && /^[ \t]*\n[ \t]*$/.test(gap)
    const leadsNext =
      /^[ \t]*[^\s,;|)}/#]/.test(source.text.slice(next.endIndex, next.endIndex + 80)) && gap.trim() !== ''
    if (!pointsBack && !continues && (!TRAIL.test(gap) || leadsNext)) break
    found.push(next)
    end = next.endIndex
  }
  return found
}

/** The doc comment, else the plain comment above, else the one trailing on the line. */
export function commentOn(source: Source, node: Span): string {
  const { own } = above(source, node)
  const join = (lines: string[]) => lines.join('\n').replace(/^\n+/, '').trimEnd()
  if (own[0]?.kind === 'doc') return join(commentLines(source, own))
  const trailing = after(source, node)
  const plain =
    trailing[0]?.kind === 'docAfter' ? '' : join(withoutCode(commentLines(source, own), source.language.comments))
  return plain || join(commentLines(source, trailing))
}

const hasAttributes = (source: Source) => source.memo(triviaOf).some(({ kind }) => kind === 'attribute')

export function attributesOf(source: Source, node: Span, nameAt = node.startIndex): Attribute[] {
  if (!source.language.attributes || !source.memo(hasAttributes)) return []
  const trivia = source.memo(triviaOf)
  const inside = trivia.slice(firstFrom(trivia, node.startIndex), firstFrom(trivia, nameAt))
  const read = source.language.attributes.read ?? readAttributes
  return [...new Set([...above(source, node).run, ...inside])].flatMap((trivium) =>
    trivium.kind === 'attribute' ? read(source.slice(trivium)) : [],
  )
}
