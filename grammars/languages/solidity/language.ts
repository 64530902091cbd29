import { reference } from '../../kit/markup/inline.js'
import type { Descriptor } from '../../model/index.js'
import { SOLIDITY } from './dialect.js'
import { readConstants, readEnums, readFields, readFunctions } from './members.js'
import { constantNamed } from './names.js'

export default {
  title: 'Solidity',
  extensions: ['sol'],
  grammar: 'solidity',
  comments: {
    nodes: ['comment'],
    line: ['//'],
    block: [['/*', '*/']],
    doc: /^\/(?:\/\/(?!\/)|\*\*(?![*/]))/,
    ignore: /^\/[/*]+\s*(?:SPDX-|sol(?:hint|ium)-|slither-|forge-(?:lint|config):|forgefmt:|@solidity )/,
    markup: {
      // NatSpec's `@notice` and `@dev` are the description, and a project's own tags start with `custom:`.
      prepare: (text) => text.replace(/^[ \t]*@(?:notice|dev)\b[ \t]*/gm, '\n').replace(/^[ \t]*@custom:/gm, '@'),
      tags: true,
      inline: [
        {
          pattern: /(?<![\w{$])\{([A-Za-z_]\w*(?:-\w+)?)\}/g,
          read: ([, target = '']) => [reference(target.replace('-', '.'))],
        },
      ],
    },
  },
  scopes: { contract_declaration: 'name', interface_declaration: 'name', library_declaration: 'name' },
  locals: ['function_body'],
  openers: {
    enum_variant: /\benum\b/,
    constant: /\bconstant\b/,
    function: /\b(?:function|modifier|constructor|fallback|receive)\b/,
    import: /\bimport\b/,
  },
  readers: { enum_variant: readEnums, constant: readConstants, field: readFields, function: readFunctions },
  dialect: SOLIDITY,
  resolve: constantNamed,
} satisfies Descriptor
