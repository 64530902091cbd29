import type { Node } from 'web-tree-sitter'
import type { Descriptor } from '../../model/index.js'
import { armsOf } from './arms.js'
import { ZIG } from './dialect.js'
import { readEnums } from './enums.js'
import { nameOf, valueNamed } from './names.js'
import { readConstants, readFields, readFunctions, readImports } from './rows.js'

/** The grammar wants a field between the braces. */
const EMPTY_TYPE = /\b(?:(?:extern|packed) )?(?:struct|enum|union|opaque)(?:\([\w.]+\))? ?\{(?:\s|\/\/.*\n)*\}/g
const DEPRECATION = /(?:^|(?<=\. ))(?:Deprecated|DEPRECATED)(?:[:;.,]| -|$| (?=in favou?r ))[ \t]*/m

const named = (node: Node) => [nameOf(node)]

export default {
  title: 'Zig',
  extensions: ['zig'],
  grammar: 'zig',
  repair: (text) => text.replace(EMPTY_TYPE, (found) => `void${found.slice(4).replace(/./g, ' ')}`),
  comments: {
    nodes: ['comment'],
    line: ['//'],
    doc: /^\/\/\/(?!\/)/,
    ignore: /^\/\/(?:!| zig fmt:)/,
    markup: { prepare: (text) => text.replace(DEPRECATION, '\n@deprecated '), tags: true },
  },
  scopes: { variable_declaration: named, container_field: named, function_declaration: named, parameter: named },
  locals: ['block'],
  openers: {
    enum_variant: /\b(?:enum|error)\b/,
    constant: /\bconst\b/,
    field: /\b(?:struct|union)\b|\w:/,
    function: /\bfn\b/,
    import: /@import\b/,
  },
  readers: {
    enum_variant: readEnums,
    constant: readConstants,
    field: readFields,
    function: readFunctions,
    import: readImports,
  },
  arms: armsOf,
  dialect: ZIG,
  resolve: valueNamed,
} satisfies Descriptor
