import type { Member, Source, Span } from '../../grammars/model/index.js'
import { above, after } from './attach.js'
import { commentLines, withoutCode } from './markers.js'
import { firstFrom, hasBlankLine, type Trivium, triviaOf } from './trivia.js'

/** The standalone comment that heads each member's run. A run ends at the next one, or where its block does. */
export function sectionsOf(members: Member[]): Map<Member, string> {
  const sections = new Map<Member, string>()
  let section = ''
  let previous: Member | undefined
  let open: string[] = []
  for (const member of members) {
    const { source } = member
    const span = member.span ?? member.node
    const before = previous?.source === source ? (previous.span ?? previous.node) : undefined
    const { run, own } = above(source, span)
    const taken = new Set([...own, ...(before ? after(source, before) : [])])
    if (!before) open = []
    const passed = headingsPassed(member, before, run[0] ?? span)
    for (const heading of passed) enter(open, titleOf(source, [heading]))
    if (!before || passed.length > 0 || leavesBlock(source, before, span)) section = open.at(-1) ?? ''
    if (member.group && (!before || member.group.id !== previous?.group?.id))
      section = titleOf(source, above(source, member.group).own) ?? ''
    // What is at the very top is the file's licence or summary.
    const opensFile = run[0] !== undefined && source.text.slice(0, run[0].startIndex).trim() === ''
    const groups = groupsOf(
      source,
      run.filter((trivium) => !taken.has(trivium)),
    )
    for (const group of groups.slice(opensFile && groups[0]?.[0]?.kind !== 'heading' ? 1 : 0)) {
      const title = titleOf(source, group)
      section = group[0]?.kind === 'heading' ? enter(open, title) : (title ?? section)
    }
    sections.set(member, section)
    previous = member
  }
  return sections
}

/** Opens a titled section, or with no title closes the innermost; gives the one that is then open. */
function enter(open: string[], title: string | undefined): string {
  if (title) open.push(title)
  else open.pop()
  return open.at(-1) ?? ''
}

/** The headings in a member's block that appear above something that is not a row, such as a method among constants. */
function headingsPassed({ source, node }: Member, before: Span | undefined, next: Span): Trivium[] {
  const block = source.language.comments.heading ? node.parent : null
  if (!block) return []
  const trivia = source.memo(triviaOf)
  return trivia
    .slice(firstFrom(trivia, before?.endIndex ?? block.startIndex), firstFrom(trivia, next.startIndex))
    .filter(
      ({ kind, startIndex }) =>
        kind === 'heading' && block.descendantForIndex(startIndex, startIndex + 1)?.parent?.id === block.id,
    )
}

function groupsOf(source: Source, run: Trivium[]): Trivium[][] {
  const groups: Trivium[][] = []
  for (const comment of run.filter(({ kind }) => kind === 'plain' || kind === 'heading')) {
    const last = groups.at(-1)?.at(-1)
    const joins =
      last?.kind === 'plain' && comment.kind === 'plain' && !hasBlankLine(source, last.endIndex, comment.startIndex)
    if (joins) groups.at(-1)?.push(comment)
    else groups.push([comment])
  }
  return groups
}

/** Empty for a heading that only closes a section; nothing for a comment that is not a heading. */
function titleOf(source: Source, group: Trivium[]): string | undefined {
  const [first] = group
  if (first?.kind === 'heading') return source.language.comments.heading?.exec(source.slice(first))?.[1]?.trim() ?? ''
  const title = withoutCode(commentLines(source, group), source.language.comments)
    .join('\n')
    .trim()
    .split(/\n\s*\n/)[0]
  return title && !/^(?:(?:TODO|FIXME|XXX)\b|Deprecated:)/.test(title) ? title.replace(/\s+/g, ' ') : undefined
}

function leavesBlock(source: Source, before: Span, span: Span): boolean {
  const trivia = source.memo(triviaOf)
  let code = ''
  let from = before.endIndex
  for (const { startIndex, endIndex } of trivia.slice(firstFrom(trivia, from), firstFrom(trivia, span.startIndex))) {
    code += source.text.slice(from, startIndex)
    from = endIndex
  }
  return /[{}]|^\s*\)/m.test(code + source.text.slice(from, span.startIndex))
}
