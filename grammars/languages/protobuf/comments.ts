import type { Node } from 'web-tree-sitter'
import { indentAt, lineStart } from '../../kit/syntax/lines.js'
import type { Comment, Source } from '../../model/index.js'

const markerOf = (text: string) => /^\/[/*]+/.exec(text)?.[0] ?? ''

/** protoc joins standalone line comments on adjacent lines into one comment. */
function groupsOf(nodes: Node[], { text }: Source): Node[][] {
  const isLine = ({ startIndex }: Node) =>
    text.startsWith('//', startIndex) && lineStart(text, startIndex) + indentAt(text, startIndex) === startIndex
  const groups: Node[][] = []
  for (const node of nodes) {
    const last = groups.at(-1)?.at(-1)
    const joins = last && isLine(last) && isLine(node) && /^\n[ \t]*$/.test(text.slice(last.endIndex, node.startIndex))
    if (joins) groups.at(-1)?.push(node)
    else groups.push([node])
  }
  return groups
}

/**
 * As in protoc, a comment on the line below a field is that field's, unless it touches the next one. As in
 * protoc-gen-doc, a comment that starts with `@exclude` is left out, up to a line with another marker.
 */
export function arrangeComments(nodes: Node[], source: Source): Comment[] {
  const { text } = source
  const ends = new Set(nodes.map(({ endIndex }) => endIndex))
  return groupsOf(nodes, source).flatMap((group) => {
    const [start, end] = [group[0]?.startIndex ?? 0, group.at(-1)?.endIndex ?? 0]
    const lineAbove = lineStart(text, start) - 1
    const follows = !ends.has(lineAbove) && /;[ \t]*\n[ \t]*$/.test(text.slice(Math.max(0, start - 200), start))
    const isBelow = follows && /^[ \t]*(?:\n[ \t]*(?:\n|\}|$)|$)/.test(text.slice(end, end + 200))
    let excluded: string | undefined
    return group.map((node): Comment => {
      const written = source.slice(node)
      if (/^\/[/*]+[\s*]*@exclude\b/.test(written)) excluded = markerOf(written)
      else if (excluded !== markerOf(written)) excluded = undefined
      return { startIndex: node.startIndex, endIndex: node.endIndex, isBelow, kind: excluded ? 'ignored' : undefined }
    })
  })
}
