import type { MarkdownIt, StateBlock, StateCore, StateInline, Token } from 'markdown-it'
import { findRequests, mayHoldRequest } from '../../../directives/find.js'
import type { Written } from '../../../directives/written.js'
import { parsePage } from '../../../src/markdown/parse-page.js'

/** A request's token has this type, and its `meta.written` says what was asked for. */
const REQUEST = 'sourcetable'

export const requestOf = (token: Token): Written | undefined =>
  token.type === REQUEST ? (token.meta?.written as Written) : undefined

/** The text that these tokens were parsed from, if it may hold a request. */
export const pageTextOf = (tokens: Token[]): string | undefined => tokens[0]?.meta?.sourcetableText as string

/** Makes tokens of the requests, and answers none: hosts also parse pages only to look at their headings. */
export function addRequestSyntax(md: MarkdownIt): void {
  md.block.ruler.after('fence', 'sourcetable', leafRule, { alt: ['paragraph', 'reference', 'blockquote', 'list'] })
  md.inline.ruler.after('text', 'sourcevalue', inlineRule)
  md.core.ruler.after('inline', 'sourcetable', placeRequests)
}

/** The directive at the start of `text`, by the parser that reads it on every other host. */
function directiveAt(text: string, opening: string) {
  if (!/^[[{]/.test(text.slice(opening.length))) return undefined
  const written = findRequests(parsePage(text), text)[0]?.written
  return written && written.kind !== 'fence' && written.line === 1 && written.column === 1 ? written : undefined
}

function leafRule(state: StateBlock, line: number, _end: number, silent: boolean): boolean {
  const start = (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0)
  if (state.src[start] !== ':') return false
  if (!state.src.startsWith('::sourcetable', start) || (state.sCount[line] ?? 0) - state.blkIndent >= 4) return false
  const written = directiveAt(state.src.slice(start, state.eMarks[line]), '::sourcetable')
  if (!written || silent) return Boolean(written)
  Object.assign(state.push(REQUEST, '', 0), { map: [line, line + 1], meta: { written } })
  state.line = line + 1
  return true
}

function inlineRule(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== ':') return false
  if (!state.src.startsWith(':sourcevalue', state.pos) || state.src[state.pos - 1] === ':') return false
  const written = directiveAt(state.src.slice(state.pos, state.posMax), ':sourcevalue')
  if (!written?.text) return false
  if (!silent) {
    const linesAbove = state.src.slice(0, state.pos).split('\n').length - 1
    state.push(REQUEST, '', 0).meta = { written, linesAbove }
  }
  state.pos += written.text.length
  return true
}

/** Tokens know at most their block's first line, so each request is looked up in the text. */
function placeRequests({ src, tokens }: StateCore): void {
  if (!tokens[0] || !mayHoldRequest(src)) return
  tokens[0].meta = { ...tokens[0].meta, sourcetableText: src }
  const lines = src.split('\n')
  let last = { line: 0, column: 0 }

  function place(token: Token, written: Omit<Written, 'line' | 'column'>, index: number, opening: string): void {
    const line = index + 1
    const at = lines[index]?.indexOf(opening, last.line === line ? last.column : 0) ?? 0
    last = { line, column: Math.max(at, 0) + 1 }
    Object.assign(token, { type: REQUEST, meta: { ...token.meta, written: { ...written, ...last } } })
  }

  // A table cell has no line of its own, but its row does.
  let blockLine = 0
  for (const token of tokens) {
    blockLine = token.map?.[0] ?? blockLine
    if (token.type === 'fence' && /^\s*sourcetable(?:\s|$)/i.test(token.info)) {
      const fence = { kind: 'fence' as const, body: token.content, meta: token.info.trim().replace(/^\S+\s*/, '') }
      place(token, fence, blockLine, token.markup)
      continue
    }
    for (const part of token.children ?? [token]) {
      const written = requestOf(part)
      const opening = written?.kind === 'inline' ? ':sourcevalue' : '::sourcetable'
      if (written) place(part, written, blockLine + Number(part.meta?.linesAbove ?? 0), opening)
    }
  }
}
