import type { Source } from '../../../model/index.js'
import { type Build, certainMacro, inEachBuild } from './builds.js'
import { conditionsOf } from './conditions.js'
import type { Definition, Macro } from './scan.js'
import { substitute } from './substitute.js'
import type { Ancestry, Call, Token } from './tokens.js'

/**
 * How many tokens one expansion may produce, and how many more each token of a used macro adds. A long list fits, while
 * `#define B A A`, `#define C B B`, … stops quickly.
 */
const BUDGET = 5000
const BUDGET_PER_TOKEN = 50
/** Longer than any value that people write, and too short to nest past the evaluator's limit. */
const LONGEST_VALUE = 1500
const DEEPEST = 250
/** Each conditional macro inside another doubles the expansions. */
const MOST_GUARDS = 6

type Lookup = (name: Token) => Macro | 'undecided' | undefined

class Expansion {
  private budget = BUDGET
  private readonly used = new Set<Macro>()

  constructor(private readonly lookup: Lookup) {}

  /** Undefined if a call is malformed, or the budget runs out. */
  run(tokens: Token[], depth = 0): Token[] | undefined {
    this.budget += depth === 0 ? tokens.length * BUDGET_PER_TOKEN : -tokens.length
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
    if (!this.used.has(macro)) this.budget += macro.body.length * BUDGET_PER_TOKEN
    this.used.add(macro)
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
  const expanded = new Expansion(({ text }) => build.definition(text, at)?.macro).run(tokens)
  return expanded && expanded.length <= LONGEST_VALUE ? expanded : undefined
}

/** Expands code as every build does. A macro whose definition depends on the build is left as it is. */
export const expandCode = (source: Source, tokens: Token[]): Token[] | undefined =>
  new Expansion(({ text, at, guards }) => certainMacro(source, text, at, guards)).run(tokens)

/**
 * The expansions of one macro use. If `#if` and `#else` each define the macro, there are two, each under its condition.
 * Undefined if some build has no definition, or the use can't be expanded.
 */
export function expandUse(source: Source, use: Token[]): Token[][] | undefined {
  const [name, ...rest] = use as [Token, ...Token[]]
  if (name.ancestry && (!name.undecided || name.guards.length > MOST_GUARDS)) return undefined
  const definitions = [...new Set(inEachBuild(source, name.guards, (build) => build.definition(name.text, name.at)))]
  const expansions: Token[][] = []
  for (const definition of definitions) {
    const others = definitions.filter((other) => other !== definition)
    if (!definition?.macro || others.some((other) => mayCoincide(source, definition, other))) return undefined
    const guards = others.length > 0 ? [...name.guards, ...definition.guards] : name.guards
    const expanded = expandCode(
      source,
      [{ ...name, undecided: false }, ...rest].map((token) => ({ ...token, guards })),
    )
    if (!expanded || expanded[0]?.text === name.text) return undefined
    expansions.push(expanded)
  }
  return expansions.length > 0 ? expansions : undefined
}

const mayCoincide = (source: Source, one: Definition, other: Definition | undefined) =>
  conditionsOf(source, [...one.guards, ...(other?.guards ?? [])]) !== undefined
