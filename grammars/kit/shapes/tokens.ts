// Expressions from tokens, for code that no grammar parses: all of C and C++, and the inside of Rust's macros and
// attributes. Brackets are matched first. A run of pieces is then read as operands with their suffixes (calls, members,
// indexes), and what is between them is left to the evaluator. Nothing fails: odd code just has no shape.
import type { Fragment, Item, Shape, Span } from '../../model/index.js'
import { NONE } from '../../model/values.js'

/** A token, or a pair of brackets with what is inside. */
export interface Piece extends Span {
  /** For brackets, the opening one. */
  text: string
  kind: 'word' | 'literal' | 'mark' | 'group'
  inside: Piece[]
  broken?: boolean
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' }
const DEEPEST = 200

export function grouped(tokens: Omit<Piece, 'inside'>[]): Piece[] {
  const top: Piece[] = []
  const open: Piece[] = []
  for (const { text, kind, startIndex, endIndex } of tokens) {
    const holder = open.at(-1)
    if (holder) holder.endIndex = endIndex
    if (kind === 'mark' && /^[)\]}]$/.test(text)) {
      if (holder) holder.broken = CLOSERS[holder.text] !== text
      open.pop()
      const outer = open.at(-1)
      if (outer) outer.endIndex = endIndex
      continue
    }
    const opens = kind === 'mark' && Object.hasOwn(CLOSERS, text)
    const piece: Piece = { text, kind: opens ? 'group' : kind, startIndex, endIndex, inside: [], broken: opens }
    // Past that depth the pieces are dropped, so that reading them can't use up the stack.
    if (open.length < DEEPEST) (holder?.inside ?? top).push(piece)
    if (opens) open.push(piece)
  }
  for (const piece of open) piece.endIndex = tokens.at(-1)?.endIndex ?? piece.endIndex
  return top
}

/** A fragment from the first of some spans to the last. */
export function fragment(spans: Span[], children: (Fragment | undefined)[] = [], shape?: Shape): Fragment {
  const made: Fragment = {
    startIndex: spans[0]?.startIndex ?? 0,
    endIndex: spans.at(-1)?.endIndex ?? 0,
    children: children.filter((child) => child !== undefined),
    shape,
  }
  for (const child of made.children) child.parent = made
  return made
}

