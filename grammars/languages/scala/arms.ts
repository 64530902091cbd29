import type { Node } from 'web-tree-sitter'
import { type ArmRules, definitions, type Found, keyedByMembers, namesEnum } from '../../kit/flow/arms/rules.js'
import { declaring, type Give, lowering, RETURN, sequence } from '../../kit/flow/lower.js'
import { type Case, type Code, type Step, UNKNOWN } from '../../kit/flow/steps.js'
import { childOfType, childrenOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member } from '../../model/index.js'
import { bodyOf, nameOf, parametersOf, passedIn } from './classes.js'

const stepsOf = lowering((lower) => ({
  'val_definition var_definition': (node) => declaring(lower, partsOf(node)[0], resultOf(node)),
  import_declaration: () => [],
  match_expression: (node, give) => {
    const text = fieldOf(node, 'value')?.text.replace(/^\((\w+)\s*:\s*@\w+\)$/, '$1') ?? ''
    return switchOn({ text, node }, fieldOf(node, 'body'), give)
  },
}))

const switchOn = (subject: Code, block: Node | undefined, give: Give | undefined): Step[] => [
  { kind: 'switch', subject, cases: childrenOfType(block, 'case_clause').map((clause) => caseOf(clause, give)) },
]

const isVariable = ({ text }: Node) => text !== 'null' && /^(?:_|\p{Ll}\w*)$/u.test(text)

function patternsIn(pattern: Node): Node[] {
  if (pattern.type === 'alternative_pattern') return partsOf(pattern).flatMap(patternsIn)
  const inner = pattern.type === 'capture_pattern' && fieldOf(pattern, 'pattern')
  return inner ? patternsIn(inner) : [pattern]
}

function caseOf(clause: Node, give: Give | undefined): Case {
  const pattern = fieldOf(clause, 'pattern') ?? clause
  const patterns = patternsIn(pattern)
  const labelOf = (node: Node) => ({
    text: (fieldOf(node, 'type') ?? node).text.replace(/\[[\s\S]*|\.type$/, ''),
    node,
  })
  // `Hot(0)` fits only some of the instances of `Hot`.
  const testsPayload = pattern
    .descendantsOfType('case_class_pattern')
    .some((inner) => !partsOf(inner).slice(1).every(isVariable))
  const body = clause.childrenForFieldName('body').filter(({ isNamed, isExtra }) => isNamed && !isExtra)
  return {
    labels: patterns.some(isVariable) ? 'any' : patterns.map(labelOf),
    guard: testsPayload || childOfType(clause, 'guard') ? true : undefined,
    steps: sequence(stepsOf, body, give),
  }
}

const definedName = (node: Node) => fieldOf(node, 'pattern')?.text ?? nameOf(node)
const resultOf = (node: Node) => fieldOf(node, 'body') ?? fieldOf(node, 'value')
const bodySteps = (node: Node) => stepsOf(resultOf(node), RETURN)

function functionMapping(node: Node, declaration: Declaration): Found | undefined {
  const type = (fieldOf(node, 'return_type') ?? fieldOf(node, 'type'))?.text
  const isInside = node.parent?.parent?.id === declaration.node.id
  const isOurs = (written = '') =>
    namesEnum(written.replace(/\.Value$|\[.*/, ''), declaration) || (isInside && written === 'Value')
  const value = resultOf(node)
  if (value && /^(?:case_block|indented_cases)$/.test(value.type)) {
    const [, from, to] = /^([\w.]+)\s*=>\s*(.*)$/.exec(type ?? '') ?? []
    return isOurs(from) ? { subjects: ['_'], steps: switchOn({ text: '_', node }, value, RETURN), type: to } : undefined
  }
  // The receiver of an extension method, or of a method of an implicit class.
  const holders = [node.parent, node.parent?.parent].filter(
    (holder) => holder?.type === 'extension_definition' || /^implicit\b/.test(holder?.text ?? ''),
  )
  const parameters = [node, ...holders].flatMap((holder) => (holder ? parametersOf(holder) : []))
  const subjects = parameters.filter((parameter) => isOurs(parameter.type)).map(({ name }) => name)
  if (subjects.length > 0 || !isInside) return { subjects, steps: bodySteps(node), type }
  const override = (member: Member) => {
    const holder = member.captures?.case ?? fieldOf(member.node, 'value') ?? member.node
    // A constructor's parameter has whatever value each instance is given.
    if (parametersOf(holder).some(({ name }) => name === definedName(node))) return [UNKNOWN]
    const own = bodyOf(holder).find((other) => definedName(other) === definedName(node))
    return own && bodySteps(own)
  }
  return { subjects: ['this'], steps: bodySteps(node), type, override }
}

/** `Map(A -> x)`. A mutable map may hold anything by the time it is read. */
function mapMapping(node: Node, declaration: Declaration): Found | undefined {
  const value = resultOf(node)
  const call = value?.type === 'indented_block' && partsOf(value).length === 1 ? partsOf(value)[0] : value
  if (!call || !/^(?:List)?Map(?:\[.*\])?$/.test(fieldOf(call, 'function')?.text ?? '')) return undefined
  if (/\bmutable\.(?:[_*]|Map\b|\{[^}]*\bMap\b)/.test(node.tree.rootNode.text)) return undefined
  const entries = passedIn(childOfType(call, 'arguments')).map(({ node: entry }) => {
    const isPair = entry.type === 'tuple_expression' || fieldOf(entry, 'operator')?.text === '->'
    return isPair ? { key: partsOf(entry)[0], value: partsOf(entry).at(-1) } : {}
  })
  const type = /,\s*(\w+)\]$/.exec((fieldOf(node, 'type') ?? fieldOf(call, 'function'))?.text ?? '')
  return keyedByMembers(entries, declaration, type?.[1])
}

export const ARM_RULES: ArmRules = {
  mappings: definitions(
    ['function_definition', 'function_declaration', 'val_definition', 'val_declaration'],
    definedName,
    (node, declaration) => mapMapping(node, declaration) ?? functionMapping(node, declaration),
  ),
}
