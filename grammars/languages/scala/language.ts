import { classArms } from '../../kit/flow/arms/arms.js'
import { COMMENTED_PROPERTY } from '../../kit/markup/commented-out.js'
import { typePath } from '../../kit/names/class-rules.js'
import { argumentsOf } from '../../kit/syntax/arguments.js'
import { childrenOfType } from '../../kit/syntax/nodes.js'
import type { Descriptor } from '../../model/index.js'
import { stringOf } from '../../model/values.js'
import { ARM_RULES } from './arms.js'
import { TYPE_NODES } from './classes.js'
import { SCALA } from './dialect.js'
import { constantsOf, enumsOf } from './enums.js'
import { importRows } from './imports.js'
import { SCALADOC } from './markup.js'
import { fieldsOf, functionsOf } from './members.js'
import { resolve } from './names.js'
import { repair } from './repair.js'

export default {
  title: 'Scala',
  extensions: ['scala', 'sc', 'sbt'],
  shebangs: ['scala', 'scala-cli', 'amm'],
  grammar: 'scala',
  indented: true,
  repair,
  comments: {
    nodes: ['comment', 'block_comment'],
    line: ['//'],
    block: [['/*', '*/']],
    doc: /^\/\*\*(?![*/])/,
    ignore: /^\/\/(?:>|\s*(?:format|scalafmt|scalafix|scalastyle):)/,
    commentedOut: COMMENTED_PROPERTY,
    markup: SCALADOC,
  },
  attributes: { nodes: ['annotation'] },
  scopes: Object.fromEntries(
    [...TYPE_NODES, 'full_enum_case', 'package_clause', 'package_object', 'given_definition'].map((type) => [
      type,
      'name',
    ]),
  ),
  namespace: ({ root }) =>
    childrenOfType(root, 'package_clause')
      .filter((clause) => !clause.childForFieldName('body'))
      .flatMap((clause) => typePath(clause.childForFieldName('name')?.text ?? '')),
  locals: [
    'block',
    'indented_block',
    'function_definition',
    'val_definition',
    'var_definition',
    'instance_expression',
    'arguments',
    'case_block',
    'colon_argument',
    'structural_type',
    'compound_type',
  ],
  openers: {
    enum_variant: /\b(?:enum|sealed|extends)\b/,
    constant: /\bval\b/,
    field: /\b(?:va[lr]|class)\b/,
    function: /\bdef\b/,
    import: /\bimport\b/,
  },
  readers: {
    enum_variant: enumsOf,
    constant: constantsOf,
    field: fieldsOf,
    function: functionsOf,
    import: importRows,
  },
  // `@deprecated("note", "1.2")` gives the version of the deprecation, as Rust's does.
  describe({ source, node }, attributes) {
    const since = argumentsOf(attributes, 'deprecated').find(({ name }, index) =>
      name ? name === 'since' : index === 1,
    )
    return { since: since && stringOf(source.evaluate(since.text, node)) }
  },
  arms: classArms(ARM_RULES),
  dialect: SCALA,
  resolve,
} satisfies Descriptor
