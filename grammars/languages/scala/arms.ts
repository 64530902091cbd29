import type { Node } from 'web-tree-sitter'
import {
  type ArmRules,
  at,
  definitionsNamed,
  type Entry,
  type Found,
  mayBeMember,
  namesEnum,
} from '../../kit/flow/arms/rules.js'
import { assignment, type Give, lowering, RETURN, sequence } from '../../kit/flow/lower.js'
import { type Case, type Code, type Step, UNKNOWN } from '../../kit/flow/steps.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member } from '../../model/index.js'
import { bodyOf, nameOf, parametersOf, passedIn } from './classes.js'

const stepsOf = lowering((lower) => ({
  indented_block: (node, give) => sequence(lower, partsOf(node), give),
  'val_definition var_definition': (node) =>
    assignment(lower, partsOf(node)[0], resultOf(node) ?? undefined, { declares: true }),
  import_declaration: () => [],
  match_expression: (node, give) => {
    const text = node.childForFieldName('value')?.text.replace(/^\((\w+)\s*:\s*@\w+\)$/, '$1') ?? ''
    return switchOn({ text, node }, node.childForFieldName('body'), give)
  },
}))

const switchOn = (subject: Code, block: Node | null, give: Give | undefined): Step[] => [
  { kind: 'switch', subject, cases: childrenOfType(block, 'case_clause').map((clause) => caseOf(clause, give)) },
]

const isVariable = ({ text }: Node) => text !== 'null' && /^(?:_|\p{Ll}\w*)$/u.test(text)

function alternativesOf(pattern: Node): Node[] {
  if (pattern.type === 'alternative_pattern') return partsOf(pattern).flatMap(alternativesOf)
  const inner = pattern.type === 'capture_pattern' && pattern.childForFieldName('pattern')
  return inner ? alternativesOf(inner) : [pattern]
}

function caseOf(clause: Node, give: Give | undefined): Case {
  const pattern = clause.childForFieldName('pattern') ?? clause
  const patterns = alternativesOf(pattern)
  const labelOf = (node: Node) => ({
    text: (node.childForFieldName('type') ?? node).text.replace(/\[[\s\S]*|\.type$/, ''),
    node,
  })
  // `Hot(0)` fits only some of the instances of `Hot`.
  const testsPayload = pattern
    .descendantsOfType('case_class_pattern')
    .some((inner) => !partsOf(inner).slice(1).every(isVariable))
  return {
    labels: patterns.some(isVariable) ? 'any' : patterns.map(labelOf),
    guard: testsPayload || childOfType(clause, 'guard') ? true : undefined,
    steps: sequence(
      stepsOf,
      clause.childrenForFieldName('body').filter(({ isNamed, isExtra }) => isNamed && !isExtra),
      give,
    ),
  }
}

const definedName = (node: Node) => node.childForFieldName('pattern')?.text ?? nameOf(node)
const resultOf = (node: Node) => node.childForFieldName('body') ?? node.childForFieldName('value')
const bodySteps = (node: Node) => stepsOf(resultOf(node), RETURN)

function functionMapping(node: Node, declaration: Declaration): Found | undefined {
  const type = (node.childForFieldName('return_type') ?? node.childForFieldName('type'))?.text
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
  if (subjects.length === 1) return { subjects, steps: bodySteps(node), type }
  if (subjects.length > 0 || !isInside) return undefined
  const override = (member: Member) => {
    const holder = member.captures?.case ?? member.node.childForFieldName('value') ?? member.node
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
  if (!call || !/^(?:List)?Map(?:\[.*\])?$/.test(call.childForFieldName('function')?.text ?? '')) return undefined
  if (/\bmutable\.(?:[_*]|Map\b|\{[^}]*\bMap\b)/.test(node.tree.rootNode.text)) return undefined
  const entries: (Entry & { key: Node })[] = []
  for (const { node: entry } of passedIn(childOfType(call, 'arguments'))) {
    const isPair = entry.type === 'tuple_expression' || entry.childForFieldName('operator')?.text === '->'
    const [key, result] = [partsOf(entry)[0], partsOf(entry).at(-1)]
    if (!isPair || !key || !result) return undefined
    entries.push({ key, value: result })
  }
  const type = /,\s*(\w+)\]$/.exec((node.childForFieldName('type') ?? call.childForFieldName('function'))?.text ?? '')
  return entries.some(({ key }) => mayBeMember(key, declaration)) ? { entries, type: type?.[1] } : undefined
}

const DEFINITIONS = ['function_definition', 'function_declaration', 'val_definition', 'val_declaration']

export const ARM_RULES: ArmRules = {
  mappings: (source, wanted, declaration) =>
    definitionsNamed(source, DEFINITIONS, (node) => definedName(node) === wanted).flatMap((node) =>
      at(source, node, mapMapping(node, declaration) ?? functionMapping(node, declaration)),
    ),
}
