import { code, reference } from '../../kit/markup/inline.js'
import type { Descriptor } from '../../model/index.js'
import { describe, readFields } from './annotations.js'
import { LUA } from './dialect.js'
import { readArms, readConstants, readEnums, readFunctions, readImports } from './rows.js'
import { resolve } from './variables.js'

export default {
  title: 'Lua',
  extensions: ['lua', 'rockspec'],
  filenames: ['.luacheckrc'],
  shebangs: ['lua', 'luajit', 'resty'],
  grammar: 'lua',
  comments: {
    nodes: ['comment'],
    line: ['--'],
    block: [
      ['--[[--', ']]'],
      ['--[[', ']]'],
      ['--[=[', ']=]'],
      ['--[==[', ']==]'],
    ],
    ignore: /^--+\s*(?:@diagnostic\b|(?:stylua|selene|luacov):)/,
    markup: {
      tags: true,
      prepare: (text) => text.replace(/^ *@(?:local|package)\s*$/gm, '@private').replace(/\s*--$/, ''),
      inline: [
        {
          pattern: /@\{([\w.:]+)(?:\|([^{}]+))?\}/g,
          read: ([, target = '', label = ''], parse) => [reference(target, parse(label))],
        },
        // A tag of Vim's help.
        { pattern: /(?<![\w|])\|([\w:'][^\s|]*)\|(?![\w|])/g, read: ([, tag = '']) => [code(tag)] },
      ],
    },
  },
  locals: ['function_declaration', 'function_definition'],
  openers: { enum_variant: /=/, constant: /=/, field: /@class\b/, function: /\bfunction\b/, import: /\brequire\b/ },
  readers: {
    enum_variant: readEnums,
    constant: readConstants,
    field: readFields,
    function: readFunctions,
    import: readImports,
  },
  describe,
  arms: readArms,
  dialect: LUA,
  resolve,
} satisfies Descriptor
