import { expressionSteps } from '../../../kit/flow/lower.js'
import { binary, type Form, type Forms, shapeAt } from '../../../kit/flow/trace/parts.js'
import { each } from '../../../kit/shapes/forms.js'
import { partsOf } from '../../../kit/syntax/nodes.js'
import type { Place } from '../../../model/index.js'
import { stepsOf } from '../steps.js'
import { unwrap } from '../syntax.js'
import { decodeTemplate } from '../values/dialect.js'

/** `as const` and `Object.freeze` keep a literal from being changed. */
export function wrapperOf(at: Place): Form | undefined {
  const { node: inner, fixed } = unwrap(at)
  return inner.id === at.node.id ? shapeAt(at) : { kind: fixed ? 'frozen' : 'same', inner }
}

/** A hole, as in `[1, , 3]`, has no node and moves the items after it. */
const array = (at: Place) =>
  /[,[] ,/.test(at.node.children.map(({ type }) => type).join(' ')) ? undefined : shapeAt(at)

const assignment: Forms[string] = ({ node }, [result]) => ({ kind: 'steps', steps: stepsOf(node), result })

export const FORMS: Forms = {
  ...each('parenthesized_expression as_expression satisfies_expression type_assertion', wrapperOf),
  ...each('array array_pattern', array),
  ...each('assignment_expression augmented_assignment_expression', assignment),
  update_expression: ({ node }) => ({ kind: 'steps', steps: stepsOf(node) }),
  this: () => ({ kind: 'self' }),
  super: () => ({ kind: 'super' }),
  binary_expression: binary,
  // A getter's value is not known.
  method_definition: (at) => (/^[gs]et\s/.test(at.node.text) ? undefined : shapeAt(at)),
  unary_expression({ node }, [inner]) {
    if (node.firstChild?.type === '!') return { kind: 'not', inner }
    const deletes = node.firstChild?.type === 'delete'
    return deletes ? { kind: 'steps', steps: [{ kind: 'assign', targets: [inner], values: [] }] } : undefined
  },
  sequence_expression(_, parts) {
    return { kind: 'steps', steps: parts.slice(0, -1).flatMap((part) => expressionSteps(part)), result: parts.at(-1) }
  },
  template_string({ source, node }) {
    const pieces = partsOf(node).map((piece) =>
      piece.type === 'template_substitution' ? partsOf(piece)[0] : decodeTemplate(source.slice(piece)),
    )
    return pieces.every((piece) => piece !== undefined) ? { kind: 'template', pieces } : undefined
  },
}
