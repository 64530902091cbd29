import type { Node } from 'web-tree-sitter'
import { expressionSteps, lowering } from '../../kit/flow/lower.js'
import type { Case, Step } from '../../kit/flow/steps.js'
import { childOfType, childrenOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'

/** The values that a pattern lists; nothing for one that binds a name or takes its subject apart. */
function valuesIn(pattern: Node): (Node | undefined)[] {
  if (pattern.text.startsWith('-') && !pattern.text.includes('|')) return [pattern]
  if (!pattern.type.endsWith('_pattern'))
    return [/^[\p{L}_]\w*$/u.test(pattern.text) && pattern.type === 'dotted_name' ? undefined : pattern]
  const isGroup = pattern.type === 'tuple_pattern' && !pattern.text.includes(',')
  const isReadable = isGroup || (/^(?:case|union)_pattern$/.test(pattern.type) && !/\|\s*[-_]|^-/.test(pattern.text))
  return isReadable ? partsOf(pattern).flatMap(valuesIn) : [undefined]
}

function caseOf(clause: Node): Case {
  const [pattern, another] = childrenOfType(clause, 'case_pattern')
  const [steps, guard] = [stepsOf(fieldOf(clause, 'consequence')), partsOf(fieldOf(clause, 'guard'))[0]]
  if (pattern?.text === '_' && !another) return { labels: 'any', guard, steps }
  const labels = pattern && !another ? valuesIn(pattern) : [undefined]
  return labels.every((label) => label !== undefined) ? { labels, guard, steps } : { labels: 'any', guard: true, steps }
}

export const stepsOf = lowering((lower) => ({
  decorated_definition: (node) => lower(fieldOf(node, 'definition')),
  // A class's body runs too. Its variables are not traced, so each statement but a definition is unknown.
  class_definition: (node) =>
    partsOf(fieldOf(node, 'body')).flatMap((code): Step[] =>
      code.type.endsWith('_definition') || code.firstChild?.type === 'string' ? [] : [{ kind: 'unknown', code }],
    ),
  [`function_definition import_statement import_from_statement
    future_import_statement global_statement nonlocal_statement type_alias_statement`]: () => [],
  // `name: type` alone assigns nothing.
  assignment: (node) => (fieldOf(node, 'right') ? undefined : []),
  delete_statement: (node) => {
    const targets = partsOf(node).flatMap((part) => (part.type === 'expression_list' ? partsOf(part) : part))
    return { kind: 'assign', targets, values: [] }
  },
  match_statement: (node) => {
    const [subject, another] = node.childrenForFieldName('subject')
    return { kind: 'switch', subject: another ? node : subject, cases: partsOf(fieldOf(node, 'body')).map(caseOf) }
  },
  'for_statement while_statement': (node) => ({
    kind: 'loop',
    body: lower(fieldOf(node, 'body')),
    over: fieldOf(node, 'right'),
    element: fieldOf(node, 'left'),
    test: fieldOf(node, 'condition'),
    otherwise: lower(fieldOf(node, 'alternative')),
  }),
  with_statement: (node) => [
    ...partsOf(childOfType(node, 'with_clause')).flatMap((item) => expressionSteps(partsOf(item)[0] ?? item)),
    ...lower(fieldOf(node, 'body')),
  ],
  try_statement: (node) => {
    const handlers = childrenOfType(node, 'except_clause', 'except_group_clause').map((clause) => {
      const caught = partsOf(clause).slice(0, -1)
      return { text: ['except', ...caught.map(({ text }) => text)].join(' '), steps: lower(partsOf(clause).at(-1)) }
    })
    const body = [...lower(fieldOf(node, 'body')), ...lower(childOfType(node, 'else_clause'))]
    return { kind: 'try', body, handlers, last: lower(childOfType(node, 'finally_clause')) }
  },
}))
