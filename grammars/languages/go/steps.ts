import type { Node } from 'web-tree-sitter'
import { labelled, lowering, operatorOf, sequence } from '../../kit/flow/lower.js'
import type { Case, Step } from '../../kit/flow/steps.js'
import { ancestorsOf, childOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import { namesOf, specsOf, statementsOf } from './nodes.js'

function caseOf(clause: Node): Case {
  const statements = statementsOf(clause)
  const fallsThrough = statements.at(-1)?.type === 'fallthrough_statement'
  const steps = sequence(stepsOf, fallsThrough ? statements.slice(0, -1) : statements)
  if (clause.type === 'default_case') return { labels: 'default', steps, fallsThrough }
  const values = fieldOf(clause, 'value')
  // The cases of a type switch or a `select` have no values to compare.
  return values ? { labels: partsOf(values), steps, fallsThrough } : { labels: 'any', guard: true, steps }
}

function loopOf(node: Node): Step[] {
  const body = stepsOf(fieldOf(node, 'body'))
  const [range, clause] = [childOfType(node, 'range_clause'), childOfType(node, 'for_clause')]
  const [key, element] = partsOf(fieldOf(range, 'left'))
  if (range) return [{ kind: 'loop', body, over: fieldOf(range, 'right'), key, element }]
  const test = clause ? fieldOf(clause, 'condition') : partsOf(node).at(-2)
  const next = stepsOf(fieldOf(clause, 'update'))
  return [...stepsOf(fieldOf(clause, 'initializer')), { kind: 'loop', body, test, next }]
}

/** A deferred call runs after the statements that follow it. */
function blockOf(statements: Node[]): Step[] {
  const at = statements.findIndex((node) => node.type === 'defer_statement' && stepsOf(node)[0]?.kind === 'do')
  if (at < 0) return sequence(stepsOf, statements)
  const [body, last] = [blockOf(statements.slice(at + 1)), stepsOf(statements[at])]
  return [...sequence(stepsOf, statements.slice(0, at)), { kind: 'try', body, handlers: [], last }]
}

export const stepsOf = lowering((lower) => ({
  block: (node) => blockOf(statementsOf(node)),
  return_statement: (node) => {
    const written = partsOf(partsOf(node)[0])
    const owner =
      written.length > 0 ? undefined : [...ancestorsOf(node)].find(({ type }) => /^(?:func|method_d)/.test(type))
    // A bare `return` gives the named results.
    const [value, ...others] = owner ? partsOf(fieldOf(owner, 'result')).flatMap(namesOf) : written
    return { kind: 'return', value, others }
  },
  'short_var_declaration assignment_statement': (node) => {
    const [targets = [], values = []] = ['left', 'right'].map((side) => partsOf(fieldOf(node, side)))
    return { kind: 'assign', targets, values, operator: operatorOf(node), declares: node.type.startsWith('short') }
  },
  var_declaration: (node) =>
    specsOf(node).map((spec) => {
      return { kind: 'assign', targets: namesOf(spec), values: partsOf(fieldOf(spec, 'value')), declares: true }
    }),
  'const_declaration type_declaration': () => [],
  'expression_switch_statement type_switch_statement select_statement': (node) => {
    const cases = partsOf(node).flatMap((clause) => (clause.type.endsWith('_case') ? caseOf(clause) : []))
    const subject = fieldOf(node, 'value')
    return [...lower(fieldOf(node, 'initializer')), { kind: 'switch', subject, cases, breaks: true }]
  },
  for_statement: loopOf,
  labeled_statement: (node) => labelled(partsOf(node)[0]?.text, lower(partsOf(node)[1])),
  // A function literal may change a named result.
  'defer_statement go_statement': (node) =>
    /\bfunc\b/.test(node.text) ? undefined : { kind: 'do', code: partsOf(node)[0] ?? node },
}))
