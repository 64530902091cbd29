import type { Node } from 'web-tree-sitter'
import { assignTo, expressionSteps } from '../../../kit/flow/lower.js'
import { ifStep, type Step } from '../../../kit/flow/steps.js'
import { type Form, shapeAt } from '../../../kit/flow/trace/parts.js'
import { fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import type { Place } from '../../../model/index.js'
import { stepsOf } from '../steps.js'
import { isTuple } from '../syntax.js'

const OPERATORS: Record<string, string> = { and: '&&', or: '||', is: '==', 'is not': '!=' }

/** `[f(x) for x in xs if x]` as loops and tests around its item. */
function comprehension([item, ...clauses]: Node[]): Form | undefined {
  if (!item) return undefined
  const around = (body: Step[], clause: Node): Step[] => [
    clause.type === 'for_in_clause'
      ? { kind: 'loop', body, element: fieldOf(clause, 'left'), over: fieldOf(clause, 'right') }
      : ifStep(partsOf(clause)[0], body),
  ]
  return { kind: 'steps', item, steps: clauses.reduceRight(around, [{ kind: 'do', code: item }]) }
}

export function formOf(at: Place): Form | undefined {
  const { node } = at
  const parts = partsOf(node)
  const [first = node, second = node] = parts
  if (isTuple(node)) return { ...(shapeAt(at) as Form & { kind: 'list' }), isFrozen: true }
  switch (node.type) {
    // A set has no order.
    case 'set':
      return undefined
    case 'as_pattern_target':
      return { kind: 'same', inner: first }
    case 'not_operator':
      return { kind: 'not', inner: first }
    case 'binary_operator':
    case 'boolean_operator':
    case 'comparison_operator': {
      const words = node.children.flatMap(({ isNamed, text }) => (isNamed ? [] : text.split(/\s+/))).join(' ')
      const operator = OPERATORS[words] ?? words
      return parts.length === 2 ? { kind: 'operation', operator, left: first, right: second } : undefined
    }
    case 'assignment':
      return { kind: 'steps', steps: stepsOf(node), result: first }
    case 'named_expression':
      return { kind: 'steps', steps: [assignTo(first)(second)], result: first }
    case 'as_pattern':
      return { kind: 'steps', steps: [...expressionSteps(first), { kind: 'assign', targets: [second], values: [] }] }
    case 'list_comprehension':
    case 'generator_expression':
      return comprehension(parts)
    default:
      return node.type === 'call' && first.text === 'super' ? { kind: 'super' } : shapeAt(at)
  }
}
