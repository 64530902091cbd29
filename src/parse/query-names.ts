import type { Language, QueryName } from '../../grammars/model/index.js'

const SYNONYMS: Record<QueryName, string[]> = {
  enum_variant: ['enum', 'enum_member', 'enum_value', 'enum_case', 'variant'],
  constant: ['const', 'define'],
  field: ['struct_field', 'property', 'properties'],
  config_key: ['config', 'setting', 'key'],
  cli_flag: ['flag', 'cli', 'cli_option', 'option', 'argument'],
  subcommand: ['command', 'cli_command'],
  function: ['func', 'fn', 'method'],
  import: ['use', 'include'],
  call: [],
  entry: ['entries', 'element'],
  class: ['classes', 'type'],
  env_var: ['env', 'envvar', 'environment', 'environment_variable'],
  metric: [],
}

export const QUERY_NAMES = Object.keys(SYNONYMS) as QueryName[]

/** These are answered from a language's `shapes`, for all of a request's files at once. */
export const SHAPE_QUERIES: QueryName[] = ['call', 'entry', 'class']

export function builtInQuery(written: string): QueryName | undefined {
  const name = written.toLowerCase().replace(/[- ]/g, '_')
  return QUERY_NAMES.find((query) => [query, ...SYNONYMS[query]].some((word) => name === word || name === `${word}s`))
}

/** A language that only holds scripts offers whatever they do. */
export const offers = (language: Language, query: QueryName): boolean =>
  query in language.queries ||
  language.readers?.[query] !== undefined ||
  language.recipes?.[query === 'subcommand' ? 'cli_flag' : query] !== undefined ||
  language.scripts !== undefined ||
  (language.shapes !== undefined && (language.shapes.isData ? query === 'entry' : SHAPE_QUERIES.includes(query)))
