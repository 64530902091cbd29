import type { QueryName } from '../../grammars/model/index.js'

/** For each built-in query: what holds its rows, what they are called, and its default columns. */
export const QUERIES: Record<QueryName, { holder: string; rows: string; fields: string[] }> = {
  enum_variant: { holder: 'enum', rows: 'enum members', fields: ['name', 'value', 'comment'] },
  constant: { holder: 'module or class with constants', rows: 'constants', fields: ['name', 'value', 'comment'] },
  field: { holder: 'type with fields', rows: 'fields', fields: ['name', 'type', 'default', 'comment'] },
  config_key: {
    holder: 'settings type',
    rows: 'settings',
    fields: ['key', 'env', 'type', 'default', 'required', 'choices', 'comment'],
  },
  cli_flag: { holder: 'command', rows: 'flags', fields: ['flag', 'env', 'default', 'required', 'choices', 'comment'] },
  subcommand: { holder: 'command', rows: 'subcommands', fields: ['key', 'comment'] },
  function: {
    holder: 'module or class with functions',
    rows: 'functions',
    fields: ['name', 'parameters', 'type', 'summary'],
  },
  import: { holder: 'module with imports', rows: 'imports', fields: ['name'] },
  call: { holder: 'function with calls', rows: 'calls', fields: ['name', 'comment'] },
  entry: { holder: 'list or map', rows: 'entries', fields: ['name', 'value', 'comment'] },
  env_var: {
    holder: 'function that reads variables',
    rows: 'environment variables',
    fields: ['name', 'default', 'required', 'comment'],
  },
  metric: { holder: 'function with metrics', rows: 'metrics', fields: ['name', 'type', 'labels', 'comment'] },
  class: { holder: 'namespace', rows: 'types', fields: ['name', 'base', 'comment'] },
}
