/**
 * Judges whether text that did not parse may hold a match of an author's own query. Little is known of the query but
 * its predicates and the matches that it did find, so:
 *
 * - text that satisfies no predicate of a pattern holds no match of it, and is skipped;
 * - so is text in which a keyword that the query needs, such as `enum`, is absent or parsed well;
 * - where the matches share that keyword perhaps only by chance, such text gives a warning;
 * - any other text is an error.
 */

import type { QueryMatch } from 'web-tree-sitter'
import type { Fault } from '../../directives/problem.js'
import { indentAt, lineEnd, lineStart } from '../../grammars/kit/syntax/lines.js'
import type { Source, Span } from '../../grammars/model/index.js'
import { escapeRegExp } from '../../grammars/model/regexp.js'
import { byIndentation } from '../comments/extent.js'
import { withDeadline } from '../node/deadline.js'
import { type Damage, damageIn } from './damage.js'
import { type FileRun, matchesOf, nodeOf } from './own-matches.js'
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
          : `(?<!\\w)${escapeRegExp(text)}(?!\\w)`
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

/** The keywords of a match's node and of the two nodes that enclose it. */
function keywordsOf(match: QueryMatch): string[] {
  const node = nodeOf(match)
  return [node, node?.parent, node?.parent?.parent].flatMap((holder) =>
    holder && holder.childCount < 20
      ? holder.children.filter(({ isNamed, type }) => !isNamed && /^[#a-z]\w+$/.test(type)).map(({ type }) => type)
      : [],
  )
}

export interface Keyword {
  text: string
  /** The query can't match without it. Otherwise the matches may share it by chance, like calls after `return`. */
  isNeeded: boolean
}

/** The keywords that all of a query's matches share. Nothing where it has found none to learn from. */
export function sharedKeywords(matches: QueryMatch[], patterns: string[]): Keyword[] {
  const [first = [], ...rest] = matches
    .filter((_, index) => index % Math.ceil(matches.length / 50) === 0)
    .map(keywordsOf)
  // The first node type of a pattern decides: `enumerator` needs `enum`, `preproc_def` needs `#define`.
  const types = patterns.map((pattern) => (/^[^(]*\[/.test(pattern) ? '' : (/\(\s*(\w+)/.exec(pattern)?.[1] ?? '')))
  const needs = (type: string, text: string) => type.startsWith(text.startsWith('#') ? 'preproc_' : text)
  return first
    .filter((text) => rest.every((keywords) => keywords.includes(text)))
    .map((text) => ({ text, isNeeded: types.every((type) => needs(type, text)) }))
}

/** Whether the keyword appears in the span other than in a comment or in a construct that parsed. */
function hasUnparsed(source: Source, span: Span, keyword: string): boolean {
  const pattern = new RegExp(String.raw`(?<!\w)${keyword.replace('#', '#[ \\t]*')}\b`, 'g')
  return [...codeOf(source, span).matchAll(pattern)].some(({ index }) => {
    const at = span.startIndex + index
    const token = source.root.descendantForIndex(at, at + 1)
    return !token?.type.includes('comment') && (token?.type !== keyword || Boolean(token.parent?.hasError))
  })
}

const isInComment = ({ root }: Source, at: number) => root.descendantForIndex(at, at + 1)?.type.includes('comment')

/** What the parser saw, which in a reading is less than the text. */
const codeOf = (source: Source, { startIndex, endIndex }: Span) => source.memo(parsedText).slice(startIndex, endIndex)
const parsedText = ({ language, text }: Source) => language.repair?.(text) ?? text

export interface Search {
  /** The text of each of the query's patterns. */
  patterns: string[]
  keywords(): Keyword[]
  /** Whether the request's `symbol`, if any, takes in this text. */
  isAskedFor(text: string): boolean
}

/** The offsets of the text that a predicate asks for, outside the matches that parsed. */
function unmatchedIn(run: FileRun, text: string, needles: RegExp[]): number[] {
  const { project } = run.source
  const sound = matchesOf(run).flatMap((match) =>
    nodeOf(match)?.hasError ? [] : match.captures.map(({ node }) => node),
  )
  const isMatched = (at: number) => sound.some(({ startIndex, endIndex }) => startIndex <= at && at < endIndex)
  // The author's own patterns run here, so they get the query's deadline.
  const find = () => needles.flatMap((needle) => Array.from(text.matchAll(needle), ({ index }) => index))
  return withDeadline('The query', project.files.limits.queryMilliseconds, find).filter((at) => !isMatched(at))
}

const holds = (spans: Span[], at: number) => spans.some(({ startIndex, endIndex }) => startIndex <= at && at < endIndex)

export function errorAmongMatches(run: FileRun, search: Search): Fault | undefined {
  const conflict = conflictError(run.source, 'the matches')
  if (conflict || run.source.memo(damageIn).length === 0) return conflict
  const needles = search.patterns.map(needlesOf)
  const unmatched = unmatchedIn(run, run.source.text, needles.flat())
  const isUnbounded = needles.some((own) => own.length === 0)

  const leftOut = unmatched.filter((at) => holds(run.leftOut, at))
  const hiding = run.source
    .memo(damageIn)
    .find((damage) => leftOut.some((at) => holds(surroundings(run.source, damage), at)))
  if (hiding) return faultOf(run.source, hiding, 'the matches')

  let doubt: Fault | undefined
  for (const { source, needle } of run.readings.length > 0 ? run.readings : [run]) {
    const isCode = (at: number) => source.memo(parsedText)[at] === source.text[at] && !isInComment(source, at)
    const wanted = isUnbounded && needle ? unmatchedIn(run, source.memo(parsedText), [needle]) : unmatched
    const inCode = wanted.filter(isCode)
    for (const damage of source.memo(damageIn)) {
      const spans = surroundings(source, damage)
      const fits = (isUnbounded && !needle) || inCode.some((at) => holds(spans, at))
      if (!fits || !search.isAskedFor(spans.map((span) => source.slice(span)).join('\n'))) continue
      const absent = search.keywords().filter(({ text }) => !spans.some((span) => hasUnparsed(source, span, text)))
      if (absent.length === 0) return faultOf(source, damage, 'the matches')
      if (!absent.some(({ isNeeded }) => isNeeded)) doubt ??= faultOf(source, damage, 'all of the file')
    }
  }
  return doubt ? Object.assign(doubt, { severity: 'warning' as const }) : breakageWarning(run.file)
}
