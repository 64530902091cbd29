import { Query, type QueryMatch } from 'web-tree-sitter'
import { Fault } from '../../directives/problem.js'
import { suggest } from '../../directives/suggest.js'
import { outOfTime, withDeadline } from '../deadline.js'
import { loadGrammar } from './grammars.js'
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

  run(source: ParsedSource): QueryMatch[] {
    const { root } = source
    const query = this.compile(source)
    const { queryMilliseconds } = source.project.files.limits
    const stopAt = performance.now() + queryMilliseconds
    const progressCallback = () => performance.now() > stopAt
    // The callback stops the matcher cleanly; the deadline is for `#match?`, which runs outside it.
    const matches = withDeadline('The query', queryMilliseconds + 500, () =>
      query.matches(root, { matchLimit: MATCH_LIMIT, progressCallback }),
    )
    if (progressCallback()) throw outOfTime('The query', queryMilliseconds)
    if (query.didExceedMatchLimit()) {
      throw new Fault(
        'limit-exceeded',
        `The query has over ${MATCH_LIMIT} matches open at once in ${source.label}. Tie its siblings together with ".".`,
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
    const { grammar } = loadGrammar(language.grammar)
    let query: Query
    try {
      query = new Query(grammar, this.text)
    } catch (error) {
      const { message } = error as Error
      const [, kind, name = ''] = /^Bad (node|field) name '(.*)'/.exec(message) ?? []
      const near = kind
        ? suggest(
            name,
            (kind === 'node' ? grammar.types : grammar.fields).filter((word) => word !== null),
          )
        : ''
      const fix = near.startsWith(' Did') ? near : ' `sourcetable symbols --tree FILE` shows the names of the nodes.'
      throw new Fault(
        'invalid-query',
        `The query does not compile for ${language.title}: ${message.replace(/\.*$/, '.')}${fix}`,
      )
    }
    this.compiled.set(language.grammar, query)
    // tree-sitter leaves these to its caller, so they would filter nothing.
    const unknown = query.predicates.flat()[0]?.operator ?? /#(is(?:-not)?\?)/.exec(this.text)?.[1]
    if (unknown)
      throw new Fault('invalid-query', `No predicate "#${unknown}". Use #eq?, #match?, #any-of? or their "not-" forms.`)
    if (query.captureNames.length === 0)
      throw new Fault('invalid-query', 'The query captures nothing. Put "@name" after a node.')
    return query
  }
}
