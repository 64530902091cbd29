import type { Node } from 'web-tree-sitter'
import {
  type ArmRules,
  at,
  definitionsNamed,
  type Entry,
  type Found,
  mapTypes,
  mayBeMember,
  namesEnum,
} from '../../kit/flow/arms/rules.js'
import { assignment, lowering, RETURN } from '../../kit/flow/lower.js'
import { type Case, type Step, UNKNOWN } from '../../kit/flow/steps.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member } from '../../model/index.js'
import { bodyOf, parametersOf, passedIn } from './enums.js'
import { declaredType, following, getterOf } from './members.js'

const stepsOf = lowering((lower) => ({
  control_structure_body: (node, give) => lower(partsOf(node)[0], give),
  function_body: (node) => lower(partsOf(node)[0], node.firstChild?.type === '=' ? RETURN : undefined),
  jump_expression: (node) => {
    if (/^return\s/.test(node.text)) return lower(partsOf(node)[0], RETURN)
    return /^throw\b/.test(node.text) ? { kind: 'fail' } : UNKNOWN
  },
  call_expression: (node) => (/^error\s*\(/.test(node.text) ? { kind: 'fail' } : undefined),
  property_declaration: (node) => assignment(lower, nameNodeOf(node), following(node, '='), { declares: true }),
  if_expression: (node, give) => {
    const [test, yes, no] = partsOf(node)
    return test && { kind: 'if', test, yes: lower(yes, give), no: lower(no, give) }
  },
  when_expression: (node, give) => {
    const subject = partsOf(childOfType(node, 'when_subject')).at(-1)
    const cases = childrenOfType(node, 'when_entry').map((entry): Case => {
      const labels = childrenOfType(entry, 'when_condition').map((one) =>
        subject ? { text: one.text.replace(/^is\s+|<.*>$/g, ''), node: one } : one,
      )
      const guard = childOfType(entry, 'guard_condition') && true
      return {
        labels: labels.length > 0 ? labels : 'any',
        guard,
        steps: lower(childOfType(entry, 'control_structure_body'), give),
      }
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

function functionMapping(node: Node, name: Node, declaration: Declaration): Found | undefined {
  const type = declaredType(node)
  const subjects = parametersOf(node).filter((parameter) => namesEnum(parameter.type, declaration))
  if (subjects.length === 1) return { subjects: subjects.map((subject) => subject.name), steps: bodySteps(node), type }
  const receiver = childOfType(node, 'receiver_type', 'user_type', 'nullable_type')
  if (receiver && receiver.startIndex < name.startIndex)
    return namesEnum(receiver.text, declaration) ? { subjects: ['this'], steps: bodySteps(node), type } : undefined
  if (subjects.length > 0 || node.parent?.id !== bodyOf(declaration.node)?.id) return undefined
  const override = (member: Member) => {
    const inner = [...partsOf(childOfType(member.node, 'primary_constructor')), ...partsOf(bodyOf(member.node))]
    const own = inner.find(
      (other) => nameNodeOf(other)?.text === name.text && parametersOf(other).length === parametersOf(node).length,
    )
    // A constructor's parameter has whatever value each instance is given.
    return own && (own.type === 'class_parameter' ? [UNKNOWN] : bodySteps(own))
  }
  return { subjects: ['this'], steps: bodySteps(node), type, override }
}

/** `mapOf(A to x)`. A mutable map may hold anything by the time it is read. */
function mapMapping(node: Node, declaration: Declaration): Found | undefined {
  const [callee, suffix] = partsOf(following(node, '='))
  if (callee?.text !== 'mapOf' || childOfType(node, 'binding_pattern_kind')?.text !== 'val') return undefined
  const entries: (Entry & { key: Node })[] = []
  for (const passed of passedIn(childOfType(suffix, 'value_arguments'))) {
    const [key, word, value] = partsOf(partsOf(passed.node)[0])
    if (!key || word?.text !== 'to' || !value) return undefined
    entries.push({ key, value })
  }
  const { value: type } = mapTypes(declaredType(node) ?? childOfType(suffix, 'type_arguments')?.text ?? '')
  return entries.some(({ key }) => mayBeMember(key, declaration)) ? { entries, type } : undefined
}

export const ARM_RULES: ArmRules = {
  mappings: (source, wanted, declaration) =>
    definitionsNamed(
      source,
      ['function_declaration', 'property_declaration'],
      (node) => nameNodeOf(node)?.text === wanted,
    ).flatMap((node) =>
      at(source, node, mapMapping(node, declaration) ?? functionMapping(node, nameNodeOf(node) ?? node, declaration)),
    ),
}
