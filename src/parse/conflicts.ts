import type { Node } from 'web-tree-sitter'
import type { Source, Span } from '../../grammars/model/index.js'
import type { ParsedSource } from './source.js'

/** Git writes longer markers for a conflict inside a conflict, and where `conflict-marker-size` is set. */
const MARKER = /^(?:<{7}|(?:<{7,}|>{7,}) .*|={7})$/gm
/** The node types whose content is not code, in any of the grammars. */
const NOT_CODE =
  /comment|string|heredoc|nowdoc|(?:^|_)text|block_scalar|quote|^pod|data_section|code_block|uninterpreted|sigil|charlist|haddock|regex|^literal$/

/**
 * The first marker of a merge conflict, outside strings and comments. Several grammars read one as shifts and
 * comparisons, or as a here-document, and report no error.
 */
export function conflictIn(source: Source): Span | undefined {
  const { text, language } = source
  if (!text.includes('=======') && !text.includes('<<<<<<<') && !text.includes('>>>>>>>')) return undefined
  for (const { 0: marker, index } of text.matchAll(MARKER)) {
    // In markup, a line of `=` underlines a heading.
    if (marker.startsWith('=') && !language.readers) continue
    if (!isQuoted(source, index)) return { startIndex: index, endIndex: index + marker.length }
  }
  return undefined
}

function isQuoted(source: Source, offset: number): boolean {
  const holds = ({ startIndex, endIndex }: Span) => startIndex < offset && offset < endIndex
  if (source.language.lexer?.comments(source).some(holds)) return true
  for (
    let node: Node | null = (source as ParsedSource).tree.root.descendantForIndex(offset, offset + 1);
    node;
    node = node.parent
  ) {
    // A here-document's body starts with its first line.
    const starts = holds(node) || /^(?:heredoc|nowdoc)_body$|^code_fence_content$/.test(node.type)
    if (starts && NOT_CODE.test(node.type) && !node.hasError) return true
  }
  return false
}
