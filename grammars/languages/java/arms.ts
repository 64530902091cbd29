import type { Node } from 'web-tree-sitter'
import { type ArmRules, type Mapping, namesEnum } from '../../kit/flow/class-arms.js'
import { ANY, type Case, type Step, UNKNOWN } from '../../kit/flow/outcomes.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member } from '../../model/index.js'
import { enumBody, parametersOf } from './enums.js'
import { mapMapping } from './maps.js'

const unwrapped = (node: Node | null | undefined): Node | undefined =>
  node?.type === 'parenthesized_expression' ? unwrapped(partsOf(node)[0]) : (node ?? undefined)

/** `yields` is set where the switch is an expression whose value is the function's result. */
function switchStep(node: Node, yields: boolean): Step {
  const cases = partsOf(node.childForFieldName('body')).map((group): Case => {
    const labels = childrenOfType(group, 'switch_label')
    const statements = partsOf(group).filter(({ type }) => type !== 'switch_label')
    const isRule = group.type === 'switch_rule'
    const value = isRule && yields ? childOfType(group, 'expression_statement') : undefined
    return {
      labels: labels.flatMap((label) =>
        /^default|\bdefault$/.test(label.text) ? ANY : partsOf(label).map(({ text }) => text),
      ),
      steps: value ? resultSteps(partsOf(value)[0]) : statements.flatMap(stepsOf),
      fallsThrough: !isRule,
    }
  })
  return { kind: 'switch', subject: unwrapped(node.childForFieldName('condition'))?.text ?? '', cases }
}

function resultSteps(expression: Node | undefined): Step[] {
  const node = unwrapped(expression)
  if (!node) return [UNKNOWN]
  return node.type === 'switch_expression' ? [switchStep(node, true)] : [{ kind: 'result', node }]
}

const assignment = (target: Node | null, node: Node | null): Step[] =>
  target && node ? [{ kind: 'assign', variable: target.text, node }] : []

function stepsOf(node: Node): Step[] {
  const [first] = partsOf(node)
  switch (node.type) {
    case 'block':
      return partsOf(node).flatMap(stepsOf)
    case 'return_statement':
    case 'yield_statement':
      return resultSteps(first)
    case 'break_statement':
      return [first ? UNKNOWN : { kind: 'break' }]
    case 'switch_expression':
      return [switchStep(node, false)]
    case 'local_variable_declaration':
      return childrenOfType(node, 'variable_declarator').flatMap((declarator) =>
        assignment(declarator.childForFieldName('name'), declarator.childForFieldName('value')),
      )
    case 'expression_statement':
      if (first?.type === 'method_invocation') return []
      if (first?.childForFieldName('operator')?.text !== '=') return [UNKNOWN]
      return assignment(first.childForFieldName('left'), first.childForFieldName('right'))
    default:
      return [UNKNOWN]
  }
}

const bodySteps = (method: Node) => [method.childForFieldName('body') ?? []].flat().flatMap(stepsOf)

function methodMapping(method: Node, name: string, declaration: Declaration): Mapping | undefined {
  const type = method.childForFieldName('type')?.text
  const parameters = parametersOf(method)
  const subjects = parameters.filter((parameter) => namesEnum(parameter.type, declaration)).map((one) => one.name)
  if (subjects.length === 1) return { subjects, steps: bodySteps(method), type }
  if (subjects.length > 0 || method.parent?.id !== enumBody(declaration.node)?.id) return undefined
  const signature = (node: Node) =>
    parametersOf(node)
      .map((parameter) => parameter.type)
      .join()
  const override = ({ node }: Member) => {
    const own = childrenOfType(node.childForFieldName('body'), 'method_declaration').find(
      (other) => other.childForFieldName('name')?.text === name && signature(other) === signature(method),
    )
    return own && bodySteps(own)
  }
  return { subjects: ['this'], steps: bodySteps(method), type, override }
}

export const ARM_RULES: ArmRules = {
  mappings: (source, name, declaration) =>
    source.root.descendantsOfType(['method_declaration', 'variable_declarator']).flatMap((node) => {
      if (node.childForFieldName('name')?.text !== name || node.hasError || source.isLocal(node)) return []
      const mapping =
        node.type === 'method_declaration'
          ? methodMapping(node, name, declaration)
          : mapMapping(source, node, declaration)
      return mapping ? { node, mapping } : []
    }),
}
