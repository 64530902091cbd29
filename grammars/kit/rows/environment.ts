// Shared pieces of every language's `env_var` recipes. A `Part` is written as it would be in a user's config.
type Part = Record<string, unknown>

/** A row for each variable that these calls read. */
export const reads = (of: string[], fields: Part = {}): Part => ({
  query: 'call',
  of,
  distinct: 'name',
  where: { _name: '/./' },
  fields: { _name: 'arg.0', name: '_name', default: 'otherwise', required: 'aborts', ...fields },
})

/** A row for each variable that a pattern finds in the string that these calls expand. */
export const expands = (of: string[], pattern: string): Part => ({
  query: 'call',
  of,
  name_match: pattern,
  distinct: 'name',
  fields: { name: 'arg.0' },
})

/** `$A` and `${A}`, but not the `A` of `$$A`. */
export const DOLLARS = String.raw`/\$\$|\$\{([A-Za-z_]\w*)\}|\$([A-Za-z_]\w*)/`

/** The variables that a settings type or a command line takes its values from. */
export const declared = (query: 'config_key' | 'cli_flag', mentions: string[]): Part => ({
  query,
  mentions,
  where: { env: '/./' },
  fields: { name: 'env' },
})
