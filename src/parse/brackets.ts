/**
 * Distinguishes broken code from valid code that the grammar lacks: only broken code has brackets that do not pair up.
 */
import type { Node } from 'web-tree-sitter'
import { indentAt, lineStart } from '../../grammars/kit/syntax/lines.js'
import type { Source, Span } from '../../grammars/model/index.js'

const PAIRS = ['()', '[]', '{}']

export interface Unpaired extends Span {
  isOpen: boolean
}

/** The offsets of the brackets that are tokens. `into` says which nodes to look inside. */
function bracketsIn({ root, text }: Source, into: (node: Node) => boolean): number[] {
  const offsets: number[] = []
  const pending = [root]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.childCount > 0) {
      if (into(node)) for (const child of node.children.toReversed()) pending.push(child)
    } else if (!node.isNamed || node.isError) {
      for (const { index } of text.slice(node.startIndex, node.endIndex).matchAll(/[()[\]{}]/g))
        offsets.push(node.startIndex + index)
    }
  }
  return offsets
}

const surplus = (characters: Iterable<string | undefined>, [open, close]: string) => {
  let count = 0
  for (const character of characters) count += character === open ? 1 : character === close ? -1 : 0
  return count
}

/** The bracket that most likely has no partner. */
export function unpairedBracket(source: Source): Unpaired | undefined {
  const { text, root, language } = source
  const tokens = language.lexer && (language.lexer.brackets?.(source) ?? [])
  if (!tokens && !root.hasError) return undefined
  // Whatever parsed is balanced. Near an error a string may be taken for code, so the plain text must agree.
  const loose = (tokens ?? bracketsIn(source, ({ hasError }) => hasError)).map((at) => text[at])
  const pair = PAIRS.find((candidate) => surplus(loose, candidate) !== 0 && surplus(text, candidate) !== 0)
  if (!pair) return undefined
  const isOpen = surplus(loose, pair) > 0
  const all = tokens ?? bracketsIn(source, () => true)
  const startIndex = culprit(text, all, pair, isOpen)
  return startIndex === undefined ? undefined : { startIndex, endIndex: startIndex + 1, isOpen }
}

/** Counting alone blames the outermost bracket. The first pair that is indented unevenly is the better guess. */
function culprit(text: string, offsets: number[], [open, close]: string, isOpen: boolean): number | undefined {
  const stack: number[] = []
  let uneven: number | undefined
  for (const at of offsets) {
    if (text[at] === open) stack.push(at)
    if (text[at] !== close) continue
    const opener = stack.pop()
    if (opener === undefined) return isOpen ? undefined : (uneven ?? at)
    const indent = indentAt(text, at)
    const startsLine = lineStart(text, at) + indent === at
    if (isOpen && startsLine && indent < indentAt(text, opener)) uneven ??= opener
    if (!isOpen && close === '}' && indent > indentAt(text, opener)) uneven ??= at
  }
  return uneven ?? stack.at(-1)
}
