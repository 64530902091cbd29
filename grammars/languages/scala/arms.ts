import type { Node } from 'web-tree-sitter'
import { type ArmRules, type Mapping, namesEnum } from '../../kit/flow/class-arms.js'
import { ANY, type Case, mapSteps, type Step, UNKNOWN } from '../../kit/flow/outcomes.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member } from '../../model/index.js'
import { bodyOf, nameOf, parametersOf, passedIn } from './classes.js'

const FAILS = /^(?:throw\b|\?\?\?|sys\.error\b)/
/** Stands for a pattern that may or may not fit a member. */
const UNREADABLE = '?'

/** What a list of statements gives: its last, unless one before it may end the function or hide a name. */
function stepsOf(statements: Node[]): Step[] {
  const last = statements.at(-1)
  const mayLeave = statements.slice(0, -1).some(({ text }) => /\b(?:return|throw)\b/.test(text))
  if (!last || mayLeave || FAILS.test(last.text)) return [UNKNOWN]
  if (/^(?:block|indented_block|return_expression)$/.test(last.type)) return stepsOf(partsOf(last))
  if (last.type !== 'match_expression') return [{ kind: 'result', node: last }]
  const subject = last.childForFieldName('value')?.text.replace(/^\((\w+)\s*:\s*@\w+\)$/, '$1') ?? ''
  return switchOn(subject, last.childForFieldName('body'))
}

const switchOn = (subject: string, block: Node | null): Step[] => [
  { kind: 'switch', subject, cases: childrenOfType(block, 'case_clause').map(caseOf) },
]

const isVariable = ({ text }: Node) => /^(?:_|\p{Ll}\w*)$/u.test(text)

function labelsOf(pattern: Node | null | undefined): string[] {
  if (!pattern) return [UNREADABLE]
  if (pattern.type === 'alternative_pattern') return partsOf(pattern).flatMap(labelsOf)
  if (pattern.type === 'capture_pattern') return labelsOf(pattern.childForFieldName('pattern'))
  if (isVariable(pattern)) return [pattern.text === 'null' ? 'null' : ANY]
  return [(pattern.childForFieldName('type') ?? pattern).text.replace(/\[[\s\S]*|\.type$/, '')]
}

function caseOf(clause: Node): Case {
  const pattern = clause.childForFieldName('pattern')
  const labels = labelsOf(pattern)
  // `Hot(0)` fits only some of the instances of `Hot`.
  const testsPayload = (pattern?.descendantsOfType('case_class_pattern') ?? []).some(
    (inner) => !partsOf(inner).slice(1).every(isVariable),
  )
  const guarded = testsPayload || childOfType(clause, 'guard') !== undefined
  return {
    labels: guarded ? labels.map((label) => (label === ANY ? UNREADABLE : label)) : labels,
    guarded,
    steps: stepsOf(clause.childrenForFieldName('body').filter(({ isNamed, isExtra }) => isNamed && !isExtra)),
  }
}

const definedName = (node: Node) => node.childForFieldName('pattern')?.text ?? nameOf(node)
const resultOf = (node: Node) => node.childForFieldName('body') ?? node.childForFieldName('value')
const bodySteps = (node: Node) => stepsOf([resultOf(node) ?? []].flat())

function functionMapping(node: Node, declaration: Declaration): Mapping | undefined {
  const type = (node.childForFieldName('return_type') ?? node.childForFieldName('type'))?.text
  const isInside = node.parent?.parent?.id === declaration.node.id
  const isOurs = (written = '') =>
    namesEnum(written.replace(/\.Value$|\[.*/, ''), declaration) || (isInside && written === 'Value')
  const value = resultOf(node)
  if (value && /^(?:case_block|indented_cases)$/.test(value.type)) {
    const [, from, to] = /^([\w.]+)\s*=>\s*(.*)$/.exec(type ?? '') ?? []
    return isOurs(from) ? { subjects: ['_'], steps: switchOn('_', value), type: to } : undefined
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
function mapMapping(node: Node, declaration: Declaration): Mapping | undefined {
  const value = resultOf(node)
  const call = value?.type === 'indented_block' && partsOf(value).length === 1 ? partsOf(value)[0] : value
  if (!call || !/^(?:List)?Map(?:\[.*\])?$/.test(call.childForFieldName('function')?.text ?? '')) return undefined
  if (/\bmutable\.(?:[_*]|Map\b|\{[^}]*\bMap\b)/.test(node.tree.rootNode.text)) return undefined
  const entries: [Node, Node][] = []
  for (const { node: entry } of passedIn(childOfType(call, 'arguments'))) {
    const isPair = entry.type === 'tuple_expression' || entry.childForFieldName('operator')?.text === '->'
    const [key, result] = [partsOf(entry)[0], partsOf(entry).at(-1)]
    if (!isPair || !key || !result) return undefined
    entries.push([key, result])
  }
  const isMember = ([{ text }]: [Node, Node]) => declaration.members.some(({ name }) => text.split('.').at(-1) === name)
  const type = /,\s*(\w+)\]$/.exec((node.childForFieldName('type') ?? call.childForFieldName('function'))?.text ?? '')
  return entries.some(isMember) ? { subjects: ['key'], steps: mapSteps(entries), type: type?.[1] } : undefined
}

const DEFINITIONS = ['function_definition', 'function_declaration', 'val_definition', 'val_declaration']

export const ARM_RULES: ArmRules = {
  mappings: (source, wanted, declaration) =>
    source.root.descendantsOfType(DEFINITIONS).flatMap((node) => {
      if (definedName(node) !== wanted || node.hasError || source.isLocal(node)) return []
      const mapping = mapMapping(node, declaration) ?? functionMapping(node, declaration)
      return mapping ? { node, mapping } : []
    }),
}
