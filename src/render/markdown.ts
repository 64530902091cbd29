import type { RootContent } from 'mdast'
import { gfmStrikethroughToMarkdown } from 'mdast-util-gfm-strikethrough'
import { gfmTableToMarkdown } from 'mdast-util-gfm-table'
import { defaultHandlers, type Options, toMarkdown } from 'mdast-util-to-markdown'

/** What a markdown serialiser needs for the nodes that we emit. */
export const toMarkdownExtension = (): Options => ({
  extensions: [gfmTableToMarkdown({ tablePipeAlign: false }), gfmStrikethroughToMarkdown()],
  handlers: {
    // A cell is one line, so the usual handler would give a space.
    break: (node, parent, state, info) =>
      state.stack.includes('tableCell') ? '<br>' : defaultHandlers.break(node, parent, state, info),
  },
})

/** Blocks, or the phrasing of one paragraph, without a final line end. */
export function writeMarkdown(nodes: RootContent[]): string {
  return toMarkdown({ type: 'root', children: nodes }, { bullet: '-', extensions: [toMarkdownExtension()] }).replace(
    /\n$/,
    '',
  )
}
