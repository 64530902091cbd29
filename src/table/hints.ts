// What to tell an author whose query or symbol finds nothing.
import { attempt, Fault } from '../../directives/problem.js'
import { quoteAll, suggest } from '../../directives/suggest.js'
import { splitName } from '../../grammars/kit/names/qualified.js'
import type { Declaration, QueryName } from '../../grammars/model/index.js'
import { offers, QUERY_NAMES } from '../parse/query-names.js'
import type { ParsedSource } from '../parse/source.js'
import { errorHiding } from '../parse/syntax-errors.js'
import { QUERIES } from './queries.js'

export const MOST_SOURCES_FOR_HINT = 20

/** The other queries that find such a declaration, as options to write. */
export function otherQueries(sources: ParsedSource[], asked: QueryName, fits: (declaration: Declaration) => boolean) {
  // Over a large glob, a hint is not worth reading every file in seven more ways.
  if (sources.length > MOST_SOURCES_FOR_HINT) return undefined
  const finds = (query: QueryName) => (source: ParsedSource) =>
    offers(source.language, query) && attempt([], undefined, () => source.declarations(query).some(fits))
  const others = QUERY_NAMES.filter((query) => query !== asked && query !== 'import' && sources.some(finds(query)))
  // Nearly every file and class has functions, so they are worth naming only where there is nothing else.
  const likely = others.length > 1 ? others.filter((query) => query !== 'function') : others
  const options = likely.map((query) => `query: ${query}`)
  return quoteAll(options, 'or') || undefined
}

/** A sentence, after a space, for the user of a library that is not read. */
export function whatIsRead([source, ...more]: ParsedSource[], query: QueryName): string {
  const kind =
    query === 'config_key' ? 'settings' : query === 'cli_flag' || query === 'subcommand' ? 'commands' : undefined
  const from = kind && source?.language.frameworks?.[kind]
  if (!from || more.some(({ language }) => language !== source.language)) return ''
  return ` In ${source.language.title}, ${kind} are read from ${from}.`
}

export function notFound(
  symbol: string,
  query: QueryName,
  sources: ParsedSource[],
  all: Declaration[],
  where: string,
): Fault {
  const name = splitName(symbol).at(-1) ?? symbol
  for (const source of sources) {
    const hidden = errorHiding(source, query, name)
    if (hidden) return hidden
  }
  const names = all.map((declaration) =>
    name === symbol ? declaration.name : declaration.path.join(symbol.includes('::') ? '::' : '.'),
  )
  const isMember =
    ['enum_variant', 'constant'].includes(query) &&
    all.some(({ members }) => members.some((member) => member.name === name))
  const isLeaf =
    query === 'config_key' &&
    all.some((declaration) => !declaration.name && declaration.members.some(({ key }) => key === symbol))
  const holding = otherQueries(sources, query, (other) => other.name === name && other.members.length > 0)
  const hint =
    isMember || isLeaf
      ? ` It is a member: write "include: ${isLeaf ? symbol : name}".`
      : holding
        ? `${suggest(symbol, names)} For the "${name}" that is there, write ${holding}.`
        : suggest(symbol, names)
  const reason = all.length === 0 || holding ? whatIsRead(sources, query) : ''
  return new Fault(
    'symbol-not-found',
    `No ${QUERIES[query].holder} "${symbol}" in ${where}.${reason}${hint || ' `sourcetable symbols FILE` shows what a file offers.'}`,
  )
}
