/**
 * Runs an author's own query on one file. Where the file does not parse as written and its language has other readings
 * of it, the query runs on those too: they supply the matches that were lost, and only what they can't parse is in
 * doubt.
 */
import type { Node, QueryMatch } from 'web-tree-sitter'
import { attempt } from '../../directives/problem.js'
import type { Reading, Span } from '../../grammars/model/index.js'
import type { OwnQuery } from './own-query.js'
import { ParsedSource } from './source.js'
import { conflictError } from './syntax-errors.js'

export interface Run {
  source: ParsedSource
  matches: QueryMatch[]
  needle?: RegExp
}

export interface FileRun extends Run {
  /** The file as its language's readers see it. */
  file: ParsedSource
  /** With the matches that the file as written lacks. */
  readings: Run[]
  leftOut: Span[]
}

export const matchesOf = (run: FileRun): QueryMatch[] => [run, ...run.readings].flatMap(({ matches }) => matches)

/** The smallest node that holds every capture. */
export function nodeOf({ captures }: QueryMatch): Node | undefined {
  let node: Node | undefined = captures[0]?.node
  const holds = (outer: Node) =>
    captures.every((capture) => outer.startIndex <= capture.node.startIndex && capture.node.endIndex <= outer.endIndex)
  while (node?.parent && !holds(node)) node = node.parent
  return node
}

/** Nothing for a file that parses and has no match: over a large glob, their trees would fill the memory. */
export function runOn(file: ParsedSource, query: OwnQuery): FileRun[] {
  const source = file.tree
  const isInUse = source.isParsed || source.project.past !== undefined
  const matches = query.run(source)
  if (!isInUse && matches.length === 0 && !source.root.hasError && !conflictError(source, '')) {
    source.release()
    return []
  }
  const readings = (source.root.hasError && file.language.lexer?.readings?.(file, query.patterns)) || []
  const runs = readings.map((reading) => {
    // The query may name a node type that the other grammar lacks.
    return (
      attempt([], undefined, () => runOnReading(source, reading, query)) ??
      runOnReading(source, { ...reading, grammar: undefined }, query)
    )
  })
  const [only, second] = runs
  const isSettled = only && !second && readings[0]?.isComplete && !only.source.root.hasError
  const misread = new Set(isSettled ? newAmong(matches, only.matches).filter(isBesideError) : [])
  const kept = matches.filter((match) => !misread.has(match))
  const found = runs.map((run) => ({
    ...run,
    matches: newAmong(run.matches, kept).filter((match) => !nodeOf(match)?.hasError),
  }))
  return [{ file, source, matches: kept, readings: found, leftOut: readings.flatMap(({ leftOut }) => leftOut) }]
}

function isBesideError(match: QueryMatch): boolean {
  const parent = nodeOf(match)?.parent
  return [parent, parent?.parent].some((node) => node?.parent && node.hasError)
}

function runOnReading(
  { project, content }: ParsedSource,
  { name, code, grammar, needle }: Reading,
  query: OwnQuery,
): Run {
  const language = { ...content.language, grammar: grammar ?? content.language.grammar, repair: () => code }
  // A tree is kept by its key and the file's text, and the code depends on the query too.
  const key = `${content.key}#${name} ${language.grammar} ${query.patterns.join('')}`
  const source = new ParsedSource(project, { ...content, key, language })
  return { source, matches: query.run(source), needle }
}

/**
 * Decides which matches of another reading are new. Around a macro the two trees may cut the same code differently, so
 * a match is known if any capture that is its own, and not shared like the name of an enum, starts or ends as before.
 */
function newAmong(others: QueryMatch[], matches: QueryMatch[]): QueryMatch[] {
  const edgesOf = ({ patternIndex, captures }: QueryMatch) =>
    captures.flatMap(({ name, node }) => [
      `${patternIndex} ${name} ${node.startIndex}-`,
      `${patternIndex} ${name} -${node.endIndex}`,
    ])
  const known = new Set(matches.flatMap(edgesOf))
  const uses = new Map<string, number>()
  for (const edge of others.flatMap(edgesOf)) uses.set(edge, (uses.get(edge) ?? 0) + 1)
  return others.filter((match) => {
    const edges = edgesOf(match)
    const own = edges.filter((edge) => uses.get(edge) === 1)
    return own.length > 0 ? !own.some((edge) => known.has(edge)) : !edges.every((edge) => known.has(edge))
  })
}
