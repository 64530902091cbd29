import { expressionSteps, labelled, lowering } from '../../kit/flow/lower.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'

export const stepsOf = lowering((lower) => ({
  import_statement: (code) => ({ kind: 'do', code }),
  export_statement: (node) => {
    const code = fieldOf(node, 'value')
    return code ? { kind: 'do', code } : lower(fieldOf(node, 'declaration'))
  },
  'class_declaration abstract_class_declaration': (node) =>
    partsOf(fieldOf(node, 'body')).flatMap((member) => {
      const value = /^static\s/.test(member.text) && fieldOf(member, 'value')
      return value ? expressionSteps(value) : member.type === 'class_static_block' ? lower(fieldOf(member, 'body')) : []
    }),
  [`function_declaration generator_function_declaration enum_declaration
    interface_declaration type_alias_declaration ambient_declaration function_signature hash_bang_line`]: () => [],
  for_in_statement: (node) => ({
    kind: 'loop',
    body: lower(fieldOf(node, 'body')),
    over: fieldOf(node, 'right'),
    [fieldOf(node, 'operator')?.text === 'of' ? 'element' : 'key']: fieldOf(node, 'left'),
    hasTextKeys: true,
  }),
  'for_statement while_statement do_statement': (node) => {
    const test = node.type === 'do_statement' ? undefined : fieldOf(node, 'condition')
    const [body, next] = [lower(fieldOf(node, 'body')), lower(fieldOf(node, 'increment'))]
    const expression = test?.type.endsWith('_statement') ? partsOf(test)[0] : test
    return [...lower(fieldOf(node, 'initializer')), { kind: 'loop', body, test: expression, next }]
  },
  try_statement: (node) => {
    const handler = fieldOf(node, 'handler')
    const handlers = handler ? [{ text: 'catch', steps: lower(fieldOf(handler, 'body')) }] : []
    return { kind: 'try', body: lower(fieldOf(node, 'body')), handlers, last: lower(fieldOf(node, 'finalizer')) }
  },
  labeled_statement: (node) => labelled(fieldOf(node, 'label')?.text, lower(fieldOf(node, 'body'))),
}))
