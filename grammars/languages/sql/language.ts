import type { Descriptor } from '../../model/index.js'
import { readSchema } from './rows.js'
import { scriptOf } from './script.js'

export default {
  title: 'SQL',
  aliases: ['postgresql', 'mysql', 'sqlite'],
  extensions: ['sql', 'ddl', 'pgsql', 'psql'],
  grammar: 'sql',
  lexer: {
    comments: (source) => source.memo(scriptOf).comments,
    unclosed: (source) => source.memo(scriptOf).unclosed,
  },
  comments: {
    nodes: ['comment', 'marginalia'],
    line: ['--', '#'],
    block: [['/*', '*/']],
    // What MySQL runs, and what migration tools write.
    ignore:
      /^\/\*M?!|^--(?:>| ?(?:\+goose|\+migrate|migrate:|changeset |rollback |sqlfluff:)| (?:Alter|Create)[A-Z]\w+$)/,
    commentedOut:
      /^(?:'[^']*',?|[\w"`]+ (?:[A-Z]{3,}|(?:big|small)?int|integer|text|varchar|boolean|timestamp)\b.*,)\s*(?:--.*)?$/,
    markup: { tags: true },
  },
  readers: {
    enum_variant: (source) => readSchema([source], 'enum_variant'),
    field: (source) => readSchema([source], 'field'),
  },
  together: readSchema,
} satisfies Descriptor
