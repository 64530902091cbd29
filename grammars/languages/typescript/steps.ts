import { labelled, lowering, sequence } from '../../kit/flow/lower.js'
import type { Case, Step } from '../../kit/flow/steps.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'

export const stepsOf = lowering((lower) => ({
  program: (node) => sequence(lower, partsOf(node)),
  import_statement: (code) => ({ kind: 'do', code }),
  export_statement: (node) => {
    const code = fieldOf(node, 'value')
    return code ? { kind: 'do', code } : lower(fieldOf(node, 'declaration'))
  },
  [`function_declaration generator_function_declaration class_declaration abstract_class_declaration enum_declaration
    interface_declaration type_alias_declaration ambient_declaration function_signature hash_bang_line`]: () => [],
  switch_statement: (node) => {
    const cases = partsOf(fieldOf(node, 'body')).map((clause): Case => {
      const label = fieldOf(clause, 'value')
      const steps = sequence(lower, partsOf(clause).slice(label ? 1 : 0))
      return { labels: label ? [label] : 'default', steps, fallsThrough: true }
    })
    return { kind: 'switch', subject: fieldOf(node, 'value'), cases, breaks: true }
  },
  for_in_statement: (node) => ({
    kind: 'loop',
    body: lower(fieldOf(node, 'body')),
    over: fieldOf(node, 'right'),
    [fieldOf(node, 'operator')?.text === 'of' ? 'element' : 'key']: fieldOf(node, 'left'),
  }),
  'for_statement while_statement do_statement': (node) => {
    const test = node.type === 'do_statement' ? undefined : fieldOf(node, 'condition')
    const loop: Step = {
      kind: 'loop',
      body: lower(fieldOf(node, 'body')),
      test: test?.type.endsWith('_statement') ? partsOf(test)[0] : test,
      next: lower(fieldOf(node, 'increment')),
    }
    return [...lower(fieldOf(node, 'initializer')), loop]
  },
  try_statement: (node) => {
    const handler = fieldOf(node, 'handler')
    const handlers = handler ? [{ text: 'catch', steps: lower(fieldOf(handler, 'body')) }] : []
    return [{ kind: 'try', body: lower(fieldOf(node, 'body')), handlers }, ...lower(fieldOf(node, 'finalizer'))]
  },
  labeled_statement: (node) => labelled(fieldOf(node, 'label')?.text, lower(fieldOf(node, 'body'))),
}))
