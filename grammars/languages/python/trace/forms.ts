import type { Node } from 'web-tree-sitter'
import { ifStep, type Step } from '../../../kit/flow/steps.js'
import type { Form } from '../../../kit/flow/trace/parts.js'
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

export function formOf({ node }: Place): Form | undefined {
  const parts = partsOf(node)
  const [first = node, second = node, third = node] = parts
  if (/^(?:tuple|expression_list|list|pattern_list|tuple_pattern|list_pattern)$/.test(node.type))
    return { kind: 'list', items: parts, isFrozen: isTuple(node) }
  switch (node.type) {
    case 'identifier':
      return { kind: 'name' }
    case 'none':
      return { kind: 'nothing' }
    case 'lambda':
      return { kind: 'function' }
    case 'parenthesized_expression':
    case 'await':
    case 'as_pattern_target':
      return { kind: 'same', inner: first }
    case 'list_splat':
    case 'list_splat_pattern':
      return { kind: 'spread', inner: first }
    case 'dictionary_splat':
      return { kind: 'spread-names', inner: first }
    case 'keyword_argument':
      return { kind: 'named', name: first.text, inner: second }
    case 'not_operator':
      return { kind: 'not', inner: first }
    case 'attribute':
      return { kind: 'member', object: first, name: second.text }
    case 'subscript':
      return { kind: 'index', object: first, key: second }
    case 'call': {
      if (first.text === 'super') return { kind: 'super' }
      return { kind: 'call', callee: first, args: second.type === 'argument_list' ? partsOf(second) : [second] }
    }
    case 'dictionary':
      return {
        kind: 'record',
        entries: parts.map((pair) => ({ key: fieldOf(pair, 'key'), value: partsOf(pair).at(-1) ?? pair })),
      }
    case 'binary_operator':
    case 'boolean_operator':
    case 'comparison_operator': {
      const operator = node.text
        .slice(first.endIndex - node.startIndex, second.startIndex - node.startIndex)
        .replace(/[\s\\]+/g, ' ')
        .trim()
      return parts.length === 2
        ? { kind: 'operation', operator: OPERATORS[operator] ?? operator, left: first, right: second }
        : undefined
    }
    case 'conditional_expression':
      return { kind: 'choice', test: second, yes: first, no: third }
    case 'assignment':
      return { kind: 'steps', steps: stepsOf(node), result: first }
    case 'named_expression':
      return { kind: 'steps', steps: [{ kind: 'assign', targets: [first], values: [second] }], result: first }
    case 'as_pattern':
      return {
        kind: 'steps',
        steps: [
          { kind: 'do', code: first },
          { kind: 'assign', targets: [second], values: [] },
        ],
      }
    case 'list_comprehension':
    case 'generator_expression':
      return comprehension(parts)
    default:
      return undefined
  }
}
