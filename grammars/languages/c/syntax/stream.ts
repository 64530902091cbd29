import type { Span } from '../../../model/index.js'
import { type Guard, nesting, type Test, type Token } from '../preprocessor/tokens.js'

/** A queue of tokens. A macro's expansion can be pushed back onto its front. */
export class Stream {
  /** The first bracket that was found never to close. */
  unclosed?: Span
  private readonly pending: Token[]

  constructor(tokens: Token[]) {
    this.pending = tokens.toReversed()
  }

  peek(ahead = 0): Token | undefined {
    return this.pending[this.pending.length - 1 - ahead]
  }

  sees(text: string, ahead = 0): boolean {
    return this.peek(ahead)?.text === text
  }

  next(): Token | undefined {
    return this.pending.pop()
  }

  /** The next token or, if that is an opening bracket, the whole group. */
  group(): Token[] {
    const tokens: Token[] = []
    let depth = 0
    for (let token = this.next(); token; token = this.next()) {
      tokens.push(token)
      depth += nesting(token)
      if (depth <= 0) return tokens
    }
    this.unclosed ??= tokens[0]
    return tokens
  }

  /** The next token, with the parentheses that follow it. */
  call(): Token[] {
    const name = this.group()
    return this.sees('(') ? name.concat(this.group()) : name
  }

  unread(tokens: Token[]): void {
    for (const token of tokens.toReversed()) this.pending.push(token)
  }
}

/**
 * All branches of an `#if` are read, unless their brackets are unbalanced. Of `#if A`, `if (a) {`, `#else`, `if (b) {`,
 * only the first branch is kept.
 */
export function withBalancedBranches(code: Token[]): Token[] {
  const depths = new Map<Test, { taken: number; other: number }>()
  for (const token of code) {
    for (const { test, holds } of nesting(token) === 0 ? [] : token.guards) {
      const depth = depths.get(test) ?? { taken: 0, other: 0 }
      depth[holds ? 'taken' : 'other'] += nesting(token)
      depths.set(test, depth)
    }
  }
  const firstBranch = new Map<Test, boolean>()
  const isRead = ({ test, holds }: Guard) => {
    const depth = depths.get(test)
    if (!depth?.taken || !depth.other) return true
    if (!firstBranch.has(test)) firstBranch.set(test, holds)
    return firstBranch.get(test) === holds
  }
  return code.filter(({ guards }) => guards.every(isRead))
}
