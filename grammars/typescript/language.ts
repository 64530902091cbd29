import { INLINE_TAGS } from '../kit/inline.js'
import type { Descriptor } from '../model/index.js'
import { readConstants } from './constants.js'
import { readEnums } from './enums/reader.js'
import { repairTypeScript } from './repair.js'
import { FUNCTIONS } from './syntax.js'
import { ECMASCRIPT } from './values/dialect.js'
import { resolveName } from './values/resolve.js'

// The readers walk the tree and use no `.scm` file. So one set serves three grammars whose node types differ a
// little, and a cold start compiles no query.
export default {
  title: 'TypeScript',
  extensions: ['ts', 'mts', 'cts'],
  shebangs: ['ts-node', 'tsx', 'deno', 'bun'],
  grammar: 'typescript',
  repair: repairTypeScript,
  comments: {
    nodes: ['comment'],
    line: ['//'],
    block: [['/*', '*/']],
    doc: /^\/\*\*(?![*/])/,
    ignore: /^(?:\/\/\/\s*<|\/\*!|\/\/#\s*source)/,
    heading: /^\/\/\s*#(?:region\b(.*)|endregion\b.*)$/,
    markup: { tags: true, inline: INLINE_TAGS },
  },
  attributes: { nodes: ['decorator'] },
  scopes: {
    internal_module: 'name',
    module: (node) => node.childForFieldName('name')?.text.replace(/["']/g, '').split('.'),
  },
  locals: [...FUNCTIONS, 'class_static_block'],
  openers: {
    enum_variant: /\benum\s|\bas\s+const\b|\bObject\.freeze\b|\btype\s+[\w$]+\s*=\s*[|'"\d]/,
    constant: /\bconst\s+(?!enum\b)|\bstatic\s/,
  },
  readers: { enum_variant: readEnums, constant: readConstants },
  dialect: ECMASCRIPT,
  resolve: resolveName,
} satisfies Descriptor
