import type { Node } from 'web-tree-sitter'
import { labelled, lowering, operatorOf, sequence } from '../../kit/flow/lower.js'
import type { Case, Step } from '../../kit/flow/steps.js'
import { childOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import { namesOf, specsOf, statementsOf } from './nodes.js'

function caseOf(clause: Node, isReadable: boolean): Case {
  const statements = statementsOf(clause)
  const fallsThrough = statements.at(-1)?.type === 'fallthrough_statement'
  const steps = sequence(stepsOf, fallsThrough ? statements.slice(0, -1) : statements)
  if (clause.type === 'default_case') return { labels: 'default', steps, fallsThrough }
  return isReadable
    ? { labels: partsOf(fieldOf(clause, 'value')), steps, fallsThrough }
    : { labels: 'any', guard: true, steps }
}

function loopOf(node: Node): Step[] {
  const body = stepsOf(fieldOf(node, 'body'))
  const [range, clause] = [childOfType(node, 'range_clause'), childOfType(node, 'for_clause')]
  const [key, element] = partsOf(fieldOf(range, 'left'))
  if (range) return [{ kind: 'loop', body, over: fieldOf(range, 'right'), key, element }]
  const test = clause ? fieldOf(clause, 'condition') : partsOf(node).at(-2)
  return [
    ...stepsOf(fieldOf(clause, 'initializer')),
    { kind: 'loop', body, test, next: stepsOf(fieldOf(clause, 'update')) },
  ]
}

export const stepsOf = lowering((lower) => ({
  return_statement: (node) => {
    const owner = node.tree.rootNode.childWithDescendant(node)
    // A bare `return` gives the named results.
    const [named] = namesOf(partsOf(fieldOf(owner, 'result'))[0] ?? node)
    return { kind: 'return', value: partsOf(partsOf(node)[0])[0] ?? named }
  },
  'short_var_declaration assignment_statement': (node) => ({
    kind: 'assign',
    targets: partsOf(fieldOf(node, 'left')),
    values: partsOf(fieldOf(node, 'right')),
    operator: operatorOf(node),
    declares: node.type === 'short_var_declaration',
  }),
  var_declaration: (node) =>
    specsOf(node).map((spec) => ({
      kind: 'assign',
      targets: namesOf(spec),
      values: partsOf(fieldOf(spec, 'value')),
      declares: true,
    })),
  'const_declaration type_declaration': () => [],
  'expression_switch_statement type_switch_statement select_statement': (node) => {
    const isReadable = node.type === 'expression_switch_statement'
    const cases = partsOf(node).flatMap((clause) => (clause.type.endsWith('_case') ? caseOf(clause, isReadable) : []))
    return [
      ...lower(fieldOf(node, 'initializer')),
      { kind: 'switch', subject: fieldOf(node, 'value'), cases, breaks: true },
    ]
  },
  for_statement: loopOf,
  labeled_statement: (node) => labelled(partsOf(node)[0]?.text, lower(partsOf(node)[1])),
  // A deferred function literal may change a named result.
  'defer_statement go_statement': (node) => (/\bfunc\b/.test(node.text) ? undefined : []),
}))
