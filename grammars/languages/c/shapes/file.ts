// A C or C++ file as fragments, read from its tokens before preprocessing. The branches of an `#if` are all there, and
// each `#define` appears as a function or a constant.

import { fragment, grouped, type Piece } from '../../../kit/shapes/tokens.js'
import type { Fragment, Source } from '../../../model/index.js'
import { macrosNamed } from '../preprocessor/builds.js'
import { type Macro, scanOf } from '../preprocessor/scan.js'
import { closing, nesting, splitAt, type Token } from '../preprocessor/tokens.js'
import { withBalancedBranches } from '../syntax/stream.js'
import { Statements } from './statements.js'

const piecesOf = (tokens: Token[]): Piece[] =>
  grouped(
    tokens.map(({ text, kind, startIndex, endIndex }) => ({
      text,
      startIndex,
      endIndex,
      kind: kind === 'word' || kind === 'mark' ? kind : 'literal',
    })),
  )

function definition({ name, parameters, body, span }: Macro, source: Source): Fragment {
  const target = fragment([name], [], { kind: 'name', path: [name.text] })
  const statements = new Statements(piecesOf(body), true).all()
  const value = statements.length === 1 ? statements[0] : undefined
  if (!parameters) {
    const made = fragment([span], [target, ...statements])
    return Object.assign(made, {
      shape: { kind: 'slots', slots: [{ whole: made, target, value, how: 'declares', frozen: true }] },
    })
  }
  const head = source.text.slice(name.endIndex, body[0]?.startIndex ?? span.endIndex)
  const slots = Array.from(head.matchAll(/\w+|\.\.\./g), ({ 0: word, index }) => {
    const startIndex = name.endIndex + index
    const whole = fragment([{ startIndex, endIndex: startIndex + word.length }], [], { kind: 'name', path: [word] })
    return { whole, target: whole, how: 'declares' as const, rest: word === '...' ? ('list' as const) : undefined }
  })
  return fragment([span], [target, ...slots.map(({ whole }) => whole), ...statements], {
    kind: 'function',
    name: target,
    parameters: slots,
    result: value,
  })
}

/** Puts a `#define` among the fragments that appear around it. */
function insert(outer: Fragment, made: Fragment): void {
  const at = outer.children.findLastIndex(({ startIndex }) => startIndex < made.startIndex)
  const before = outer.children[at]
  if (before && before.endIndex > made.startIndex) insert(before, made)
  else outer.children.splice(at + 1, 0, Object.assign(made, { parent: outer }))
}

/** An element that is a macro for several, as `COLORS(NAME)` is, counts as a spread. So does an `#include`. */
function markExpansions(holder: Fragment, source: Source): void {
  const { shape, children } = holder
  if (shape?.kind === 'list' || shape?.kind === 'map') {
    for (const { 0: line, index } of source.slice(holder).matchAll(/(?<=^[ \t]*)#[ \t]*include\b.*/gm)) {
      const startIndex = holder.startIndex + index
      const whole = fragment([{ startIndex, endIndex: startIndex + line.length }])
      shape.items.push({ whole, value: whole, spread: shape.kind })
    }
  }
  for (const item of shape?.kind === 'list' || shape?.kind === 'map' ? shape.items : []) {
    const name = /^[A-Z][A-Z\d_]*(?=\s*\()/.exec(source.slice(item.whole))?.[0]
    const isSeveral = ({ body, parameters = [] }: Macro) =>
      splitAt(body, ',').filter(({ length }) => length > 0).length > 1 ||
      body.some(({ text }, at) => parameters.includes(text) && body[at + 1]?.text === '(')
    if (name && macrosNamed(source, name).some(isSeveral)) item.spread = 'list'
  }
  for (const child of children) markExpansions(child, source)
}

/** The branches of an `#if` that open the same bracket as an earlier one, each without its unmatched brackets. */
function branchesLeftOut(code: Token[], read: Set<Token>): Token[][] {
  const runs: Token[][] = []
  for (const [at, token] of code.entries()) {
    if (read.has(token)) continue
    if (at === 0 || read.has(code[at - 1] as Token)) runs.push([])
    runs.at(-1)?.push(token)
  }
  return runs.map((tokens) => tokens.filter((token, at) => nesting(token) <= 0 || closing(tokens, at) < tokens.length))
}

export function parseFile(source: Source): Fragment {
  const { code, definitions } = source.memo(scanOf)
  const balanced = withBalancedBranches(code)
  const statements = new Statements(piecesOf(balanced), false).all()
  const root = fragment([{ startIndex: 0, endIndex: source.text.length }], statements, { kind: 'block' })
  for (const { macro } of definitions) if (macro) insert(root, definition(macro, source))
  for (const tokens of balanced.length < code.length ? branchesLeftOut(code, new Set(balanced)) : [])
    for (const made of new Statements(piecesOf(tokens), true).all()) insert(root, made)
  markExpansions(root, source)
  return root
}
