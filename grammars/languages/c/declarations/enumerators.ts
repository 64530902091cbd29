import type { Source, Span } from '../../../model/index.js'
import { macrosNamed } from '../preprocessor/builds.js'
import { conditionsOf } from '../preprocessor/conditions.js'
import { expandUse } from '../preprocessor/expand.js'
import type { Macro } from '../preprocessor/scan.js'
import { closing, exclusive, type Token } from '../preprocessor/tokens.js'
import { type Annotation, annotationAt, withoutAttributes } from '../syntax/annotations.js'
import { Stream } from '../syntax/stream.js'
import { declaresNothing, looksLikeAnnotation, looksLikeMacro } from '../syntax/words.js'

export interface Enumerator {
  name: Token
  /** All of the enumerator's tokens, without the comma. */
  tokens: Token[]
  initialiser?: Token[]
  annotations: Annotation[]
}

export type Entry = Enumerator | { unexpanded: Token } | { unreadable: Span }

/** The entries between an enum's braces, after expanding the macros that generate members. */
export function readEntries(source: Source, body: Token[]): Entry[] {
  const isBuilt = new Map(body.map(({ guards }) => [guards, true]))
  for (const guards of isBuilt.keys()) isBuilt.set(guards, conditionsOf(source, guards) !== undefined)
  const stream = new Stream(body.filter(({ guards }) => isBuilt.get(guards)))
  const entries: Entry[] = []
  for (let first = stream.peek(); first; first = stream.peek()) {
    if (first.text === ',') stream.next()
    else if (!isMacroEntry(source, stream)) entries.push(readEnumerator(source, takeEnumerator(stream)))
    else {
      const expansions = expandUse(source, stream.call())
      if (expansions) stream.unread(expansions.flat())
      else if (!declaresNothing(first) || macrosNamed(source, first.text).length > 0)
        entries.push({ unexpanded: first })
    }
  }
  return entries
}

function isMacroEntry(source: Source, stream: Stream): boolean {
  const first = stream.peek() as Token
  if (first.kind !== 'word' || first.text.startsWith('__attribute')) return false
  if (stream.sees('(', 1)) return true
  // A later `#define A A` only exposes a member to `#ifdef`, and is not a list.
  const isList = ({ body, name, parameters }: Macro) =>
    !parameters && body[0]?.text !== first.text && (name.source !== source || name.at < first.at)
  if (first.ancestry) return first.undecided === true && macrosNamed(source, first.text).some(isList)
  if (stream.sees('=', 1)) return false
  return macrosNamed(source, first.text).some(isList)
}

function takeEnumerator(stream: Stream): Token[] {
  const first = stream.peek() as Token
  const tokens: Token[] = []
  // The last member needs no comma, so each branch of an `#if` may end without one.
  for (let next = stream.peek(); next && next.text !== ',' && !exclusive(first, next); next = stream.peek()) {
    for (const token of stream.group()) tokens.push(token)
    if (next.kind === 'word' && stream.sees('<')) tokens.push(...takeTemplateArguments(stream))
  }
  return tokens
}

/** The commas in `std::is_same<A, B>::value` don't separate members. */
function takeTemplateArguments(stream: Stream): Token[] {
  let depth = 0
  for (let ahead = 0; ahead < 64 && !stream.sees('=', ahead); ahead++) {
    depth += stream.sees('<', ahead) ? 1 : stream.sees('>', ahead) ? -1 : 0
    if (depth === 0) return Array.from({ length: ahead + 1 }, () => stream.next() as Token)
  }
  return []
}

function readEnumerator(source: Source, tokens: Token[]): Entry {
  const { rest, annotations } = tokens.length > 1 ? withoutAttributes(tokens) : { rest: tokens, annotations: [] }
  const [name] = rest
  if (name?.kind !== 'word') return { unreadable: name ?? (tokens[0] as Token) }
  let index = 1
  for (let token = rest[index]; token && token.text !== '='; token = rest[index]) {
    const end = rest[index + 1]?.text === '(' ? closing(rest, index + 1) : index
    const isMacro = looksLikeAnnotation(token) || macrosNamed(source, token.text).length > 0
    if (!isMacro && (end === index || token.startsLine || token.kind !== 'word')) {
      // `LIST_FROM_ELSEWHERE LAST` only looks like a missing comma.
      const mayBeList =
        index === 1 && token.kind === 'word' && looksLikeMacro(name) && /(?:S|LIST|MAP)$/.test(name.text)
      return mayBeList ? { unexpanded: name } : { unreadable: token }
    }
    annotations.push(...annotationAt(rest.slice(index, end + 1)))
    index = end + 1
  }
  if (index >= rest.length) return { name, tokens, annotations }
  const initialiser = rest.slice(index + 1)
  const flaw = initialiser.length === 0 ? rest[index] : strayToken(initialiser)
  return flaw ? { unreadable: flaw } : { name, tokens, initialiser, annotations }
}

/** The token that shows a missing comma or operand: `A = 1 B = 2`, `A = 1 +`. */
function strayToken(initialiser: Token[]): Token | undefined {
  const last = initialiser.at(-1)
  if (last?.kind === 'mark' && !/^[)\]}>]$/.test(last.text)) return last
  return initialiser.find((token, index) => {
    const previous = initialiser[index - 1]
    if (!previous || exclusive(previous, token)) return false
    return token.text === '=' || (previous.kind === 'number' && token.kind === 'word' && token.startsLine)
  })
}
