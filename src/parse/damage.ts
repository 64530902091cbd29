import type { Node } from 'web-tree-sitter'
import { lineEnd, lineStart } from '../../grammars/kit/syntax/lines.js'
import type { Source, Span } from '../../grammars/model/index.js'

/** A place where the source did not parse, or where it breaks a rule that the grammar does not check. */
export interface Damage extends Span {
  node: Node
  /** The text that the parser may have misread because of it. */
  reach: string
  /** A bracket, quote or block is left open or ends early, so what follows may be in the wrong place. */
  shifts: boolean
  /** For a rule that the grammar does not check: what is wrong with the text, as in `is indented wrongly`. */
  flaw?: string
}

/** In the order of the file, without what `sourcetable-ignore` covers. */
export function damageIn(source: Source): Damage[] {
  const { text, root } = source
  const found = (source.language.flaws?.(source) ?? []).map(
    (flaw): Damage => ({
      ...flaw,
      node: root.descendantForIndex(flaw.startIndex) ?? root,
      shifts: true,
      reach: text.slice(lineStart(text, flaw.startIndex)),
    }),
  )
  const pending = root.hasError ? [root] : []
  for (let node = pending.pop(); node; node = pending.pop()) {
    const inner = node.isError ? [] : node.children.filter(({ hasError }) => hasError)
    for (const child of inner) pending.push(child)
    if (inner.length > 0 || source.language.isValidDespiteError?.(node)) continue
    const { startIndex, endIndex } = node
    const shifts = node.isMissing && /^(?:[)\]}"'`]|end)$/.test(node.type)
    const from = shifts ? ownerOf(node).startIndex : lineStart(text, startIndex)
    found.push({ node, startIndex, endIndex, shifts, reach: text.slice(from, lineEnd(text, endIndex)) })
  }
  return found.filter((damage) => !isIgnored(source, damage)).sort((a, b) => a.startIndex - b.startIndex)
}

/** A missing token has no text of its own, and belongs to what is before it. HCL wraps its `}` in a node as empty. */
function ownerOf(missing: Node): Node {
  let owner = missing
  while (owner.parent && owner.startIndex === missing.startIndex) owner = owner.parent
  return owner
}

const isIgnored = (source: Source, { startIndex, endIndex, node }: Damage) =>
  source.isIgnored(node.isMissing ? ownerOf(node) : { startIndex, endIndex })
