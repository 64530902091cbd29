import { schemaFields } from '../../kit/rows/keys/json-schema.js'
import { dataShapes } from '../../kit/rows/keys/shapes.js'
import type { Descriptor } from '../../model/index.js'
import { readDocuments, readKeys } from './keys.js'

export default {
  title: 'YAML',
  extensions: ['yaml', 'yml'],
  filenames: ['.clang-format', '.clang-tidy', 'CITATION.cff'],
  grammar: 'yaml',
  indented: true,
  comments: {
    nodes: ['comment'],
    line: ['#'],
    ignore: /^#\s*(?:yaml-language-server|renovate):/,
    // `ref: https://…` and `default: 5` are how people write notes.
    commentedOut:
      /^(?:- )?(?!(?:refs?|see|docs?|default|example|note|todo|options|values|e\.g\.?):)[a-z_][\w./-]*:(?: +(?:["'[{|>&*].*|\S+(?: +#.*)?))?$/,
    offside: true,
    markup: { tags: true },
  },
  readers: { config_key: readKeys, field: schemaFields(readDocuments) },
  shapes: dataShapes(readDocuments),
} satisfies Descriptor
