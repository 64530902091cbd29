import type { Node } from 'web-tree-sitter'
import { assignTo, expressionSteps } from '../../../kit/flow/lower.js'
import { ifStep, type Step } from '../../../kit/flow/steps.js'
import { type Form, type Forms, shapeAt } from '../../../kit/flow/trace/parts.js'
import { each } from '../../../kit/shapes/forms.js'
import { fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import type { Place } from '../../../model/index.js'
import { stepsOf } from '../steps.js'

const OPERATORS: Record<string, string> = { and: '&&', or: '||', is: '==', 'is not': '!=' }

/** `[f(x) for x in xs if x]` as loops and tests around its item. */
const comprehension: Forms[string] = (_, [item, ...clauses]) => {
  const around = (body: Step[], clause: Node): Step[] => [
    clause.type === 'for_in_clause'
      ? { kind: 'loop', body, element: fieldOf(clause, 'left'), over: fieldOf(clause, 'right') }
      : ifStep(partsOf(clause)[0], body),
  ]
  return { kind: 'steps', item, steps: clauses.reduceRight(around, [{ kind: 'do', code: item }]) }
}

const operation: Forms[string] = ({ source }, [left, right, third]) => {
  const written = source.text
    .slice(left.endIndex, right.startIndex)
    .replace(/#.*|\\/g, '')
    .trim()
    .replace(/\s+/g, ' ')
  return third ? undefined : { kind: 'operation', operator: OPERATORS[written] ?? written, left, right }
}

export const FORMS: Forms = {
  ...each('binary_operator boolean_operator comparison_operator', operation),
  ...each('list_comprehension generator_expression', comprehension),
  ...each('tuple expression_list', (at: Place) => ({ ...(shapeAt(at) as Form & { kind: 'list' }), isFrozen: true })),
  // A set has no order.
  set: () => undefined,
  call: (at, [callee]) => (callee.text === 'super' ? { kind: 'super' } : shapeAt(at)),
  not_operator: (_, [inner]) => ({ kind: 'not', inner }),
  assignment: ({ node }, [result]) => ({ kind: 'steps', steps: stepsOf(node), result }),
  named_expression: (_, [result, value]) => ({ kind: 'steps', steps: [assignTo(result)(value)], result }),
  as_pattern_target: (_, [inner]) => ({ kind: 'same', inner }),
  as_pattern(_, [value, target]) {
    return { kind: 'steps', steps: [...expressionSteps(value), { kind: 'assign', targets: [target], values: [] }] }
  },
}
