import type { Source, Span } from '../../../model/index.js'
import { Branches, includeGuards } from './branches.js'
import { closing, type Guard, spanOf, spell, splitAt, type Token, tokenize } from './tokens.js'

export interface Macro {
  name: Token
  /** Undefined for an object-like macro. */
  parameters?: string[]
  /** The last parameter takes all the remaining arguments. */
  variadic?: boolean
  body: Token[]
  /** The whole directive. */
  span: Span
}

/** A `#define`, or an `#undef` if `macro` is undefined. */
export interface Definition {
  name: string
  macro?: Macro
  source: Source
  at: number
  guards: Guard[]
}

export interface Include {
  path: string
  /** `macro` where the path is a macro's name. */
  form: 'quoted' | 'angled' | 'macro'
  span: Span
  at: number
  guards: Guard[]
}

/** One file, split into code and directives. Whatever `#if 0` encloses is gone. */
export interface Scan {
  code: Token[]
  comments: Span[]
  definitions: Definition[]
  includes: Include[]
  /** A comment, or the path of an `#include`, that never ends. */
  unclosed?: Span
}

/** A directive's tokens from its `#` on. */
export type Directive = Token[]

export function scanOf(source: Source): Scan {
  const tokens = tokenize(source.text, source)
  const last = tokens.at(-1)
  const scan: Scan = {
    code: [],
    comments: tokens.filter(({ kind }) => kind === 'comment').map((token) => spanOf([token])),
    definitions: [],
    includes: [],
    unclosed: last?.text.startsWith('/*') && !last.text.endsWith('*/') ? last : undefined,
  }
  const items = gatherDirectives(tokens)
  const guarding = includeGuards(items)
  const branches = new Branches()
  for (const item of items) {
    if (Array.isArray(item)) {
      if (item[1]?.text === 'define' && guarding.has(item)) continue
      if (!branches.follow(item, guarding.has(item)) && branches.live) record(scan, item, branches.guards)
    } else if (branches.live) {
      item.guards = branches.guards
      scan.code.push(item)
    }
  }
  scan.comments.sort((a, b) => a.startIndex - b.startIndex)
  return scan
}

function gatherDirectives(tokens: Token[]): (Token | Directive)[] {
  const items: (Token | Directive)[] = []
  let directive: Directive | undefined
  for (const token of tokens) {
    if (token.kind === 'comment') continue
    if (token.startsLine) directive = token.text === '#' ? [] : undefined
    if (directive?.length === 0) items.push(directive)
    if (directive) directive.push(token)
    else items.push(token)
  }
  return items
}

function record(scan: Scan, directive: Directive, guards: Guard[]): void {
  const [, keyword, first, ...rest] = directive
  if (!keyword || !first) return
  const span = spanOf(directive)
  const at = span.startIndex
  if (keyword.text === 'define' && first.kind === 'word') {
    scan.definitions.push({
      name: first.text,
      macro: { name: first, span, ...shapeOf(rest) },
      source: first.source,
      at,
      guards,
    })
  } else if (keyword.text === 'undef') {
    scan.definitions.push({ name: first.text, source: first.source, at, guards })
  } else if (/^(?:include|include_next|import)$/.test(keyword.text)) {
    const written = spell([first, ...rest])
    const form = written.startsWith('"') ? 'quoted' : first.text === '<' ? 'angled' : 'macro'
    if (/^(?:"[^"]*|<[^>]*)$/.test(written)) scan.unclosed ??= first
    scan.includes.push({ path: /^["<]([^">]*)/.exec(written)?.[1] ?? written, form, span, at, guards })
  } else if (keyword.text === 'pragma' && first.text === 'mark') {
    // Xcode's `#pragma mark` is a section heading, and counts as a comment.
    scan.comments.push(span)
  }
}

/** `F(x)` takes an argument, and `F (x)` stands for `(x)`. */
function shapeOf(afterName: Token[]): Pick<Macro, 'parameters' | 'variadic' | 'body'> {
  if (afterName[0]?.text !== '(' || afterName[0].spaced) return { body: afterName }
  const end = closing(afterName, 0)
  const parameters = splitAt(afterName.slice(1, end), ',').flatMap(([name]) => name?.text ?? [])
  return {
    parameters: parameters.map((name) => (name === '...' ? '__VA_ARGS__' : name)),
    variadic: afterName[end - 1]?.text === '...',
    body: afterName.slice(end + 1),
  }
}
