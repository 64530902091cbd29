import { classArms } from '../../kit/flow/arms/arms.js'
import { COMMENTED_FIELD } from '../../kit/markup/commented-out.js'
import { typePath } from '../../kit/names/class-rules.js'
import { childOfType } from '../../kit/syntax/nodes.js'
import type { Descriptor, Member } from '../../model/index.js'
import { known, plainText } from '../../model/values.js'
import { ARM_RULES } from './arms.js'
import { NAME_NODES, TYPE_NODES } from './classes.js'
import { JAVA } from './dialect.js'
import { enumsOf } from './enums.js'
import { ENVIRONMENT } from './frameworks/environment.js'
import { METRICS } from './frameworks/metrics.js'
import { PICOCLI } from './frameworks/picocli.js'
import { springSettings } from './frameworks/spring.js'
import { JAVADOC } from './markup.js'
import { constantsOf, fieldsOf, importRows, typeMembers } from './members.js'
import { resolve } from './names.js'
import { SHAPES } from './shapes.js'
import { USES } from './uses.js'

/** The comment with `{@value}` filled in, where it has one. */
function docWithValue({ source, node, expression, type }: Member): string | undefined {
  const comment = expression !== undefined && source.memo(mentionsValue) ? source.commentOn(node) : ''
  const value = expression && comment.includes('{@value}') ? known(source.evaluate(expression, node, type)) : undefined
  const shown = value?.kind === 'string' ? JSON.stringify(value.value) : value && plainText(value)
  return shown === undefined || /[{}]/.test(shown)
    ? undefined
    : comment.replaceAll('{@value}', () => `{@code ${shown}}`)
}

const mentionsValue = ({ text }: { text: string }) => text.includes('{@value}')

export default {
  title: 'Java',
  extensions: ['java'],
  grammar: 'java',
  comments: {
    nodes: ['line_comment', 'block_comment'],
    line: ['//'],
    block: [['/*', '*/']],
    doc: /^(?:\/\/\/(?!\/)|\/\*\*(?![*/]))/,
    heading: /^\/\/(?:region\b(.*)|\s*endregion\b)/,
    commentedOut: COMMENTED_FIELD,
    markup: JAVADOC,
  },
  attributes: { nodes: ['annotation', 'marker_annotation'] },
  scopes: Object.fromEntries([...TYPE_NODES, 'enum_constant'].map((type) => [type, 'name'])),
  namespace: ({ root }) => typePath(childOfType(childOfType(root, 'package_declaration'), ...NAME_NODES)?.text ?? ''),
  locals: ['block', 'constructor_body', 'lambda_expression', 'object_creation_expression'],
  openers: { enum_variant: /\benum\b/, constant: /\bfinal\b|\binterface\b|=/, import: /\bimport\b/ },
  frameworks: { settings: 'classes that Spring can bind', commands: 'picocli' },
  readers: {
    enum_variant: enumsOf,
    constant: constantsOf,
    field: fieldsOf,
    config_key: springSettings,
    function: (source) => typeMembers(source, 'function'),
    import: importRows,
  },
  describe: (member) => ({ doc: docWithValue(member) }),
  uses: USES,
  arms: classArms(ARM_RULES),
  shapes: SHAPES,
  recipes: { cli_flag: PICOCLI, env_var: ENVIRONMENT, metric: METRICS },
  dialect: JAVA,
  resolve,
} satisfies Descriptor
