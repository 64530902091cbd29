import { classArms } from '../../kit/flow/arms/arms.js'
import { COMMENTED_PROPERTY } from '../../kit/markup/commented-out.js'
import { typePath } from '../../kit/names/class-rules.js'
import { argumentsOf, readAttributes } from '../../kit/syntax/arguments.js'
import { childOfType } from '../../kit/syntax/nodes.js'
import type { Descriptor } from '../../model/index.js'
import { stringOf } from '../../model/values.js'
import { ENVIRONMENT } from '../java/frameworks/environment.js'
import { METRICS } from '../java/frameworks/metrics.js'
import { PICOCLI } from '../java/frameworks/picocli.js'
import { misreadDeclarations } from './annotated.js'
import { ARM_RULES } from './arms.js'
import { TYPE_NODES } from './classes.js'
import { KOTLIN } from './dialect.js'
import { enumsOf } from './enums.js'
import { springSettings } from './frameworks/spring.js'
import { KDOC } from './markup.js'
import { constantsOf, fieldsOf, importRows, typeMembers } from './members.js'
import { resolve } from './names.js'
import { repair } from './repair.js'
import { SHAPES } from './shapes.js'

export default {
  title: 'Kotlin',
  extensions: ['kt', 'kts'],
  grammar: 'kotlin',
  repair,
  flaws: misreadDeclarations,
  comments: {
    nodes: ['line_comment', 'multiline_comment'],
    line: ['//'],
    block: [['/*', '*/']],
    doc: /^\/\*\*(?![*/])/,
    heading: /^\/\/(?:region\b(.*)|\s*endregion\b)/,
    commentedOut: COMMENTED_PROPERTY,
    markup: KDOC,
  },
  // `@field:Json` is read as `@Json`.
  attributes: {
    nodes: ['annotation'],
    read: (text) => readAttributes(text.replace(/^@\w+\s*:\s*/, '@').replace(/^@\[/, '[')),
  },
  scopes: {
    ...Object.fromEntries(TYPE_NODES.map((type) => [type, 'type_identifier'])),
    enum_entry: 'simple_identifier',
  },
  namespace: ({ root }) => typePath(childOfType(childOfType(root, 'package_header'), 'identifier')?.text ?? ''),
  locals: ['function_body', 'statements', 'lambda_literal', 'object_literal'],
  openers: {
    enum_variant: /\b(?:enum|sealed)\b/,
    constant: /\bconst\b|\bval\s+[A-Z]/,
    field: /\bva[lr]\b/,
    function: /\bfun\b/,
    import: /\bimport\b/,
  },
  frameworks: { settings: 'classes that Spring can bind', commands: 'picocli' },
  readers: {
    enum_variant: enumsOf,
    constant: constantsOf,
    field: fieldsOf,
    config_key: springSettings,
    function: (source) => typeMembers(source, 'function'),
    import: importRows,
  },
  describe({ source, node }, attributes) {
    const [since] = argumentsOf(attributes, 'SinceKotlin')
    const isRemoved = argumentsOf(attributes, 'Deprecated').some(({ text }) => /^(?:\w+\.)*HIDDEN$/.test(text))
    const isSuppressed = source.memo(mentionsSuppress) && /^\s*@suppress\b/m.test(source.commentOn(node))
    return {
      hidden: isRemoved || isSuppressed || undefined,
      since: since && stringOf(source.evaluate(since.text, node)),
    }
  },
  arms: classArms(ARM_RULES),
  shapes: SHAPES,
  recipes: { cli_flag: PICOCLI, env_var: ENVIRONMENT, metric: METRICS },
  dialect: KOTLIN,
  resolve,
} satisfies Descriptor

function mentionsSuppress({ text }: { text: string }): boolean {
  return text.includes('@suppress')
}
