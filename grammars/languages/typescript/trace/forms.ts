import type { Node } from 'web-tree-sitter'
import { expressionSteps } from '../../../kit/flow/lower.js'
import { type Form, shapeAt } from '../../../kit/flow/trace/parts.js'
import { fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import type { Place } from '../../../model/index.js'
import { stepsOf } from '../steps.js'
import { unwrap } from '../syntax.js'
import { decodeTemplate } from '../values/dialect.js'

export function formOf(at: Place): Form | undefined {
  const { node } = at
  const inner = unwrap(at)
  if (inner.node.id !== node.id) return { kind: inner.fixed ? 'frozen' : 'same', inner: inner.node }
  const parts = partsOf(node)
  const [first = node, second = node] = parts
  switch (node.type) {
    case 'this':
    case 'super':
      return { kind: node.type === 'this' ? 'self' : 'super' }
    case 'unary_expression':
      if (node.firstChild?.type === 'delete')
        return { kind: 'steps', steps: [{ kind: 'assign', targets: [first], values: [] }] }
      return node.firstChild?.type === '!' ? { kind: 'not', inner: first } : undefined
    case 'sequence_expression':
      return { kind: 'steps', steps: parts.slice(0, -1).flatMap((part) => expressionSteps(part)), result: parts.at(-1) }
    case 'binary_expression':
      return { kind: 'operation', operator: fieldOf(node, 'operator')?.text ?? '', left: first, right: second }
    case 'template_string': {
      const pieces = parts.map((piece) =>
        piece.type === 'template_substitution' ? partsOf(piece)[0] : decodeTemplate(at.source.slice(piece)),
      )
      return pieces.every((piece) => piece !== undefined) ? { kind: 'template', pieces } : undefined
    }
    case 'assignment_expression':
    case 'augmented_assignment_expression':
    case 'update_expression':
      return { kind: 'steps', steps: stepsOf(node), result: node.type === 'update_expression' ? undefined : first }
    default:
      return isUnread(node) ? undefined : shapeAt(at)
  }
}

/** A getter, a tagged template, or a list with a hole, as in `[1, , 3]`, which moves the items after it. */
function isUnread(node: Node): boolean {
  if (node.type === 'method_definition') return /^[gs]et\s/.test(node.text)
  if (node.type === 'call_expression') return node.lastChild?.type === 'template_string'
  return node.type.startsWith('array') && /[,[] ,/.test(node.children.map(({ type }) => type).join(' '))
}
