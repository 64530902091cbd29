import type { Node } from 'web-tree-sitter'
import { type ArmRules, definitions, type Found, subjectsAmong } from '../../kit/flow/arms/rules.js'
import { type Give, lowering, RETURN, sequence } from '../../kit/flow/lower.js'
import { type Case, type Step, stepsIn } from '../../kit/flow/steps.js'
import { childrenOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member } from '../../model/index.js'
import { enumBody, parametersOf } from './enums.js'
import { tableOf } from './maps.js'

function switchStep(node: Node, give: Give | undefined): Step {
  const cases = partsOf(fieldOf(node, 'body')).map((group): Case => {
    const labels = childrenOfType(group, 'switch_label')
    const statements = partsOf(group).filter(({ type }) => type !== 'switch_label')
    const isRule = group.type === 'switch_rule'
    const isValue = isRule && statements[0]?.type === 'expression_statement'
    const steps = sequence(stepsOf, statements, isValue ? give : undefined)
    // `yield x` is lowered as `return x`, which a switch expression can't hold otherwise.
    for (const step of give && !isValue ? [...stepsIn(steps)] : [])
      if (give && step.kind === 'return' && step.value) Object.assign(step, yielding(give(step.value)))
    const isDefault = labels.some(({ text }) => /^default|\bdefault$/.test(text))
    return { labels: isDefault ? 'default' : labels.flatMap(partsOf), steps, fallsThrough: !isRule }
  })
  return { kind: 'switch', subject: fieldOf(node, 'condition'), cases, breaks: true, label: give && 'yield' }
}

const yielding = (given: Step): Step => ({
  kind: 'switch',
  cases: [{ labels: 'any', steps: [given, { kind: 'break', label: 'yield' }] }],
})

const stepsOf = lowering((lower) => ({
  switch_expression: switchStep,
  yield_statement: (node) => lower(partsOf(node)[0], RETURN),
}))

function routineOf(node: Node, declaration: Declaration): Found {
  const isOwn = node.parent?.id === enumBody(declaration.node)?.id
  const subjects = subjectsAmong(parametersOf(node), declaration, isOwn && 'this')
  const routine = { subjects, steps: stepsOf(fieldOf(node, 'body')), type: fieldOf(node, 'type')?.text }
  const signature = (method: Node) =>
    [fieldOf(method, 'name')?.text, ...parametersOf(method).map(({ type }) => type)].join()
  const override = (member: Member) => {
    const own = childrenOfType(fieldOf(member.node, 'body'), 'method_declaration').find(
      (other) => signature(other) === signature(node),
    )
    return own && stepsOf(fieldOf(own, 'body'))
  }
  return subjects[0] === 'this' ? { ...routine, override } : routine
}

export const ARM_RULES: ArmRules = {
  mappings: definitions(
    ['method_declaration', 'variable_declarator'],
    (node) => fieldOf(node, 'name')?.text,
    (node, ...rest) => (node.type === 'method_declaration' ? routineOf : tableOf)(node, ...rest),
  ),
  tableAt(source, code, declaration) {
    const parent = 'node' in code ? undefined : code.parent
    return parent?.type === 'variable_declarator' ? tableOf(parent, declaration, source) : undefined
  },
}
