import type { PhrasingContent } from 'mdast'
import { splitName } from '../../grammars/kit/names/qualified.js'
import type { Inline } from '../../grammars/model/index.js'
import type { Row } from './row.js'

/** Turns a cell into mdast, linking each mention of a member that has a row with an anchor. */
export function createCellWriter(
  anchors: Map<Row, string | undefined>,
): (nodes: Inline[], row: Row) => PhrasingContent[] {
  const byName = new Map<string, string>()
  for (const [{ declaration, member }, anchor] of anchors)
    if (anchor) byName.set(`${declaration.name}\n${member.name}`, anchor)

  function anchorOf(target: string, { declaration }: Row): string | undefined {
    const [name, holder] = splitName(target).reverse()
    return byName.get(`${holder === undefined || /^(?:self|this)$/i.test(holder) ? declaration.name : holder}\n${name}`)
  }

  function write(nodes: Inline[], row: Row, inLink = false): PhrasingContent[] {
    return nodes.flatMap((node): PhrasingContent[] => {
      if (!('children' in node)) return [{ ...node }]
      if (node.type !== 'link' && node.type !== 'reference')
        return [{ type: node.type, children: write(node.children, row, inLink) }]
      const anchor = node.type === 'reference' && anchorOf(node.target, row)
      const url = node.type === 'link' ? node.url : anchor && `#${anchor}`
      return url && !inLink
        ? [{ type: 'link', url, children: write(node.children, row, true) }]
        : write(node.children, row, inLink)
    })
  }
  return write
}
