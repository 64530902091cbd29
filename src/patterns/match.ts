import { Fault } from '../../directives/problem.js'
import type { Span } from '../../grammars/model/index.js'
import { splitPattern, type Token } from './tokens.js'

export type Piece = { literal: string } | { hole: string } | { run: true }

export interface Match extends Span {
  holes: Map<string, Span>
}

const OPENS = /^[([{]$/
const CLOSES = /^[)\]}]$/
/** Several `$$$` in a row multiply the ways to match. */
const MOST_STEPS = 20_000_000

export const literalOf = (piece: Piece | undefined): string => (piece && 'literal' in piece ? piece.literal : '')

export function readPattern(pattern: string): Piece[] {
  const pieces = splitPattern(pattern.trim().replace(/;$/, '')).map((token): Piece => {
    if (token.startsWith('$$$')) return { run: true }
    return /^\$[\p{L}_]\w*$/u.test(token) ? { hole: token.slice(1) } : { literal: token }
  })
  const refuse = (message: string) => new Fault('invalid-query', message, 'pattern')
  const count = (marks: RegExp) => pieces.filter((piece) => marks.test(literalOf(piece))).length
  if (count(OPENS) !== count(CLOSES))
    throw refuse(`The pattern's brackets don't pair up. Write "$$$" for what you leave out.`)
  if (!pieces.some((piece) => 'hole' in piece && piece.hole !== '_'))
    throw refuse('The pattern has no hole, so its rows have no name. Write "$name" in place of the name.')
  if (count(/[\p{L}\p{N}]/u) === 0 && count(/./) === 0)
    throw refuse('The pattern is only holes. Add the code around them.')
  if ('run' in (pieces[0] ?? {})) throw refuse('A pattern may not start with "$$$". Remove it.')
  return pieces
}

/** Every place where the pattern fits. `accepts` may refuse what a hole would take. */
export function matchesIn(tokens: Token[], pieces: Piece[], accepts: (span: Span) => boolean): Match[] {
  const spanOf = (from: number, to: number) => ({
    startIndex: tokens[from]?.startIndex ?? 0,
    endIndex: tokens[to - 1]?.endIndex ?? 0,
  })
  const textOf = ([from, to]: [number, number]) =>
    tokens
      .slice(from, to)
      .map(({ text }) => text)
      .join(' ')
  let steps = 0

  /** The index after the token at `at`, or after its bracket's partner. Nothing at a closing bracket. */
  function skip(at: number): number | undefined {
    let depth = 0
    for (let index = at; index < tokens.length; index++, steps++) {
      const text = tokens[index]?.text ?? ''
      depth += OPENS.test(text) ? 1 : CLOSES.test(text) ? -1 : 0
      if (depth <= 0) return depth === 0 ? index + 1 : undefined
    }
    return undefined
  }

  /** A hole takes one node. In a macro's arguments there are none, and it takes all up to the next comma. */
  function holeEnds(at: number, index: number): number[] {
    const ends = tokens[at]?.ends ?? []
    const [before, after] = [literalOf(pieces[index - 1]), literalOf(pieces[index + 1])]
    if (index === pieces.length - 1) return ends.toReversed()
    if (!/^[(,]$/.test(before) || !/^[),]$/.test(after)) return ends
    let end = at
    for (let next = skip(end); next !== undefined && tokens[end]?.text !== ','; next = skip(end)) end = next
    return end > at ? [...ends, end] : ends
  }

  type Bound = Map<string, [number, number]>
  function fit(at: number, index: number, bound: Bound): { end: number; bound: Bound } | undefined {
    if (++steps > MOST_STEPS)
      throw new Fault('limit-exceeded', 'The pattern can match in too many ways. Use fewer "$$$".', 'pattern')
    const piece = pieces[index]
    if (!piece) return { end: at, bound }
    if ('literal' in piece) {
      const text = tokens[at]?.text
      if (text === piece.literal) return fit(at + 1, index + 1, bound) ?? afterComma()
      // A comma before a closing bracket is layout, and so is a semicolon.
      return /^[,;]$/.test(text ?? '') && CLOSES.test(piece.literal) ? fit(at + 1, index, bound) : afterComma()
    }
    if ('run' in piece) {
      const emptyBetweenCommas = literalOf(pieces[index + 1]) === ',' && fit(at, index + 2, bound)
      for (let end: number | undefined = at; !emptyBetweenCommas && end !== undefined; end = skip(end)) {
        const found = fit(end, index + 1, bound)
        if (found) return found
      }
      return emptyBetweenCommas || undefined
    }
    for (const end of holeEnds(at, index)) {
      const earlier = piece.hole === '_' ? undefined : bound.get(piece.hole)
      if (earlier && textOf(earlier) !== textOf([at, end])) continue
      const found = fit(
        end,
        index + 1,
        earlier || piece.hole === '_' ? bound : new Map(bound).set(piece.hole, [at, end]),
      )
      if (found && accepts(spanOf(at, end))) return found
    }
    return undefined

    /** `f($a, $$$)` fits `f(1)`: the comma goes with the run. */
    function afterComma() {
      const isBeforeRun = literalOf(piece) === ',' && 'run' in (pieces[index + 1] ?? {})
      return isBeforeRun ? fit(at, index + 2, bound) : undefined
    }
  }

  const matches = new Map<string, Match>()
  for (let at = 0; at < tokens.length; at++) {
    const found = fit(at, 0, new Map())
    if (!found) continue
    // A hole at the start also fits each tail of what it took: `b` in `a.b.flag()`.
    const key = 'hole' in (pieces[0] ?? {}) ? `${found.end}` : `${at}`
    const holes = new Map([...found.bound].map(([name, [from, to]]) => [name, spanOf(from, to)]))
    if (!matches.has(key)) matches.set(key, { ...spanOf(at, found.end), holes })
  }
  return [...matches.values()]
}
