// A pattern and a source are compared as tokens, so that layout and comments don't matter and a pattern need not be a
// whole statement. Both are split by the same rule: a word, a string, or one mark.
import type { Node } from 'web-tree-sitter'
import type { Span } from '../../grammars/model/index.js'
import type { ParsedSource } from '../parse/source.js'

export interface Token extends Span {
  /** A string's has double quotes, whichever it was written with. */
  text: string
  /** The index after the last token of each node that starts here, shortest first. */
  ends: number[]
}

const TOKEN = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[\p{L}\p{N}_$]+|\S/gu
/** In a source the grammar says what is a string, and PHP's gives `$` a node of its own. */
const PLAIN_TOKEN = /[\p{L}\p{N}_]+|\S/gu
const STRING = /(?:^|_)(?:string|char(?:acter)?_literal|rune_literal|heredoc|regex)(?:_|$)/

const withDoubleQuotes = (text: string) => text.replace(/^'(.*)'$/s, '"$1"')

/** A hole stays one token. PHP's `$this` is none. */
export const splitPattern = (pattern: string): string[] =>
  (pattern.match(TOKEN) ?? []).flatMap((token) =>
    /^(?:["']|\$(?!this$))/.test(token) ? withDoubleQuotes(token) : (token.match(PLAIN_TOKEN) ?? []),
  )

export function tokensOf(source: ParsedSource): Token[] {
  const { text, root } = source.tree
  const tokens: Token[] = []
  let from = 0
  // A grammar need not give a node to every mark, so what lies between two nodes is split too.
  const splitUpTo = (end: number) => {
    for (const { 0: found, index } of text.slice(from, end).matchAll(PLAIN_TOKEN))
      tokens.push({ text: found, startIndex: from + index, endIndex: from + index + found.length, ends: [] })
    from = Math.max(from, end)
  }
  function visit(node: Node): void {
    const { type, startIndex, endIndex, isNamed } = node
    splitUpTo(startIndex)
    const first = tokens.length
    if (type.includes('comment') || type === 'line_continuation') from = endIndex
    else if (isNamed && STRING.test(type)) {
      tokens.push({ text: withDoubleQuotes(text.slice(startIndex, endIndex)), startIndex, endIndex, ends: [] })
      from = endIndex
    } else for (const child of node.children) visit(child)
    splitUpTo(endIndex)
    const ends = tokens[first]?.ends
    if (isNamed && ends && ends.at(-1) !== tokens.length) ends.push(tokens.length)
  }
  visit(root)
  return tokens
}
