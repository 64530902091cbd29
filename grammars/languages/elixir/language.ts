import type { Descriptor } from '../../model/index.js'
import { arms } from './arms.js'
import { readConstants, resolve } from './constants.js'
import { dialect } from './dialect.js'
import { readEnums } from './enums.js'
import { readFields } from './fields.js'
import { readFunctions, readImports } from './functions.js'
import { moduleName } from './outline.js'

export default {
  title: 'Elixir',
  extensions: ['ex', 'exs'],
  shebangs: ['elixir'],
  grammar: 'elixir',
  comments: {
    nodes: ['comment'],
    line: ['#'],
    // A tool's pragma, and a commented-out attribute or alternative.
    ignore: /^#\s*(?:credo:|sobelow_skip|coveralls-ignore|@\w+ \S|\| :)/,
    markup: {
      // ExDoc links `t:name/0` and `c:name/1` without showing the prefix; four spaces start a block of code.
      prepare: (text) =>
        text
          .replace(/`[tcm]:(?=[\w:])/g, '`')
          .replace(/(?<=\n\n) {4}iex.*(?:\n {4}.*)*/g, (code) => `\`\`\`\n${code}\n\`\`\``),
    },
  },
  scopes: { call: moduleName },
  openers: {
    enum_variant: /@(?:typep?|opaque)\b|\bEcto\.Enum\b|\bdefmodule\b/,
    field: /\b(?:def(?:struct|exception|module)|schema|field)\b/,
    constant: /@\w|\bdefmodule\b/,
    function: /\bdef/,
    import: /\b(?:alias|import|require|use)\b/,
  },
  readers: {
    enum_variant: readEnums,
    constant: readConstants,
    field: readFields,
    function: readFunctions,
    import: readImports,
  },
  arms,
  dialect,
  resolve,
} satisfies Descriptor
