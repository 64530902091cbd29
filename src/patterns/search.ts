import type { Gap, Span } from '../../grammars/model/index.js'
import { string } from '../../grammars/model/values.js'
import type { ParsedSource } from '../parse/source.js'
import { calleesNamed } from '../shapes/callees.js'
import { unparsedWords } from '../shapes/mentions.js'
import { composed, gapAt } from '../shapes/operand.js'
import { Search } from '../shapes/search.js'
import type { Use } from '../shapes/subject.js'
import { contains, enclosing, Term } from '../shapes/terms.js'
import { literalOf, type Match, matchesIn, type Piece, readPattern } from './match.js'
import { tokensOf } from './tokens.js'

/** With no escape or interpolation, it means the same in a language whose evaluator reads only numbers, as Bash's does. */
const PLAIN_STRING = /^"([^"\\$#@%{`]+)"$/
const WORD = /^[\p{L}_][\p{L}\p{N}_]*$/u

/** The places where a pattern fits, as uses whose arguments are its holes. `holes` are their names. */
export function searchPattern(sources: ParsedSource[], pattern: string): { uses: Use[]; gaps: Gap[]; holes: string[] } {
  const pieces = readPattern(pattern)
  const words = pieces.map(literalOf).filter((literal) => WORD.test(literal))
  const callee = calleeOf(pieces)
  const calls =
    callee &&
    new Search(
      sources.filter(({ language }) => language.shapes),
      calleesNamed([callee.join('.')]),
    )
  const callsIn = new Map<unknown, Term[]>()
  for (const { term } of calls?.uses ?? []) if (!callsIn.get(term.source)?.push(term)) callsIn.set(term.source, [term])
  const gaps = [...(calls?.gaps ?? [])]

  const uses = sources.flatMap((source) => {
    const holdsWords = words.every((word) => source.text.includes(word))
    const found = holdsWords ? matchesIn(tokensOf(source), pieces, (span) => isPlain(source, span)) : []
    const own = callee && (source.language.shapes ? (callsIn.get(source) ?? []) : callsByTree(source, callee))
    // The tokens of a call are also those of its function's declaration.
    const isCall = (match: Match) =>
      own?.some((call) => covers(match, call)) || (!source.language.shapes && !isDeclaration(source, match))
    const matches = found.filter((match) => (own ? isCall(match) : isWhole(source, match)))
    for (const call of own?.filter((term) => !matches.some((match) => covers(match, term))) ?? [])
      gaps.push(gapAt(call, 'does not match the pattern'))
    if (holdsWords && !(callee && source.language.shapes)) gaps.push(...unparsedWords(source, words.slice(0, 1)))
    return matches.map((match) => useOf(source, match))
  })
  return {
    uses,
    gaps,
    holes: [...new Set(pieces.flatMap((piece) => ('hole' in piece && piece.hole !== '_' ? piece.hole : [])))],
  }
}

/** The dotted name before the first bracket, in a pattern that ends with one: `a.b` of `raise a.b($x)`. */
function calleeOf(pieces: Piece[]): string[] | undefined {
  const literals = pieces.map(literalOf)
  const open = literals.indexOf('(')
  if (open < 1 || literals.at(-1) !== ')') return undefined
  const written = literals
    .slice(0, open)
    .map((literal) => (WORD.test(literal) ? ` ${literal} ` : literal || '?'))
    .join('')
  const [, head = '', name] = /^(.*?)((?: \S+ (?:\.|::|->))* \S+ )!?$/u.exec(written) ?? []
  // `def f($a)` declares, and `x = f($a)` is about one way of calling among many.
  const isCall = /^(?: (?:raise|throw|return|new|await|yield|try) |@|\?\.|\$|\?->)*$/.test(head)
  return isCall ? name?.replaceAll(' ', '').split(/\.|::|->/) : undefined
}

/** Whether a match holds the call's callee, and not only some call among its arguments. */
function covers(match: Match, call: Term): boolean {
  const callee = call.as('call')?.callee ?? call
  const end = { startIndex: callee.endIndex - 1, endIndex: callee.endIndex }
  const inHole = (hole: Span) => contains(hole, end)
  return contains(match, end) && ![...match.holes.values()].some(inHole)
}

/** In a language with no `shapes`, a call is recognised by the name of its node, or in Dart of the node after it. */
function callsByTree(source: ParsedSource, callee: string[]): Term[] {
  const name = callee.at(-1) ?? ''
  if (!source.text.includes(name)) return []
  return tokensOf(source).flatMap((token) => {
    const term = token.text === name && !followsDef(source, token.startIndex) ? Term.at(source, token) : undefined
    const near = term ? [...term.ancestors()].slice(0, 2) : []
    const isCallee =
      term?.node.nextNamedSibling?.firstNamedChild?.type === 'argument_part' ||
      (near.some(({ node }) => /call|invocation|appl/.test(node.type)) &&
        !near.some(({ node }) => /argument/.test(node.type)))
    return term && isCallee && !/^[.:]/.test(source.text.charAt(token.endIndex)) ? term : []
  })
}

/** To Elixir's grammar, `def reset(a)` is a call of `def` with a call of `reset`. */
const followsDef = ({ text }: ParsedSource, at: number) => /\bdef\w*[ \t]+$/.test(text.slice(Math.max(0, at - 20), at))

/** Not every grammar has a node for a call, so a match counts unless its node is a declaration. */
function isDeclaration(source: ParsedSource, { startIndex, endIndex }: Match): boolean {
  const node = source.tree.root.descendantForIndex(startIndex, endIndex)
  const name = source.tree.root.descendantForIndex(startIndex, startIndex + 1)?.parent
  return (
    followsDef(source, startIndex) ||
    [node, name].some((one) => /declar|defin|signature|^func|^proc|^sub|head/.test(one?.type ?? ''))
  )
}

/** A match must start or end where a node does: `b = $x` is not in `a.b = 1 + 2` by halves. */
function isWhole(source: ParsedSource, { startIndex, endIndex }: Match): boolean {
  const node = source.tree.root.descendantForIndex(startIndex, endIndex)
  return node?.startIndex === startIndex || node?.endIndex === endIndex
}

/** A hole matches a position, so it takes no named argument and no spread. */
function isPlain(source: ParsedSource, span: Span): boolean {
  const items = enclosing(Term.at(source, span), 'call')?.as('call')?.items ?? []
  return !items.some(
    ({ whole, name, spread }) =>
      (name || spread) && whole.startIndex === span.startIndex && whole.endIndex === span.endIndex,
  )
}

function useOf(source: ParsedSource, match: Match): Use {
  const term = Term.at(source, match)
  const parts = [...match.holes].map(([name, span]) => {
    const whole = Term.at(source, span)
    const text = source.slice(span)
    const quoted = source.language.shapes ? undefined : PLAIN_STRING.exec(text)?.[1]
    // Tokens that have no node are only text.
    const value = quoted ? string(quoted) : contains(span, whole) ? undefined : source.evaluate(text, whole.node)
    return { whole, name, value: { term: whole, value } }
  })
  return { term, operand: composed('map', term, parts) }
}
