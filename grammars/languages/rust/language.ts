import type { Descriptor } from '../../model/index.js'
import { armsOf } from './arms.js'
import { DOC_COMMENT, describe } from './describe.js'
import { readEnums } from './enums.js'
import { readCommands } from './frameworks/clap.js'
import { CLAP_BUILDER } from './frameworks/clap-recipe.js'
import { ENVIRONMENT } from './frameworks/environment.js'
import { METRICS } from './frameworks/metrics.js'
import { readSettings } from './frameworks/serde.js'
import { RUSTDOC } from './markup.js'
import { readConstants, readFields, readImports } from './readers.js'
import { SHAPES } from './shapes.js'
import { readRustAttributes } from './syntax/attributes.js'
import { segmentsOf } from './syntax/item.js'
import { repair } from './syntax/repair.js'
import { RUST } from './values/dialect.js'
import { valueOfPath } from './values/names.js'

export default {
  title: 'Rust',
  aliases: ['rs'],
  extensions: ['rs'],
  grammar: 'rust',
  repair,
  comments: {
    nodes: ['line_comment', 'block_comment'],
    line: ['//'],
    block: [['/*', '*/']],
    doc: DOC_COMMENT,
    ignore: /^\/[/*]!/,
    markup: RUSTDOC,
  },
  attributes: { nodes: ['attribute_item'], read: readRustAttributes },
  scopes: {
    mod_item: 'name',
    trait_item: 'name',
    enum_item: 'name',
    impl_item(node) {
      const type = node.childForFieldName('type')?.text ?? ''
      return [segmentsOf(type.replace(/^(?:&\s*(?:'\w+\s+)?(?:mut\s+)?|dyn\s+)/, '')).at(-1) ?? type]
    },
  },
  locals: ['block'],
  openers: {
    enum_variant: /\benum\b/,
    constant: /\b(?:const|(?<!')static)\s+(?!fn\b)/,
    field: /\b(?:struct|union|enum)\b/,
    config_key: /\bstruct\b/,
    cli_flag: /\b(?:struct|enum)\b/,
    subcommand: /\b(?:struct|enum)\b/,
    function: /\bfn\b/,
    import: /\b(?:use|extern crate)\b/,
  },
  frameworks: {
    settings: "structs that derive serde's Deserialize",
    commands: "the derives of clap and structopt, and clap's builder",
  },
  readers: {
    enum_variant: readEnums,
    constant: readConstants,
    field: readFields,
    import: readImports,
    config_key: readSettings,
    cli_flag: readCommands('cli_flag'),
    subcommand: readCommands('subcommand'),
  },
  describe,
  arms: armsOf,
  shapes: SHAPES,
  recipes: { cli_flag: CLAP_BUILDER, env_var: ENVIRONMENT, metric: METRICS },
  dialect: RUST,
  resolve: (path, place) => valueOfPath(path, place, 'constant'),
} satisfies Descriptor
