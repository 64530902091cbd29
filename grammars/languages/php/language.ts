import { classArms } from '../../kit/flow/arms/arms.js'
import { argumentsOf } from '../../kit/syntax/arguments.js'
import type { Descriptor } from '../../model/index.js'
import { stringOf } from '../../model/values.js'
import { ARM_RULES } from './arms.js'
import { CLASS_NODES } from './classes.js'
import { PHP } from './dialect.js'
import { ENVIRONMENT } from './frameworks/environment.js'
import { SYMFONY_CONSOLE } from './frameworks/symfony-console.js'
import { PHPDOC } from './markup.js'
import { readConstants, readEnums, readFields, readFunctions, readImports } from './members.js'
import { resolve } from './names.js'
import { fileNamespace } from './namespaces.js'
import { repair } from './repair.js'
import { SHAPES } from './shapes.js'
import { USES } from './uses.js'

export default {
  title: 'PHP',
  extensions: ['php', 'phtml'],
  shebangs: ['php'],
  grammar: 'php',
  repair,
  comments: {
    nodes: ['comment'],
    line: ['//', '#'],
    block: [['/*', '*/']],
    doc: /^\/\*\*(?![*/]|#@)/,
    ignore: /^(?:\/\*\*#@|\/\/\s*@(?:codeCoverageIgnore|codingStandards|phpstan-ignore))/,
    heading: /^(?:\/\/|#)\s*(?:region\b(.*)|endregion\b)/,
    markup: PHPDOC,
  },
  attributes: { nodes: ['attribute_group'] },
  namespace: fileNamespace,
  scopes: Object.fromEntries([...CLASS_NODES, 'namespace_definition'].map((type) => [type, 'name'])),
  locals: ['function_definition', 'method_declaration', 'anonymous_function', 'arrow_function', 'anonymous_class'],
  openers: {
    enum_variant: /\b(?:enum|case)\b/i,
    constant: /\b(?:const|define)\b/i,
    field: /\b(?:public|protected|private|var|static|readonly)\b/i,
    function: /\bfunction\b/i,
    import: /\b(?:use|require|include)/i,
  },
  readers: {
    enum_variant: readEnums,
    constant: readConstants,
    field: readFields,
    function: readFunctions,
    import: readImports,
  },
  describe({ source }, attributes) {
    const version = argumentsOf(attributes, 'Deprecated').find(({ name }) => name === 'since')
    return { since: version && stringOf(source.evaluate(version.text)) }
  },
  uses: USES,
  arms: classArms(ARM_RULES),
  shapes: SHAPES,
  frameworks: { commands: 'Symfony Console' },
  recipes: { cli_flag: SYMFONY_CONSOLE, env_var: ENVIRONMENT },
  dialect: PHP,
  resolve,
} satisfies Descriptor
