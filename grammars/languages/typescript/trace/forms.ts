import type { Node } from 'web-tree-sitter'
import type { Form } from '../../../kit/flow/trace/parts.js'
import { fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import type { Place } from '../../../model/index.js'
import { stepsOf } from '../steps.js'
import { FUNCTIONS, keyOf, unwrap } from '../syntax.js'
import { decodeTemplate } from '../values/dialect.js'

function entryOf({ source }: Place, entry: Node): { key?: string | Node; value: Node } {
  if (/^(?:spread_element|rest_pattern)$/.test(entry.type)) return { value: partsOf(entry)[0] ?? entry }
  const key = fieldOf(entry, 'key') ?? fieldOf(entry, 'name') ?? fieldOf(entry, 'left') ?? entry
  const isComputed = key.type === 'computed_property_name'
  return { key: isComputed ? partsOf(key)[0] : keyOf({ source, node: key }), value: fieldOf(entry, 'value') ?? entry }
}

export function formOf(at: Place): Form | undefined {
  const { node } = at
  const inner = unwrap(at)
  if (inner.node.id !== node.id) return { kind: inner.fixed ? 'frozen' : 'same', inner: inner.node }
  const parts = partsOf(node)
  const [first = node, second = node, third = node] = parts
  switch (node.type) {
    case 'identifier':
    case 'shorthand_property_identifier':
    case 'shorthand_property_identifier_pattern':
      return { kind: 'name' }
    case 'undefined':
    case 'null':
      return { kind: 'nothing' }
    case 'this':
      return { kind: 'self' }
    case 'super':
      return { kind: 'super' }
    case 'await_expression':
      return { kind: 'same', inner: first }
    case 'spread_element':
    case 'rest_pattern':
      return { kind: 'spread', inner: first }
    case 'unary_expression':
      return node.firstChild?.type === '!' ? { kind: 'not', inner: first } : undefined
    case 'assignment_pattern':
    case 'object_assignment_pattern':
      return { kind: 'default', inner: first, fallback: second }
    case 'member_expression':
      return { kind: 'member', object: first, name: fieldOf(node, 'property')?.text ?? '' }
    case 'subscript_expression':
      return { kind: 'index', object: first, key: fieldOf(node, 'index') ?? second }
    case 'call_expression':
    case 'new_expression': {
      const list = fieldOf(node, 'arguments')
      return list?.type === 'template_string' ? undefined : { kind: 'call', callee: first, args: partsOf(list), list }
    }
    case 'array':
    case 'array_pattern': {
      // A hole, as in `[1, , 3]`, has no node and moves the items after it.
      const hasHole = node.children.some(
        ({ type }, index, all) => type === ',' && /^[,[]$/.test(all[index - 1]?.type ?? ''),
      )
      return hasHole ? undefined : { kind: 'list', items: parts }
    }
    case 'object':
    case 'object_pattern':
      return { kind: 'record', entries: parts.map((entry) => entryOf(at, entry)) }
    case 'binary_expression':
      return {
        kind: 'operation',
        operator: fieldOf(node, 'operator')?.text.replace(/^([!=]=)=$/, '$1') ?? '',
        left: first,
        right: second,
      }
    case 'ternary_expression':
      return { kind: 'choice', test: first, yes: second, no: third }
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
      // A getter's value is not known.
      return FUNCTIONS.includes(node.type) && !/^[gs]et\s/.test(node.text.slice(0, 4))
        ? { kind: 'function' }
        : undefined
  }
}
