import type { Descriptor } from '../../model/index.js'
import { readEnvironment } from './environment.js'
import { repair } from './repair.js'
import { readArms, readConstants, readEnums, readFunctions, readImports, readSettings } from './rows.js'
import { variablesOf } from './variables.js'
import { ARITHMETIC } from './words.js'

export default {
  title: 'Bash',
  aliases: ['shell'],
  extensions: ['sh', 'bash'],
  filenames: ['.bashrc', '.bash_profile', '.profile', 'PKGBUILD', 'APKBUILD'],
  shebangs: ['bash', 'sh', 'dash', 'ash'],
  grammar: 'bash',
  repair,
  comments: {
    nodes: ['comment'],
    line: ['#'],
    ignore: /^#\s*(?:shellcheck |vim?:)|^#! /,
    commentedOut: /^(?:(?:export|readonly|declare(?: -\w+)*) )?[A-Z_][A-Z\d_]*=(?:\S*|".*"|'.*')$/,
    markup: {
      tags: true,
      // The headings of Google's style guide.
      prepare: (text) =>
        text.replace(/^ ?(Globals|Arguments|Outputs|Returns):/gm, (_, word) => `@${word.toLowerCase()}`),
    },
  },
  locals: ['function_definition'],
  openers: {
    enum_variant: /\w=\(/,
    constant: /\b[A-Z][A-Z\d_]*=|\b(?:readonly|declare)\b/,
    config_key: /\$\{\w+:?[-=?]/,
    env_var: /\$\{?[A-Z_]/,
    function: /\bfunction\b|\w\s*\(\)/,
    import: /(?:^|\s)(?:source|\.)\s/,
  },
  readers: {
    enum_variant: readEnums,
    constant: readConstants,
    config_key: readSettings,
    env_var: readEnvironment,
    function: readFunctions,
    import: readImports,
  },
  recipes: { env_var: [{ query: 'env_var', distinct: 'name' }] },
  arms: readArms,
  dialect: ARITHMETIC,
  resolve: (path, { source, node }) => source.memo(variablesOf).valueOf(path, node),
} satisfies Descriptor
