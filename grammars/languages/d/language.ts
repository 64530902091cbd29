import type { Node } from 'web-tree-sitter'
import { childOfType } from '../../kit/syntax/nodes.js'
import type { Descriptor, Source } from '../../model/index.js'
import { armsOf } from './arms.js'
import { DDOC } from './ddoc.js'
import { D } from './dialect.js'
import { valueNamed } from './names.js'
import { SCOPES } from './outline.js'
import { readConstants, readEnums, readFields, readFunctions, readImports } from './rows.js'

function moduleOf({ root }: Source): string[] {
  const declaration = childOfType(childOfType(root, 'module_def'), 'module_declaration')
  return childOfType(declaration, 'module_fqn')?.text.split('.') ?? []
}

const named = (node: Node) => childOfType(node, 'identifier')?.text.split('.')

export default {
  title: 'D',
  aliases: ['dlang'],
  extensions: ['d', 'di'],
  shebangs: ['rdmd', 'dub'],
  grammar: 'd',
  // `string` is not a keyword, so it may name an enum's member; the grammar takes it for a type.
  repair: (text) => text.replace(/(?<=\w = )string(?=,)/g, 'strinG'),
  comments: {
    nodes: ['comment'],
    line: ['//'],
    block: [
      ['/*', '*/'],
      ['/+', '+/'],
    ],
    doc: /^\/(?:\/\/(?!\/)|\*\*(?!\/)|\+\+(?!\/))/,
    markup: DDOC,
  },
  namespace: moduleOf,
  scopes: Object.fromEntries(SCOPES.map((type) => [type, named])),
  locals: ['function_body', 'block_statement'],
  openers: {
    enum_variant: /\benum\b/,
    constant: /\b(?:enum|const|immutable)\b/,
    function: /\w\s*\(/,
    import: /\bimport\b/,
  },
  readers: {
    enum_variant: readEnums,
    constant: readConstants,
    field: readFields,
    function: readFunctions,
    import: readImports,
  },
  arms: armsOf,
  dialect: D,
  resolve: valueNamed,
} satisfies Descriptor
