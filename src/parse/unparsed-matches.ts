/**
 * Judges whether text that did not parse may hold a match of an author's own query. Nothing is known of the query but
 * its predicates and the matches that it did find, so:
 *
 * - text that satisfies no predicate of a pattern holds no match of it, and is skipped;
 * - text in which a keyword of every match, such as `enum`, is absent or parsed well gives only a warning;
 * - any other text is an error.
 */
import type { Node, QueryMatch } from 'web-tree-sitter'
import type { Fault } from '../../directives/problem.js'
import { indentAt, lineEnd, lineStart } from '../../grammars/kit/syntax/lines.js'
import type { Source, Span } from '../../grammars/model/index.js'
import { byIndentation } from '../comments/extent.js'
import { withDeadline } from '../node/deadline.js'
import { type Damage, damageIn } from './damage.js'
import { parsed } from './source.js'
import { breakageWarning, conflictError } from './syntax-errors.js'
import { faultOf } from './syntax-fault.js'

/** `(#eq? @f "getenv")`, `(#any-of? @f "a" "b")`, `(#match? @f "^get")`. */
const PREDICATE = /\(\s*#(?:any-)?(eq|of|match)\?\s+@[\w.-]+((?:\s+"(?:[^"\\]|\\.)*")+)\s*\)/g

/** For each pattern, what finds the text that its predicates ask for. A pattern without predicates has none. */
function needlesOf(pattern: string): RegExp[] {
  return [...pattern.matchAll(PREDICATE)].flatMap(([, kind, strings = '']) =>
    [...strings.matchAll(/"((?:[^"\\]|\\.)*)"/g)].map(([, written = '']) => {
      const text = written.replace(/\\(.)/g, '$1')
      // The anchors of a capture's text become the edges of a word.
      const source =
        kind === 'match'
          ? text.replace(/\\.|\[(?:[^\]\\]|\\.)*\]|[$^]/g, (part) => ({ '^': '(?<!\\w)', $: '(?!\\w)' })[part] ?? part)
          : `(?<!\\w)${text.replace(/\W/g, '\\$&')}(?!\\w)`
      return new RegExp(source, 'g')
    }),
  )
}

/** The lines that may have been misread, and the lines that open what encloses them. */
function surroundings(source: Source, damage: Damage): Span[] {
  const { text } = source
  const startIndex = lineStart(
    text,
    damage.node.isMissing ? (damage.node.parent ?? damage).startIndex : damage.startIndex,
  )
  const last = lineStart(text, damage.endIndex) + indentAt(text, damage.endIndex)
  const spans = [{ startIndex, endIndex: Math.max(damage.endIndex, byIndentation(source, last).endIndex) }]
  for (let node = damage.node.parent; node?.parent; node = node.parent)
    spans.push({ startIndex: node.startIndex, endIndex: lineEnd(text, node.startIndex) })
  return spans
}

/** The smallest node that holds every capture. */
function nodeOf({ captures }: QueryMatch): Node | undefined {
  let node: Node | undefined = captures[0]?.node
  const holds = (outer: Node) =>
    captures.every((capture) => outer.startIndex <= capture.node.startIndex && capture.node.endIndex <= outer.endIndex)
  while (node?.parent && !holds(node)) node = node.parent
  return node
}

/** The keywords of a match's node and of the two nodes that enclose it. */
function keywordsOf(match: QueryMatch): string[] {
  const node = nodeOf(match)
  return [node, node?.parent, node?.parent?.parent].flatMap((holder) =>
    holder && holder.childCount < 20
      ? holder.children.filter(({ isNamed, type }) => !isNamed && /^[#a-z]\w+$/.test(type)).map(({ type }) => type)
      : [],
  )
}

/** The keywords that all of a query's matches share. Nothing where it has found none to learn from. */
export function sharedKeywords(matches: QueryMatch[]): string[] {
  const [first = [], ...rest] = matches
    .filter((_, index) => index % Math.ceil(matches.length / 50) === 0)
    .map(keywordsOf)
  return first.filter((keyword) => rest.every((keywords) => keywords.includes(keyword)))
}

/** Whether the keyword appears in the span other than in a comment or in a construct that parsed. */
function hasUnparsed(source: Source, span: Span, keyword: string): boolean {
  return [...source.slice(span).matchAll(new RegExp(String.raw`${keyword}\b`, 'g'))].some(({ index }) => {
    const at = span.startIndex + index
    const token = source.root.descendantForIndex(at, at + 1)
    return !token?.type.includes('comment') && (token?.type !== keyword || Boolean(token.parent?.hasError))
  })
}

export interface Search {
  /** The text of each of the query's patterns. */
  patterns: string[]
  keywords(): string[]
  /** Whether the request's `symbol`, if any, takes in this text. */
  isAskedFor(text: string): boolean
}

export function errorAmongMatches(source: Source, matches: QueryMatch[], search: Search): Fault | undefined {
  const conflict = conflictError(source, 'the matches')
  const damages = source.memo(damageIn)
  if (conflict || damages.length === 0) return conflict
  const needles = search.patterns.map(needlesOf)
  const sound = matches.flatMap((match) => (nodeOf(match)?.hasError ? [] : match.captures.map(({ node }) => node)))
  const isMatched = (at: number) => sound.some(({ startIndex, endIndex }) => startIndex <= at && at < endIndex)
  // The author's own patterns run here, so they get the query's deadline.
  const find = () =>
    needles.map((own) => own.flatMap((needle) => Array.from(source.text.matchAll(needle), ({ index }) => index)))
  const found = withDeadline('The query', parsed(source).project.files.limits.queryMilliseconds, find)
  const unmatched = found.flat().filter((at) => !isMatched(at))
  const isUnbounded = needles.some((own) => own.length === 0)

  let doubtful: Damage | undefined
  for (const damage of damages) {
    const spans = surroundings(source, damage)
    const text = spans.map((span) => source.slice(span)).join('\n')
    const fits =
      isUnbounded || unmatched.some((at) => spans.some((span) => span.startIndex <= at && at < span.endIndex))
    if (!fits || !search.isAskedFor(text)) continue
    if (search.keywords().every((keyword) => spans.some((span) => hasUnparsed(source, span, keyword))))
      return faultOf(source, damage, 'the matches')
    doubtful ??= damage
  }
  if (!doubtful) return breakageWarning(source)
  return Object.assign(faultOf(source, doubtful, 'all of the file'), { severity: 'warning' as const })
}
