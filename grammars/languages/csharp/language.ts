import { classArms } from '../../kit/flow/arms/arms.js'
import { COMMENTED_FIELD } from '../../kit/markup/commented-out.js'
import { typePath } from '../../kit/names/class-rules.js'
import { withMembers } from '../../kit/rows/members.js'
import { childOfType } from '../../kit/syntax/nodes.js'
import type { Descriptor } from '../../model/index.js'
import { ARM_RULES } from './arms.js'
import { describe, readAttributeList } from './attributes.js'
import { TYPE_NODES } from './classes.js'
import { CSHARP } from './dialect.js'
import { withoutDirectives } from './directives.js'
import { fieldsOf } from './fields.js'
import { COMMANDLINEPARSER } from './frameworks/commandlineparser.js'
import { ENVIRONMENT } from './frameworks/environment.js'
import { METRICS } from './frameworks/metrics.js'
import { optionsOf } from './frameworks/options.js'
import { SYSTEM_COMMANDLINE } from './frameworks/system-commandline.js'
import { XML_DOC } from './markup.js'
import { asDeclared, typeMembers, variablesOf } from './members.js'
import { asConstant } from './names.js'
import { SHAPES } from './shapes.js'
import { USES } from './uses.js'

export default {
  title: 'C#',
  aliases: ['c#', 'c_sharp', 'c-sharp'],
  extensions: ['cs', 'csx'],
  grammar: 'c_sharp',
  repair: withoutDirectives,
  comments: {
    nodes: ['comment'],
    line: ['//'],
    block: [['/*', '*/']],
    doc: /^(?:\/\/\/(?!\/)|\/\*\*(?![*/]))/,
    heading: /^#\s*(?:region\b(.*)|endregion\b)/,
    ignore: /^(?:#|[^/])/,
    commentedOut: COMMENTED_FIELD,
    markup: XML_DOC,
  },
  attributes: { nodes: ['attribute_list'], read: readAttributeList },
  scopes: Object.fromEntries([...TYPE_NODES, 'namespace_declaration'].map((type) => [type, 'name'])),
  namespace: ({ root }) =>
    typePath(childOfType(root, 'file_scoped_namespace_declaration')?.childForFieldName('name')?.text ?? ''),
  locals: ['block', 'arrow_expression_clause', 'global_statement'],
  openers: {
    enum_variant: /\benum\b/,
    constant: /\b(?:const|readonly)\b/,
    import: /\busing\b/,
  },
  frameworks: {
    settings: 'classes with public properties that can be set',
    commands: 'System.CommandLine and CommandLineParser',
  },
  readers: {
    enum_variant: (source) =>
      source.captured('enum_variant').map((found) => ({ ...found, members: found.members.map(asDeclared) })),
    constant: (source) => withMembers(source.memo(variablesOf), asConstant),
    field: fieldsOf,
    config_key: optionsOf,
    function: (source) => typeMembers(source, 'function'),
  },
  describe,
  uses: USES,
  arms: classArms(ARM_RULES),
  shapes: SHAPES,
  recipes: { cli_flag: [...SYSTEM_COMMANDLINE, ...COMMANDLINEPARSER], env_var: ENVIRONMENT, metric: METRICS },
  dialect: CSHARP,
} satisfies Descriptor
