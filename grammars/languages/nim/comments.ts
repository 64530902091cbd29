import type { Node } from 'web-tree-sitter'
import type { Comment, Source } from '../../model/index.js'

/** A plain comment below a line, indented deeper than the code on both sides, belongs to that line. */
export function arrange(nodes: Node[], { text }: Source): Comment[] {
  const indentAt = (offset: number) => {
    const start = text.lastIndexOf('\n', offset) + 1
    return text.slice(start, offset + 1).search(/\S/)
  }
  const runs: Node[][] = []
  for (const node of nodes) {
    const last = runs.at(-1)?.at(-1)
    if (last && text.slice(last.endIndex, node.startIndex).trim() === '') runs.at(-1)?.push(node)
    else runs.push([node])
  }
  return runs.flatMap((run) => {
    let before = (run[0]?.startIndex ?? 0) - 1
    let after = run.at(-1)?.endIndex ?? 0
    while (/\s/.test(text[before] ?? '')) before--
    while (/\s/.test(text[after] ?? '')) after++
    const deepest = before < 0 ? Number.POSITIVE_INFINITY : Math.max(indentAt(before), indentAt(after))
    const row = run[0]?.startPosition.row ?? 0
    const isAdjacent = /^[ \t]*\n[ \t]*$/.test(text.slice(before + 1, run[0]?.startIndex))
    return run.map(({ startIndex, endIndex, startPosition }, index): Comment => {
      const hangs = isAdjacent && startPosition.row === row + index && startPosition.column > deepest
      return { startIndex, endIndex, kind: hangs ? 'docAfter' : undefined }
    })
  })
}

/** The grammar counts the comments after a block as part of it. */
export function endOfCode(node: Node): number {
  const last = node.children.findLast(
    ({ type, startIndex, endIndex }) => !type.includes('comment') && endIndex > startIndex,
  )
  return last && !node.type.includes('string') ? endOfCode(last) : node.endIndex
}
