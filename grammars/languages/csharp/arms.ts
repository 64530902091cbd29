import type { Node } from 'web-tree-sitter'
import {
  type ArmRules,
  at,
  definitionsNamed,
  type Found,
  mapTypes,
  namesEnum,
  positioned,
} from '../../kit/flow/arms/rules.js'
import { lowering, RETURN, sequence } from '../../kit/flow/lower.js'
import type { Case } from '../../kit/flow/steps.js'
import { changesTo } from '../../kit/names/changes.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Source } from '../../model/index.js'
import { conditionsAt } from './directives.js'

function alternativesOf(pattern: Node): Node[] {
  return /^(?:or|parenthesized)_pattern$/.test(pattern.type) ? partsOf(pattern).flatMap(alternativesOf) : [pattern]
}

/** The patterns and `when` of a switch's arm or section. */
function headOf(parts: Node[]): Pick<Case, 'labels' | 'guard'> {
  const labels = parts.filter(({ type }) => type !== 'when_clause').flatMap(alternativesOf)
  const guard = partsOf(parts.find(({ type }) => type === 'when_clause'))[0]
  const fitsAny = labels.some(({ type, text }) => type === 'discard' || /^var\s+\w+$/.test(text))
  return { labels: fitsAny ? 'any' : labels.length > 0 ? labels : 'default', guard }
}

const isStatement = ({ type }: Node) => type === 'block' || type.endsWith('_statement')

const stepsOf = lowering((lower) => ({
  arrow_expression_clause: (node) => lower(partsOf(node)[0], RETURN),
  switch_expression: (node, give) => ({
    kind: 'switch',
    subject: partsOf(node)[0],
    cases: childrenOfType(node, 'switch_expression_arm').map((arm) => ({
      ...headOf(partsOf(arm).slice(0, -1)),
      steps: lower(partsOf(arm).at(-1), give),
    })),
  }),
  switch_statement: (node) => ({
    kind: 'switch',
    subject: node.childForFieldName('value') ?? node,
    breaks: true,
    cases: childrenOfType(node.childForFieldName('body'), 'switch_section').map((section) => ({
      ...headOf(partsOf(section).filter((part) => !isStatement(part))),
      steps: sequence(lower, partsOf(section).filter(isStatement)),
      fallsThrough: true,
    })),
  }),
}))

function methodMapping(method: Node, declaration: Declaration): Found | undefined {
  const parameters = childrenOfType(method.childForFieldName('parameters'), 'parameter')
  const [subject, ...more] = parameters.filter((one) => namesEnum(one.childForFieldName('type')?.text, declaration))
  const body = method.childForFieldName('body')
  if (!subject || more.length > 0 || !body) return undefined
  const subjects = [subject.childForFieldName('name')?.text ?? '']
  return { subjects, steps: stepsOf(body), type: method.childForFieldName('returns')?.text }
}

/** The entries of `new() { [A] = x }` or `new() { { A, x } }`, also when frozen or wrapped. */
function entriesOf(node: Node | undefined): [Node, Node][] | undefined {
  const [first] = partsOf(node)
  if (node?.type === 'arrow_expression_clause') return entriesOf(first)
  const passed = partsOf(childOfType(node, 'argument_list'))
  if (node?.type === 'invocation_expression') {
    const keeps = /^(?:To(?:Frozen|Immutable)Dictionary|AsReadOnly)$/.test(first?.childForFieldName('name')?.text ?? '')
    return keeps && passed.length === 0 ? entriesOf(partsOf(first)[0]) : undefined
  }
  if (!node?.type.endsWith('object_creation_expression')) return undefined
  const initialiser = childOfType(node, 'initializer_expression')
  if (!initialiser) return passed.length === 1 ? entriesOf(partsOf(passed[0])[0]) : undefined
  const entries = partsOf(initialiser).map((entry) => {
    const [key, value] = partsOf(entry)
    const written = entry.type === 'assignment_expression' ? partsOf(key)[0] : key
    return written && value ? ([written, value] as [Node, Node]) : undefined
  })
  return entries.every((entry) => entry !== undefined) ? entries : undefined
}

function dictionaryMapping(source: Source, node: Node, name: Node, declaration: Declaration): Found | undefined {
  const type = (node.type === 'property_declaration' ? node : node.parent)?.childForFieldName('type')?.text ?? ''
  const entries = entriesOf(partsOf(node).at(-1))
  const { key, value } = mapTypes(type)
  const [array] = type.endsWith('[]') ? node.descendantsOfType(['initializer_expression', 'collection_expression']) : []
  if (!array && !(entries && namesEnum(key, declaration))) return undefined
  const variable = { source, name: name.text, nameAt: name.startIndex, literal: node, isField: true }
  if (changesTo(variable).length > 0) return undefined
  if (array) return array.text.includes('..') ? undefined : { ...positioned(partsOf(array)), aspect: 'none' }
  return { entries: (entries ?? []).map(([key, value]) => ({ key, value })), type: value }
}

const DEFINITIONS = ['method_declaration', 'variable_declarator', 'property_declaration']

export const ARM_RULES: ArmRules = {
  mappings: (source, wanted, declaration) =>
    definitionsNamed(source, DEFINITIONS, (node) => node.childForFieldName('name')?.text === wanted).flatMap((node) => {
      const name = node.childForFieldName('name') ?? node
      const isMethod = node.type === 'method_declaration'
      return at(
        source,
        node,
        isMethod ? methodMapping(node, declaration) : dictionaryMapping(source, node, name, declaration),
      )
    }),
  conditionsAt,
  // `B = A` is `A` to a switch.
  isValue: () => true,
}
