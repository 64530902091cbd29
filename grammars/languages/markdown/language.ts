import type { Node } from 'web-tree-sitter'
import type { Descriptor, Script, Source, Span } from '../../model/index.js'

/** The lines of a fence, without the `>` or the indentation that the quote or list around it puts before each. */
function linesOf(source: Source, content: Node): Span[] {
  const spans: Span[] = []
  let startIndex = content.startIndex
  for (const prefix of content.namedChildren.filter(({ type }) => type === 'block_continuation')) {
    spans.push({ startIndex, endIndex: prefix.startIndex })
    startIndex = prefix.endIndex
  }
  return [...spans, { startIndex, endIndex: content.endIndex }].filter((span) => source.slice(span) !== '')
}

function fences(source: Source): Script[] {
  return source.root.descendantsOfType('fenced_code_block').flatMap(({ namedChildren }) => {
    const info = namedChildren.find(({ type }) => type === 'info_string')
    const content = namedChildren.find(({ type }) => type === 'code_fence_content')
    // Also `rust,ignore`, `js{1,3}` and `{.python}`.
    const language = info && /[\w#+-]+/.exec(source.slice(info))?.[0]
    return language && content ? { language, spans: linesOf(source, content) } : []
  })
}

export default {
  title: 'Markdown',
  extensions: ['md', 'markdown', 'mdx'],
  grammar: 'markdown',
  comments: { nodes: [] },
  scripts: fences,
} satisfies Descriptor
