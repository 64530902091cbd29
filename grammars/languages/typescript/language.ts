import { INLINE_TAGS } from '../../kit/markup/inline.js'
import { commandReaders } from '../../kit/rows/commands.js'
import type { Descriptor } from '../../model/index.js'
import { readConstants } from './constants.js'
import { armsOf } from './enums/arms.js'
import { readEnums } from './enums/reader.js'
import { readFields } from './fields.js'
import { findPrograms } from './frameworks/commander/programs.js'
import { ADDS_ROWS } from './frameworks/commander/signs.js'
import { ENVIRONMENT } from './frameworks/environment.js'
import { METRICS } from './frameworks/metrics.js'
import { PARSE_ARGS } from './frameworks/parse-args.js'
import { YARGS } from './frameworks/yargs.js'
import { readFunctions } from './functions.js'
import { readImports } from './imports.js'
import { USES } from './names/uses.js'
import { repairTypeScript } from './repair.js'
import { readSettings } from './settings/reader.js'
import { SHAPES } from './shapes.js'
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
    // A backslash is the only way to write a glob's star and slash without ending the comment.
    markup: { prepare: (text) => text.replaceAll('*\\/', '*/'), tags: true, inline: INLINE_TAGS },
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
    field: /\b(?:interface|class)\s|\btype\s+[\w$]+\s*=|^\s*(?:\w+ )*#?[\w$]+[?!]?\s*[:=]/m,
    config_key: /\binterface\s|\btype\s+[\w$]+\s*=|\bz\./,
    function: /\b(?:function|class)\b|=>|\)\s*[:{]/,
    cli_flag: ADDS_ROWS,
    subcommand: ADDS_ROWS,
    import: /\b(?:import|require|from)\b/,
  },
  signs: { enum_variant: /\benum\b|\bas\s+const\b|<const>|\bfreeze\b|\btype\s+[^\s=]+\s*=(?!\s*\{)/ },
  signOfHiding: /@(?:internal|hidden|hide|ignore|private|nodoc)/i,
  frameworks: {
    settings: 'interfaces, object types and zod objects',
    commands: "commander, yargs and Node's parseArgs",
  },
  readers: {
    enum_variant: readEnums,
    constant: readConstants,
    field: readFields,
    config_key: readSettings,
    function: readFunctions,
    import: readImports,
    ...commandReaders(findPrograms),
  },
  uses: USES,
  arms: armsOf,
  shapes: SHAPES,
  recipes: { cli_flag: [...YARGS, ...PARSE_ARGS], env_var: ENVIRONMENT, metric: METRICS },
  dialect: ECMASCRIPT,
  resolve: resolveName,
} satisfies Descriptor
