// What the `env_var` recipes of all languages share. Each is a part of a recipe, as a user's config would write it.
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