/** The index of the `>` that ends the type arguments opening at `from`, if that is what they seem to be. */
export function angleEnd(pieces: Piece[], from: number): number | undefined {
  if (pieces[from]?.text !== '<') return undefined
  let depth = 0
  for (let at = from; at < Math.min(pieces.length, from + 100); at++) {
    const { text, kind } = pieces[at] as Piece
    if (text === '>' && --depth === 0) return at
    if (text === '<') depth++
    else if (text === '{' || (kind === 'mark' && !/^(?:[>,*&']|::|\.\.\.)$/.test(text))) return undefined
  }
  return undefined
}

/** Splits at a mark, outside type arguments. */
export function split(pieces: Piece[], mark: string): Piece[][] {
  const runs: Piece[][] = [[]]
  for (let at = 0, end = -1; at < pieces.length; at++) {
    const piece = pieces[at] as Piece
    const angle = at > end && pieces[at - 1]?.kind !== 'literal' ? angleEnd(pieces, at) : undefined
    if (angle !== undefined && pieces[angle + 1]?.kind !== 'literal') end = angle
    if (piece.text === mark && piece.kind === 'mark' && at > end) runs.push([])
    else runs.at(-1)?.push(piece)
  }
  return runs.filter(({ length }) => length > 0)
}

/** How the two languages differ. */
export interface TokenRules {
  nulls: string[]
  /** Words that are not names, so that `return (x)` is not a call. */
  keywords: RegExp
  /** Reads a form of the language's own, where an operand starts at `pieces[at]`. */
  operand(pieces: Piece[], at: number): { made: Fragment; next: number } | undefined
  /** An argument, field or element. */
  item(pieces: Piece[], inBraces: boolean): Item<Fragment>
}

export class Expressions {
  constructor(private readonly rules: TokenRules) {}

  run(pieces: Piece[]): Fragment {
    const marks = (pattern: RegExp) =>
      pieces.findIndex(({ text, kind }, at) => at > 0 && kind === 'mark' && pattern.test(text))
    const assigns = marks(/^(?:[-+*/%|&^]|<<)?=$/)
    // `i = 0, j = 0`
    const runs = assigns > 0 && marks(/^,$/) > 0 ? split(pieces, ',') : []
    if (runs.length > 1)
      return fragment(
        pieces,
        runs.map((run) => this.run(run)),
      )
    if (assigns > 0 && assigns < pieces.length - 1 && pieces.filter(({ text }) => text === '=').length < DEEPEST) {
      const [target, value] = [this.run(pieces.slice(0, assigns)), this.run(pieces.slice(assigns + 1))]
      const made = fragment(pieces, [target, value])
      made.shape = {
        kind: 'slots',
        slots: [{ whole: made, target, value, how: pieces[assigns]?.text === '=' ? 'assigns' : 'updates' }],
      }
      return made
    }
    const [asks, colon] = [marks(/^\?$/), marks(/^:$/)]
    if (asks > 0 && colon > asks && colon < pieces.length - 1 && pieces.length < 500) {
      const [test, no] = [this.run(pieces.slice(0, asks)), this.run(pieces.slice(colon + 1))]
      const yes = colon > asks + 1 ? this.run(pieces.slice(asks + 1, colon)) : undefined
      return fragment(
        pieces,
        [test, yes, no],
        yes ? { kind: 'branch', test, yes, no } : { kind: 'otherwise', left: test, right: no },
      )
    }
    return this.operands(pieces)
  }

  private operands(pieces: Piece[]): Fragment {
    const operands: Fragment[] = []
    const between: string[] = []
    for (let at = 0; at < pieces.length; ) {
      const found = this.operand(pieces, at)
      if (found) operands.push(found.made)
      else between.push(pieces[at]?.text ?? '')
      at = found?.next ?? at + 1
    }
    const [first, ...others] = operands
    const prefix = others.length === 0 && first?.endIndex === pieces.at(-1)?.endIndex ? between.join(' ') : undefined
    if (first && prefix === '') return first
    if (first && /^(?:&|& mut|\*|new)$/.test(prefix ?? '?'))
      return fragment(pieces, [first], { kind: 'same', inner: first, lends: prefix?.startsWith('&') })
    if (!first || between.length !== others.length || others.length > 100 || between.some((mark) => mark !== '+'))
      return fragment(pieces, operands)
    return others.reduce((left, right) => fragment([left, right], [left, right], { kind: 'sum', left, right }), first)
  }

  private operand(pieces: Piece[], from: number): { made: Fragment; next: number } | undefined {
    const found = this.rules.operand(pieces, from) ?? this.primary(pieces, from)
    if (!found) return undefined
    let { made, next } = found
    for (let piece = pieces[next]; piece; piece = pieces[next]) {
      const word = pieces[next + 1]
      const opens = piece.text === '!' && word?.kind === 'group' && made.shape?.kind === 'name' ? word : piece
      const angle = angleEnd(pieces, piece.text === '::' ? next + 1 : next)
      if (/^(?:\.|->|::)$/.test(piece.text) && word?.kind === 'word') {
        made = fragment([made, word], [made], { kind: 'member', object: made, name: word.text })
        next += 2
      } else if (angle !== undefined && /^(?:[({]|::)$/.test(pieces[angle + 1]?.text ?? '')) {
        made = fragment([made, pieces[angle] as Piece], [made], { kind: 'same', inner: made })
        next = angle + 1
      } else if (opens.text === '[' && opens === piece) {
        const key = piece.inside.length > 0 ? this.run(piece.inside) : undefined
        made = fragment([made, piece], [made, key], { kind: 'index', object: made, key })
        next++
      } else if (
        opens.kind === 'group' &&
        (opens.text !== '{' || /^(?:name|member|same)$/.test(made.shape?.kind ?? ''))
      ) {
        made = this.call(made, opens, opens === piece && piece.text === '{')
        next += opens === piece ? 1 : 2
      } else break
    }
    return { made, next }
  }

  private primary(pieces: Piece[], from: number): { made: Fragment; next: number } | undefined {
    const piece = pieces[from] as Piece
    const next = from + 1
    if (piece.kind === 'mark' || (piece.kind === 'word' && this.rules.keywords.test(piece.text))) return undefined
    if (piece.kind === 'literal') return { made: fragment([piece]), next }
    if (piece.kind === 'group') return { made: this.group(piece), next }
    // `std::nullopt`
    const last = pieces[next]?.text === '::' ? from + 2 : from
    if (this.rules.nulls.includes(pieces[last]?.text ?? ''))
      return { made: fragment(pieces.slice(from, last + 1), [], { kind: 'value', value: NONE }), next: last + 1 }
    return { made: this.name([piece], 0).made, next }
  }

  /** `a::b::c` */
  name(pieces: Piece[], from: number): { made: Fragment; next: number } {
    let next = from + 1
    while (pieces[next]?.text === '::' && pieces[next + 1]?.kind === 'word') next += 2
    const words = pieces.slice(from, next).filter(({ kind }) => kind === 'word')
    return { made: fragment(words, [], { kind: 'name', path: words.map(({ text }) => text) }), next }
  }

  items(group: Piece): Item<Fragment>[] {
    const runs = split(group.inside, ';').flatMap((statement) => split(statement, ','))
    return runs.map((pieces) => this.rules.item(pieces, group.text === '{'))
  }

  /** A callee that appears elsewhere, as a declaration's type does, is not made part of the call. */
  call(callee: Fragment | undefined, group: Piece, record = false, isApart = false): Fragment {
    const items = this.items(group)
    const own = isApart ? undefined : callee
    const made = fragment([own ?? group, group], [own, ...items.map(({ whole }) => whole)], {
      kind: 'call',
      callee,
      items,
      record,
    })
    return Object.assign(made, { broken: group.broken })
  }

  /** `(a)`, or a tuple, an array or an initialiser list. */
  group(group: Piece): Fragment {
    const items = this.items(group)
    const [only] = items
    const isPlain = group.text === '(' && items.length === 1 && group.inside.at(-1)?.text !== ','
    const shape: Shape =
      only && isPlain
        ? { kind: 'same', inner: only.value }
        : { kind: items.some(({ name }) => name) ? 'map' : 'list', items }
    return Object.assign(
      fragment(
        [group],
        items.map(({ whole }) => whole),
        shape,
      ),
      { broken: group.broken },
    )
  }

  /** An item whose value is the pieces from `from` on. */
  item(pieces: Piece[], from = 0, rest: Partial<Item<Fragment>> = {}): Item<Fragment> {
    const value = this.run(pieces.slice(from))
    return { ...rest, value, whole: from === 0 ? value : fragment(pieces, [rest.key, value]) }
  }
}
