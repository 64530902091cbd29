import type { Source } from '../../model/index.js'
import { type Build, certainMacro } from './builds.js'
import type { Macro } from './scan.js'
import { substitute } from './substitute.js'
import type { Ancestry, Call, Token } from './tokens.js'

/** Tokens that one expansion may make on its way. `#define B A A`, `#define C B B`, … must stop quickly. */
const VALUE_BUDGET = 20_000
const LIST_BUDGET = 1_000_000
/** Longer than any value that people write, and too short to nest past the evaluator's limit. */
const LONGEST_VALUE = 1500
const DEEPEST = 250

type Lookup = (name: Token) => Macro | 'undecided' | undefined

class Expansion {
  constructor(
    private readonly lookup: Lookup,
    private budget: number,
  ) {}

  /** Nothing where a call is malformed, or the budget runs out. */
  run(tokens: Token[], depth = 0): Token[] | undefined {
    this.budget -= tokens.length
    if (depth > DEEPEST) return undefined
    const pending = tokens.toReversed()
    const output: Token[] = []
    for (let token = pending.pop(); token; token = pending.pop()) {
      const macro = token.kind === 'word' ? this.lookup(token) : undefined
      if (macro === 'undecided') output.push({ ...token, undecided: true })
      else if (!macro || this.cameFrom(token) || (macro.parameters && pending.at(-1)?.text !== '(')) output.push(token)
      else {
        const replacement = this.replace(token, macro, pending, depth)
        if (!replacement || this.budget < 0) return undefined
        for (const next of replacement.reverse()) pending.push(next)
      }
    }
    return output
  }

  /** Whether the token came out of the macro that it names, as in `#define A A`. */
  private cameFrom({ text, ancestry }: Token): boolean {
    for (let link = ancestry; link; link = link.outer) if (link.name === text) return true
    return false
  }

  private replace(name: Token, macro: Macro, pending: Token[], depth: number): Token[] | undefined {
    const taken = macro.parameters && takeCall(macro, pending)
    if (macro.parameters && !taken) return undefined
    const expandArgument = (argument: Token[]) => (this.budget < 0 ? undefined : this.run(argument, depth + 1))
    const body = substitute(macro, taken?.call, expandArgument)
    if (!body) return undefined
    this.budget -= body.length + 1
    // The call ends at its `)`, so a macro that gave only the name is free to be used again.
    const ancestry: Ancestry = { name: name.text, outer: (taken?.end ?? name).ancestry }
    return body.map((token, index) => ({
      ...token,
      at: name.at,
      guards: name.guards,
      spaced: index === 0 ? name.spaced : token.spaced,
      startsLine: false,
      ancestry: token.ancestry && this.cameFrom(token) ? { name: token.text, outer: ancestry } : ancestry,
    }))
  }
}

/** Only parentheses keep a comma inside a macro's argument. */
function takeCall({ parameters = [], variadic }: Macro, pending: Token[]): { call: Call; end: Token } | undefined {
  const open = pending.pop() as Token
  const args: Token[][] = [[]]
  let depth = 1
  for (let token = pending.pop(); token; token = pending.pop()) {
    depth += token.text === '(' ? 1 : token.text === ')' ? -1 : 0
    if (depth === 0) {
      if (parameters.length === 0 && args[0]?.length === 0) args.shift()
      if (variadic && args.length === parameters.length - 1) args.push([])
      const call = { parameters, args, startIndex: open.startIndex, endIndex: token.endIndex }
      return args.length === parameters.length ? { call, end: token } : undefined
    }
    if (token.text === ',' && depth === 1 && !(variadic && args.length === parameters.length)) args.push([])
    else args.at(-1)?.push(token)
  }
  return undefined
}

/** An expression as one build's compiler sees it at a position. */
export function expandValue(tokens: Token[], build: Build, at: number): Token[] | undefined {
  const expanded = new Expansion(({ text }) => build.definition(text, at)?.macro, VALUE_BUDGET).run(tokens)
  return expanded && expanded.length <= LONGEST_VALUE ? expanded : undefined
}

/** Code as every build sees it: a macro whose definition depends on the build is left as it is. */
export const expandCode = (source: Source, tokens: Token[]): Token[] | undefined =>
  new Expansion(({ text, at, guards }) => certainMacro(source, text, at, guards), LIST_BUDGET).run(tokens)
