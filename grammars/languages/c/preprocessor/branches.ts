import type { Directive } from './scan.js'
import { closing, type Guard, spell, type Token, tokenize } from './tokens.js'

interface Group {
  outer: { guards: Guard[]; live: boolean }
  /** The guards that hold if none of the branches so far was taken. */
  otherwise: Guard[]
  /** An earlier branch is taken in every build. */
  settled: boolean
}

/** Follows a file's `#if`, `#elif`, `#else` and `#endif`. Only literal tests are decided here, with no macro known. */
export class Branches {
  guards: Guard[] = []
  live = true
  private readonly groups: Group[] = []

  /** Applies a directive, and returns whether it was a conditional. */
  follow(directive: Directive, isIncludeGuard: boolean): boolean {
    const keyword = directive[1]?.text ?? ''
    if (!/^(?:(?:el)?if(?:n?def)?|else|endif)$/.test(keyword)) return false
    if (keyword.startsWith('if')) {
      this.groups.push({ outer: { guards: this.guards, live: this.live }, otherwise: this.guards, settled: !this.live })
    }
    const group = this.groups.at(-1)
    if (!group) return true
    if (keyword === 'endif') Object.assign(this, this.groups.pop()?.outer)
    else this.enter(group, keyword === 'else' || isIncludeGuard ? true : testOf(directive))
    return true
  }

  private enter(group: Group, test: boolean | Polarised): void {
    this.live = !group.settled && test !== false
    this.guards = group.otherwise
    if (typeof test === 'boolean') {
      group.settled ||= test
      return
    }
    const guard = { test: { tokens: test.tokens, at: test.at, outer: group.otherwise }, holds: test.holds }
    this.guards = [...group.otherwise, guard]
    group.otherwise = [...group.otherwise, { ...guard, holds: !guard.holds }]
  }
}

interface Polarised {
  tokens: Token[]
  holds: boolean
  at: number
}

function testOf(directive: Directive): boolean | Polarised {
  const [, keyword, ...rest] = directive as [Token, Token, ...Token[]]
  const written = keyword.text.endsWith('def') ? `defined ${rest[0]?.text}` : spell(rest)
  const uniform = written.replace(/\bdefined\b\s*(?:\(\s*(\w+)\s*\)|(\w+))/g, 'defined($1$2)')
  let tokens = unwrap(tokenize(uniform, keyword.source))
  let holds = !keyword.text.endsWith('ndef')
  while (tokens[0]?.text === '!' && isOperand(tokens.slice(1))) {
    tokens = unwrap(tokens.slice(1))
    holds = !holds
  }
  const text = spell(tokens)
  if (/^(?:\d+|true|false)$/.test(text)) return /^(?:0+|false)$/.test(text) !== holds
  return { tokens, holds, at: keyword.at }
}

const isGroup = (tokens: Token[], from: number) =>
  tokens[from]?.text === '(' && closing(tokens, from) === tokens.length - 1
const isOperand = (tokens: Token[]) =>
  tokens.length === 1 || isGroup(tokens, 0) || (tokens[0]?.kind === 'word' && isGroup(tokens, 1))
const unwrap = (tokens: Token[]): Token[] => (isGroup(tokens, 0) ? tokens.slice(1, -1) : tokens)

/** The `#ifndef` and `#define` of each include guard. */
export function includeGuards(items: (Token | Directive)[]): Set<Directive> {
  const found = new Set<Directive>()
  for (const [index, opening] of items.entries()) {
    if (!Array.isArray(opening)) continue
    const name = /^#\s*if(?:ndef |\s*!\s*defined\b[\s(]*)(\w+)[\s)]*$/.exec(spell(opening))?.[1]
    const offset = name ? items.slice(index + 1, index + 9).findIndex((item) => !isPreamble(item)) : -1
    const define = items[index + 1 + offset]
    if (offset < 0 || !Array.isArray(define) || define[1]?.text !== 'define' || define[2]?.text !== name) continue
    const end = endOfOnlyBranch(items, index)
    if (end === undefined) continue
    // `#ifndef DEBUG`, `#define DEBUG 1`, `#endif` gives a default, and `#ifndef TRUE` may go on to define `FALSE`.
    const body = spell(define.slice(3))
    const wrapsFile = items.slice(0, index).every(isPreamble) && end === items.length - 1
    const isNamedSo = /_(?:H|HH|HPP|HXX)(?:_|$)|INCLUDED|GUARD/i.test(name ?? '')
    const holdsMore = end > index + offset + 2
    const isGuard = isNamedSo ? holdsMore || wrapsFile : holdsMore && wrapsFile
    if (isGuard && ['', '1', name].includes(body)) found.add(opening).add(define)
  }
  return found
}

const isPreamble = (item: Token | Directive) =>
  Array.isArray(item) && /^(?:pragma|include|import)$/.test(item[1]?.text ?? '')

/** The index of the `#endif`, unless an `#else` or `#elif` comes first. */
function endOfOnlyBranch(items: (Token | Directive)[], start: number): number | undefined {
  let depth = 0
  for (let index = start; index < items.length; index++) {
    const item = items[index]
    const keyword = (Array.isArray(item) && item[1]?.text) || ''
    if (keyword.startsWith('if')) depth++
    else if (keyword.startsWith('el') && depth === 1) return undefined
    else if (keyword === 'endif' && --depth === 0) return index
  }
  return undefined
}
