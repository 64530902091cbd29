import { code, linkOrReference, reference } from '../../kit/markup/inline.js'
import type { Descriptor, Markup } from '../../model/index.js'
import { armsOf } from './arms.js'
import { arrange } from './comments.js'
import { NIM } from './dialect.js'
import { readImports } from './imports.js'
import { readConstants, readEnums, readFields, readFunctions } from './members.js'
import { constantNamed } from './names.js'

const ROUTINES = ['proc', 'func', 'method', 'iterator', 'converter', 'template', 'macro']

/** Nim's comments mix markdown with reStructuredText. */
const MARKUP: Markup = {
  prepare: (text) =>
    text.replace(/^[ \t]*\.\. (?:code(?:-block)?::.*|(\w+)::)/gm, (_, kind?: string) => (kind ? `${kind}:` : '')),
  inline: [
    {
      pattern: /`([^`<>]{1,200}?)\s*<([^`<>]{1,400})>`_/g,
      read: ([, label = '', url = ''], parse) =>
        url.startsWith('http') ? [linkOrReference(url, parse(label))] : [code(label)],
    },
    { pattern: /`(\w+)`_(?!\w)/g, read: ([, target = '']) => [reference(target)] },
  ],
}

export default {
  title: 'Nim',
  extensions: ['nim', 'nims', 'nimble'],
  shebangs: ['nim'],
  grammar: 'nim',
  indented: true,
  comments: {
    nodes: ['comment', 'block_comment', 'documentation_comment', 'block_documentation_comment'],
    arrange,
    offside: true,
    line: ['#'],
    block: [
      ['##[', ']##'],
      ['#[', ']#'],
    ],
    docAfter: /^##(?!#)/,
    markup: MARKUP,
  },
  locals: [
    ...ROUTINES.map((kind) => `${kind}_declaration`),
    'proc_expression',
    'block',
    'if',
    'for',
    'while',
    'try',
    'static_statement',
    'call',
  ],
  openers: {
    enum_variant: /\benum\b/,
    function: /\b(?:proc|func|method|iterator|converter|template|macro)\b/,
    import: /\b(?:import|include)\b/,
  },
  readers: {
    enum_variant: readEnums,
    constant: readConstants,
    field: readFields,
    function: readFunctions,
    import: readImports,
  },
  arms: armsOf,
  dialect: NIM,
  resolve: constantNamed,
} satisfies Descriptor
