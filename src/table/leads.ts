// Requests for rows that are not declarations. Candidates are guessed from the text, and then answered, so that only
// those that give rows are offered.
import type { Options } from '../../directives/options.js'
import { attempt, type Fault, isError } from '../../directives/problem.js'
import { offers, QUERY_NAMES } from '../parse/query-names.js'
import type { ParsedSource } from '../parse/source.js'
import { Doubts } from './doubts.js'
import { namesOfLiterals } from './literals.js'
import type { Job } from './open-sources.js'
import type { Found } from './row.js'

/** Of each kind, so that `symbols` ends promptly on any file. */
const MOST = 20
const LEAST_CALLS = 3
/** A callee with a string first: `app.get("/pots"`, `Flag{Name: "heat"`. */
const NAMED_CALL =
  /(?<![\w$])((?:[\w$]{1,60}(?:\.|::|->))?[A-Za-z_][\w$]{0,60})!?[({]\s*(?:[Nn]ame\s*[:=]\s*)?(["'`])([^\s"'`]{1,100})\2/g
/** These take a string first, and register nothing. */
const ORDINARY =
  /(?:^|\.)(?:require|import|e?print\w*|[Ff]?[Pp]rintf|Sprintf|Errorf|log|debug|info|warn\w*|format|join|split|replace\w*|(?:starts|ends)_?[wW]ith|includes|indexOf|equals|append|push\w*|write\w*|cfg|String\.from)$/

export interface Lead {
  options: Pick<Options, 'query' | 'symbol' | 'of'>
  found: Found
  /** Why the table would be refused. */
  caveat?: string
}

/** `find` answers a request. */
export function leadsIn(
  job: Job,
  sources: ParsedSource[],
  find: (job: Job) => Found,
  isWanted = (_: Lead['options']) => true,
): Lead[] {
  const offering = (query: (typeof QUERY_NAMES)[number]) => sources.filter(({ language }) => offers(language, query))
  const recipes = QUERY_NAMES.filter((query) => sources.some(({ language }) => language.recipes?.[query]))
  const candidates: Lead['options'][] = [
    ...recipes.map((query) => ({ query })),
    ...[...new Set(namesOfLiterals(offering('entry')))]
      .slice(0, MOST)
      .map((symbol) => ({ query: 'entry', symbol: [symbol] })),
    ...frequentCallees(offering('call')).map((callee) => ({ query: 'call', of: [callee] })),
    { query: 'class' },
  ]
  return candidates.filter(isWanted).flatMap((options) => {
    const faults: Fault[] = []
    const own = offering(options.query as (typeof QUERY_NAMES)[number])
    const inner = {
      ...job,
      // An empty answer must not look for leads of its own.
      request: { file: job.request.file, ...options, allow_empty: true },
      sources: own,
      faults,
      doubts: new Doubts([]),
      namedQueries: {},
    }
    const found = own.length > 0 ? attempt(faults, undefined, () => find(inner)) : undefined
    const least = options.of || options.query === 'class' ? LEAST_CALLS : options.symbol ? 2 : 1
    if (!found || found.rows.length < least) return []
    return {
      options,
      found,
      caveat: faults.find(isError)?.message ?? (found.gaps[0] && `Rows are missing: ${found.gaps[0]}.`),
    }
  })
}

/** The callees that are given the most different names. */
function frequentCallees(sources: ParsedSource[]): string[] {
  const names = new Map<string, Set<string>>()
  for (const { text } of sources) {
    for (const [, written = '', , name = ''] of text.matchAll(NAMED_CALL)) {
      const callee = written.replace(/::|->/, '.').replace(/^(?:\$?this|self)\./, '')
      names.set(callee, (names.get(callee) ?? new Set()).add(name))
    }
  }
  return [...names]
    .filter(([callee, { size }]) => size >= LEAST_CALLS && !ORDINARY.test(callee))
    .sort((a, b) => b[1].size - a[1].size)
    .slice(0, MOST)
    .map(([callee]) => callee)
}

/** The `call` and `entry` requests that would give the most rows, as options to write. */
export function suggestLeads(job: Job, sources: ParsedSource[], find: (job: Job) => Found): string | undefined {
  const leads = leadsIn(job, sources, find, ({ of, symbol }) => Boolean(of ?? symbol))
  const best = leads.sort((a, b) => b.found.rows.length - a.found.rows.length).slice(0, 2)
  const written = best.map(
    ({ options: { query, of, symbol } }) => `"query: ${query}" with "${of ? `of: ${of}` : `symbol: ${symbol}`}"`,
  )
  return written.join(' or ') || undefined
}
