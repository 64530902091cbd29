import { classArms } from '../../kit/flow/arms/arms.js'
import type { Descriptor } from '../../model/index.js'
import { ARM_RULES } from './arms.js'
import { availability } from './availability.js'
import { SWIFT } from './dialect.js'
import { conditionsAt } from './directives.js'
import { ARGUMENT_PARSER } from './frameworks/argument-parser.js'
import { ENVIRONMENT } from './frameworks/environment.js'
import { DOCC } from './markup.js'
import { readConstants, readEnums, readFields, readFunctions, readImports } from './members.js'
import { resolve } from './names.js'
import { repair } from './repair.js'
import { SHAPES } from './shapes.js'
import { nameIn } from './types.js'

export default {
  title: 'Swift',
  extensions: ['swift'],
  shebangs: ['swift'],
  grammar: 'swift',
  repair,
  comments: {
    nodes: ['comment', 'multiline_comment'],
    line: ['//'],
    block: [['/*', '*/']],
    doc: /^(?:\/\/\/(?!\/)|\/\*\*(?![*/]))/,
    ignore: /^(?:#|\/\/\s*(?:swift-format-ignore|swiftformat:|sourcery:|periphery:))/,
    heading: /^\/\/\s*MARK:[\s-]*(.*)/,
    markup: DOCC,
  },
  attributes: { nodes: ['attribute'] },
  scopes: { class_declaration: nameIn, protocol_declaration: nameIn },
  locals: ['function_body', 'computed_property', 'willset_didset_block', 'lambda_literal', 'statements'],
  openers: {
    enum_variant: /\b(?:enum|OptionSet|RawRepresentable|static)\b/,
    constant: /\blet\b/,
    field: /\b(?:let|var)\b/,
    function: /\b(?:func|init|subscript)\b/,
    import: /\bimport\b/,
  },
  readers: {
    enum_variant: readEnums,
    constant: readConstants,
    field: readFields,
    function: readFunctions,
    import: readImports,
  },
  describe: (member, attributes) => ({
    ...availability(member, attributes),
    conditions: conditionsAt(member.source, member.nameAt ?? member.node.startIndex),
  }),
  arms: classArms(ARM_RULES),
  shapes: SHAPES,
  frameworks: { commands: 'ArgumentParser' },
  recipes: { cli_flag: ARGUMENT_PARSER, env_var: ENVIRONMENT },
  dialect: SWIFT,
  resolve,
} satisfies Descriptor
