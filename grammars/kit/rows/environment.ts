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

/** The variables that a settings type or a command line takes its values from. */
export const declared = (query: 'config_key' | 'cli_flag', mentions: string[]): Part => ({
  query,
  mentions,
  where: { env: '/./' },
  fields: { name: 'env' },
})
