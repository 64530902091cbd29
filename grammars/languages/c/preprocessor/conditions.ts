import type { Condition, Source } from '../../../model/index.js'
import { type Build, inEachBuild } from './builds.js'
import { expandValue } from './expand.js'
import { type Guard, spell, type Test, type Token } from './tokens.js'
import { unitOf } from './unit.js'

/** A test's outcome, if the text decides it; else the key under which each build decides it. */
type Verdict = boolean | string

const verdicts = () => new Map<Test, Verdict>()

export const definedCondition = (name: string): Condition => ({ test: `defined(${name})`, holds: true })

/** The guards that depend on the build; undefined if one of them can never hold. */
export function conditionsOf(source: Source, guards: Guard[]): Condition[] | undefined {
  // Cached: a macro defined for each of fifty targets has its guards checked in every build of every use.
  const kept = source.memo(keptConditions)
  if (!kept.has(guards)) kept.set(guards, findConditions(source, guards))
  return kept.get(guards)
}

const keptConditions = () => new WeakMap<Guard[], Condition[] | undefined>()

function findConditions(source: Source, guards: Guard[]): Condition[] | undefined {
  const conditions: Condition[] = []
  for (const { test, holds } of guards) {
    const verdict = verdictOn(source, test)
    if (verdict === !holds) return undefined
    if (typeof verdict === 'boolean') continue
    const same = conditions.find((condition) => condition.test === verdict)
    if (same && same.holds !== holds) return undefined
    if (!same) conditions.push({ test: verdict, holds, text: shown(test, holds) })
  }
  return conditions
}

const testTexts = () => new Map<Token[], string>()

/** Every unit that includes a test has a copy of it, with the same tokens. */
function textOf({ tokens }: Test): string {
  const kept = tokens[0]?.source.memo(testTexts)
  const text = kept?.get(tokens) ?? spell(tokens)
  kept?.set(tokens, text)
  return text
}

function shown(test: Test, holds: boolean): string {
  const text = textOf(test)
  if (holds) return text
  return /^\w+(?:\(\w+\))?$/.test(text) ? `!${text}` : `!(${text})`
}

function verdictOn(source: Source, test: Test): Verdict {
  const kept = source.memo(verdicts)
  let verdict = kept.get(test)
  if (verdict === undefined) {
    verdict = decide(source, test)
    kept.set(test, verdict)
  }
  return verdict
}

function decide(source: Source, test: Test): Verdict {
  const text = textOf(test)
  const unit = source.memo(unitOf)
  const earlier = test.tokens.flatMap(({ text: name }) => unit.definitionsOf(name)).filter(({ at }) => at < test.at)
  const mayBeKnown = earlier.length > 0 || /(?<!\w)\d|__cplusplus|__OBJC__/.test(text)
  const outcomes = mayBeKnown ? inEachBuild(source, test.outer, (build) => outcomeIn(build, test)) : undefined
  const [first] = outcomes ?? []
  if (first !== undefined && outcomes?.every((outcome) => outcome === first)) return first
  // After another `#define` or `#undef` of its names, the same text is another test.
  return earlier.length > 0 ? `${text} after ${earlier.length}` : text
}

function outcomeIn(build: Build, { tokens, at }: Test): boolean | undefined {
  const { source } = build
  const resolved: Token[] = []
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token
    const name = token.text === 'defined' ? tokens[index + 2]?.text : undefined
    if (name === undefined) resolved.push(token)
    else {
      const defined = definedByLanguage(source, name) ?? build.defines(name, at)
      resolved.push({ ...token, kind: 'number', text: defined ? '1' : '0' })
      index += 3
    }
  }
  const operands = expandValue(resolved, build, at)?.map((token) => ({ ...token, text: asOperand(token, build, at) }))
  const value = operands && source.evaluate(`!!(${spell(operands)})`)
  return value?.kind === 'integer' ? value.value !== 0n : undefined
}

/** An `#if` computes in the widest type, and knows no enumerator: `UNKNOWN.name` is a name that nothing declares. */
function asOperand({ kind, text }: Token, build: Build, at: number): string {
  if (kind === 'number') return `${text.replace(/l/gi, '')}LL`
  if (kind !== 'word' || text === 'true' || text === 'false') return text
  return build.definition(text, at) ? '0LL' : `UNKNOWN.${text}`
}

/** A `.h` may be compiled as any of the three languages. */
function definedByLanguage({ language, path }: Source, name: string): boolean | undefined {
  if (name === '__OBJC__') return language.id === 'objc' || undefined
  if (name !== '__cplusplus') return undefined
  if (language.id === 'cpp' || path.endsWith('.mm')) return true
  return /\.[cm]$/.test(path) ? false : undefined
}
