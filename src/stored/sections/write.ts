import type { RootContent } from 'mdast'
import { sliceOf } from '../../../directives/find.js'
import { writeMarkdown } from '../../render/markdown.js'
import { idAttribute } from '../../sections/sections.js'
import { asTyped, type Writing } from '../write.js'
import type { MergedSection } from './merge.js'

/** The blocks of merged sections. */
export function writeSections(sections: MergedSection[], { markdown, style }: Writing): string[] {
  /** As typed, but for the prefixes of an enclosing quote or list. */
  function typed(node: RootContent): string {
    const prefix = new RegExp(String.raw`(?:\r\n?|\n)[ \t>]{0,${(node.position?.start.column ?? 1) - 1}}`, 'g')
    return sliceOf(node, markdown).replace(prefix, '\n').trimEnd()
  }

  function writeBlocks(blocks: RootContent[]): string[] {
    const written: string[] = []
    // Ours are written together, so that two lists in a row get different bullets.
    let ours: RootContent[] = []
    const flush = () => {
      if (ours.length > 0) written.push(writeMarkdown(ours, style))
      ours = []
    }
    for (const block of blocks) {
      const own = block.position
        ? [block]
        : block.type === 'list' && block.children[0]?.position
          ? block.children
          : undefined
      if (!own) {
        ours.push(block)
        continue
      }
      // Items that the author added to our list stay in it.
      const continuesList = !block.position && ours.at(-1)?.type === 'list'
      flush()
      written.push([...(continuesList ? written.splice(-1) : []), ...own.map(typed)].join('\n'))
    }
    flush()
    return written
  }

  return sections.flatMap(({ caption, anchor, heading, blocks }) => {
    const tag =
      anchor && 'record' in anchor
        ? `<a${idAttribute({ anchor: anchor.id, heading: heading?.children ?? [] })} data-sourcetable="${anchor.record.join(' ')}"></a>`
        : anchor && typed(anchor)
    const title =
      heading && (heading.position ? heading : { ...heading, children: asTyped(heading.children, markdown) })
    return [
      ...writeBlocks(caption ? [caption] : []),
      ...(tag ? [tag] : []),
      ...writeBlocks(title ? [title] : []),
      ...writeBlocks(blocks),
    ]
  })
}
