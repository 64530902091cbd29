import type { Node } from 'web-tree-sitter'
import {
  type ArmRules,
  definitions,
  type Found,
  keyedByMembers,
  mapTypes,
  namesEnum,
  subjectsAmong,
} from '../../kit/flow/arms/rules.js'
import { declaring, ifByPosition, lowering, RETURN } from '../../kit/flow/lower.js'
import { type Case, type Step, UNKNOWN } from '../../kit/flow/steps.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member } from '../../model/index.js'
import { bodyOf, parametersOf, passedIn } from './enums.js'
import { declaredType, following, getterOf } from './members.js'

const stepsOf = lowering((lower) => ({
  function_body: (node) => lower(partsOf(node)[0], node.firstChild?.type === '=' ? RETURN : undefined),
  jump_expression: (node) => {
    if (/^return\s/.test(node.text)) return lower(partsOf(node)[0], RETURN)
    return /^throw\b/.test(node.text) ? { kind: 'fail' } : UNKNOWN
  },
  call_expression: (node) => (/^error\s*\(/.test(node.text) ? { kind: 'fail' } : undefined),
  property_declaration: (node) => declaring(lower, nameNodeOf(node), following(node, '=')),
  if_expression: (node, give) => ifByPosition(lower, node, give),
  when_expression: (node, give) => {
    const subject = partsOf(childOfType(node, 'when_subject')).at(-1)
    const cases = childrenOfType(node, 'when_entry').map((entry): Case => {
      const labels = childrenOfType(entry, 'when_condition').map((one) =>
        subject ? { text: one.text.replace(/^is\s+|<.*>$/g, ''), node: one } : one,
      )
      const guard = childOfType(entry, 'guard_condition') && true
      const steps = lower(childOfType(entry, 'control_structure_body'), give)
      return { labels: labels.length > 0 ? labels : 'any', guard, steps }
    })
    return { kind: 'switch', subject, cases }
  },
}))

const nameNodeOf = (node: Node) => childOfType(childOfType(node, 'variable_declaration') ?? node, 'simple_identifier')

/** What a function, a getter or an initialiser does. */
function bodySteps(node: Node): Step[] {
  const body = childOfType(getterOf(node) ?? node, 'function_body') ?? following(node, '=')
  return body ? stepsOf(body, RETURN) : [UNKNOWN]
}

function functionMapping(node: Node, declaration: Declaration): Found {
  const name = nameNodeOf(node) ?? node
  const receiver = childOfType(node, 'receiver_type', 'user_type', 'nullable_type')
  const isExtension = receiver && receiver.startIndex < name.startIndex
  const isOwn = isExtension ? namesEnum(receiver.text, declaration) : node.parent?.id === bodyOf(declaration.node)?.id
  const subjects = subjectsAmong(parametersOf(node), declaration, isOwn && 'this')
  const routine = { subjects, steps: bodySteps(node), type: declaredType(node) }
  const override = (member: Member) => {
    const inner = [...partsOf(childOfType(member.node, 'primary_constructor')), ...partsOf(bodyOf(member.node))]
    const own = inner.find(
      (other) => nameNodeOf(other)?.text === name.text && parametersOf(other).length === parametersOf(node).length,
    )
    // A constructor's parameter has whatever value each instance is given.
    return own && (own.type === 'class_parameter' ? [UNKNOWN] : bodySteps(own))
  }
  return subjects[0] === 'this' && !isExtension ? { ...routine, override } : routine
}

/** `mapOf(A to x)`. A mutable map may hold anything by the time it is read. */
function mapMapping(node: Node, declaration: Declaration): Found | undefined {
  const [callee, suffix] = partsOf(following(node, '='))
  if (callee?.text !== 'mapOf' || childOfType(node, 'binding_pattern_kind')?.text !== 'val') return undefined
  const entries = passedIn(childOfType(suffix, 'value_arguments')).map(({ node }) => {
    const [key, word, value] = partsOf(partsOf(node)[0])
    return word?.text === 'to' ? { key, value } : {}
  })
  const { value: type } = mapTypes(declaredType(node) ?? childOfType(suffix, 'type_arguments')?.text ?? '')
  return keyedByMembers(entries, declaration, type)
}

export const ARM_RULES: ArmRules = {
  mappings: definitions(
    ['function_declaration', 'property_declaration'],
    (node) => nameNodeOf(node)?.text,
    (node, declaration) => mapMapping(node, declaration) ?? functionMapping(node, declaration),
  ),
}
