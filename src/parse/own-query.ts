import type { Query, QueryMatch } from 'web-tree-sitter'
import { Fault } from '../../directives/problem.js'
import { compileQuery } from '../node/compile-query.js'
import { outOfTime, withDeadline } from '../node/deadline.js'
import { loadGrammar } from '../node/grammars.js'
import { keepingStack } from '../node/runtime.js'
import type { ParsedSource } from './source.js'

/** Matches in progress at once; past this, tree-sitter drops some without a word. */
const MATCH_LIMIT = 20_000

/** A tree-sitter query that an author wrote, compiled once for each grammar that it meets. */
export class OwnQuery {
  private readonly compiled = new Map<string, Query>()

  constructor(private readonly text: string) {}

  /** In the order in which they are written. */
  get captureNames(): string[] {
    return [...new Set([...this.compiled.values()].flatMap(({ captureNames }) => captureNames))]
  }

  /** The text of each pattern. */
  get patterns(): string[] {
    const [query] = this.compiled.values()
    const bytes = new TextEncoder().encode(this.text)
    return Array.from({ length: query?.patternCount() ?? 0 }, (_, index) =>
      new TextDecoder().decode(bytes.subarray(query?.startIndexForPattern(index), query?.endIndexForPattern(index))),
    )
  }

  run(source: ParsedSource): QueryMatch[] {
    const { root } = source
    const query = this.compile(source)
    const { queryMilliseconds } = source.project.files.limits
    const stopAt = performance.now() + queryMilliseconds
    const progressCallback = () => performance.now() > stopAt
    // The callback stops the matcher cleanly; the deadline is for `#match?`, which runs outside it.
    const match = () => query.matches(root, { matchLimit: MATCH_LIMIT, progressCallback })
    const matches = keepingStack(() => withDeadline('The query', queryMilliseconds + 500, match))
    if (progressCallback()) throw outOfTime('The query', queryMilliseconds)
    if (query.didExceedMatchLimit()) {
      throw new Fault(
        'limit-exceeded',
        `The query has over ${MATCH_LIMIT} matches open at once in ${source.label}. Anchor its sibling nodes with ".".`,
      )
    }
    return matches
  }

  dispose(): void {
    for (const query of this.compiled.values()) query.delete()
  }

  private compile({ language }: ParsedSource): Query {
    const kept = this.compiled.get(language.grammar)
    if (kept) return kept
    const query = compileQuery(loadGrammar(language.grammar).grammar, this.text, `The ${language.title} query`)
    this.compiled.set(language.grammar, query)
    return query
  }
}
