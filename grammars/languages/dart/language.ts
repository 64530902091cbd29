import { classArms } from '../../kit/flow/arms/arms.js'
import { COMMENTED_FIELD } from '../../kit/markup/commented-out.js'
import { argumentsOf, isNamed } from '../../kit/syntax/arguments.js'
import type { Descriptor } from '../../model/index.js'
import { plainText, stringOf } from '../../model/values.js'
import { ARM_RULES } from './arms.js'
import { DART } from './dialect.js'
import { enumsOf } from './enums.js'
import { DARTDOC } from './markup.js'
import { constantsOf, fieldsOf, functionsOf } from './members.js'
import { resolve } from './names.js'
import { TYPE_NODES } from './syntax.js'
import { USES } from './uses.js'

export default {
  title: 'Dart',
  extensions: ['dart'],
  shebangs: ['dart'],
  grammar: 'dart',
  comments: {
    nodes: ['comment', 'documentation_comment'],
    line: ['//'],
    block: [['/*', '*/']],
    doc: /^(?:\/\/\/(?!\/)|\/\*\*(?![*/]))/,
    ignore: /^\/\/+\s*(?:ignore(?:_for_file)?:|coverage:|dart format )/,
    commentedOut: COMMENTED_FIELD,
    markup: DARTDOC,
  },
  attributes: { nodes: ['annotation'] },
  scopes: Object.fromEntries(TYPE_NODES.map((type) => [type, 'identifier'])),
  locals: ['function_body', 'function_expression_body'],
  openers: { enum_variant: /\benum\b/, constant: /\b(?:const|final)\b/, import: /\bimport\b/ },
  readers: { enum_variant: enumsOf, constant: constantsOf, field: fieldsOf, function: functionsOf },
  describe({ source, node, span }, attributes) {
    const evaluate = (text: string | undefined) => (text === undefined ? undefined : source.evaluate(text, node))
    const renamed =
      argumentsOf(attributes, 'JsonValue')[0] ?? argumentsOf(attributes, 'JsonKey').find(({ name }) => name === 'name')
    const key = evaluate(renamed?.text)
    const isUndocumented = source.memo(mentionsNodoc) && /@nodoc\b/.test(source.commentOn(span ?? node))
    return {
      key: key && plainText(key),
      since: stringOf(evaluate(argumentsOf(attributes, 'Since')[0]?.text)),
      hidden: isUndocumented || attributes.some((attribute) => isNamed(attribute, 'internal')) || undefined,
    }
  },
  uses: USES,
  arms: classArms(ARM_RULES),
  dialect: DART,
  resolve,
} satisfies Descriptor

function mentionsNodoc({ text }: { text: string }): boolean {
  return text.includes('@nodoc')
}
