import type { Node } from 'web-tree-sitter'
import { type ArmRules, type Mapping, mapTypes, namesEnum } from '../../kit/flow/class-arms.js'
import { ANY, type Case, mapSteps, type Step, UNKNOWN } from '../../kit/flow/outcomes.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member } from '../../model/index.js'
import { bodyOf, parametersOf, passedIn } from './enums.js'
import { declaredType, following, getterOf } from './members.js'

const FAILS = /^(?:throw\b|(?:error|TODO)\s*\()/

/** `isValue` is set where the last expression is the function's result. */
function stepsOf(node: Node, isValue: boolean): Step[] {
  const parts = partsOf(node)
  if (/^(?:statements|control_structure_body|parenthesized_expression|function_body)$/.test(node.type)) {
    const givesValue = node.type === 'function_body' ? node.firstChild?.type === '=' : isValue
    return parts.flatMap((part, index) => stepsOf(part, givesValue && index === parts.length - 1))
  }
  if (node.type === 'when_expression') {
    const subject = partsOf(childOfType(node, 'when_subject')).at(-1)?.text ?? ''
    return [
      { kind: 'switch', subject, cases: childrenOfType(node, 'when_entry').map((entry) => caseOf(entry, isValue)) },
    ]
  }
  if (/^return\s/.test(node.text)) return parts.flatMap((part) => stepsOf(part, true))
  if (FAILS.test(node.text)) return [UNKNOWN]
  if (isValue) return [{ kind: 'result', node }]
  const isHarmless = /^(?:call_expression|property_declaration)$/.test(node.type) && !/\breturn\b/.test(node.text)
  return isHarmless ? [] : [UNKNOWN]
}

function caseOf(entry: Node, isValue: boolean): Case {
  const labels = childrenOfType(entry, 'when_condition').map(({ text }) => text.replace(/^is\s+|<.*>$/g, ''))
  return {
    labels: labels.length > 0 ? labels : [ANY],
    guarded: childOfType(entry, 'guard_condition') !== undefined,
    steps: childrenOfType(entry, 'control_structure_body').flatMap((body) => stepsOf(body, isValue)),
  }
}

const nameNodeOf = (node: Node) => childOfType(childOfType(node, 'variable_declaration') ?? node, 'simple_identifier')

/** What a function, a getter or an initialiser does. */
function bodySteps(node: Node): Step[] {
  const body = childOfType(getterOf(node) ?? node, 'function_body') ?? following(node, '=')
  return body ? stepsOf(body, true) : [UNKNOWN]
}

function functionMapping(node: Node, name: Node, declaration: Declaration): Mapping | undefined {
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
function mapMapping(node: Node, declaration: Declaration): Mapping | undefined {
  const [callee, suffix] = partsOf(following(node, '='))
  if (callee?.text !== 'mapOf' || childOfType(node, 'binding_pattern_kind')?.text !== 'val') return undefined
  const entries: [Node, Node][] = []
  for (const passed of passedIn(childOfType(suffix, 'value_arguments'))) {
    const [key, word, value] = partsOf(partsOf(passed.node)[0])
    if (!key || word?.text !== 'to' || !value) return undefined
    entries.push([key, value])
  }
  const isMember = ([{ text }]: [Node, Node]) => declaration.members.some(({ name }) => text.split('.').at(-1) === name)
  const { value: type } = mapTypes(declaredType(node) ?? childOfType(suffix, 'type_arguments')?.text ?? '')
  return entries.some(isMember) ? { subjects: ['key'], steps: mapSteps(entries), type } : undefined
}

export const ARM_RULES: ArmRules = {
  mappings: (source, wanted, declaration) =>
    source.root.descendantsOfType(['function_declaration', 'property_declaration']).flatMap((node) => {
      const name = nameNodeOf(node)
      if (name?.text !== wanted || node.hasError || source.isLocal(node)) return []
      const mapping = mapMapping(node, declaration) ?? functionMapping(node, name, declaration)
      return mapping ? { node, mapping } : []
    }),
}
