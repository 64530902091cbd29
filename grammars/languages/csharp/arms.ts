import type { Node } from 'web-tree-sitter'
import {
  type ArmRules,
  definitions,
  type Found,
  mapTypes,
  namesEnum,
  type Pair,
  positioned,
  subjectsAmong,
} from '../../kit/flow/arms/rules.js'
import { lowering, RETURN, sequence } from '../../kit/flow/lower.js'
import type { Case } from '../../kit/flow/steps.js'
import { changesTo } from '../../kit/names/changes.js'
import { childOfType, childrenOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Source } from '../../model/index.js'
import { conditionsAt } from './directives.js'

const alternativesOf = (pattern: Node): Node[] =>
  /^(?:or|parenthesized)_pattern$/.test(pattern.type) ? partsOf(pattern).flatMap(alternativesOf) : [pattern]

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
    subject: fieldOf(node, 'value') ?? node,
    breaks: true,
    cases: childrenOfType(fieldOf(node, 'body'), 'switch_section').map((section) => ({
      ...headOf(partsOf(section).filter((part) => !isStatement(part))),
      steps: sequence(lower, partsOf(section).filter(isStatement)),
      fallsThrough: true,
    })),
  }),
}))

const textOf = (node: Node | null, field: string) => fieldOf(node, field)?.text

function methodMapping(method: Node, declaration: Declaration): Found {
  const parameters = partsOf(fieldOf(method, 'parameters')).map((one) => ({
    name: textOf(one, 'name'),
    type: textOf(one, 'type'),
  }))
  const steps = stepsOf(fieldOf(method, 'body'))
  return { subjects: subjectsAmong(parameters, declaration), steps, type: textOf(method, 'returns') }
}

/** The entries of `new() { [A] = x }` or `new() { { A, x } }`, also when frozen or wrapped. */
function entriesOf(node: Node | undefined): Pair[] | undefined {
  const [first] = partsOf(node)
  if (node?.type === 'arrow_expression_clause') return entriesOf(first)
  const passed = partsOf(childOfType(node, 'argument_list'))
  if (node?.type === 'invocation_expression') {
    const keeps = /^(?:To(?:Frozen|Immutable)Dictionary|AsReadOnly)$/.test(fieldOf(first, 'name')?.text ?? '')
    return keeps && passed.length === 0 ? entriesOf(partsOf(first)[0]) : undefined
  }
  if (!node?.type.endsWith('object_creation_expression')) return undefined
  const initialiser = childOfType(node, 'initializer_expression')
  if (!initialiser) return passed.length === 1 ? entriesOf(partsOf(passed[0])[0]) : undefined
  return partsOf(initialiser).map((entry) => {
    const [key, value] = partsOf(entry)
    return value ? { key: entry.type === 'assignment_expression' ? partsOf(key)[0] : key, value } : {}
  })
}

function dictionaryMapping(node: Node, declaration: Declaration, source: Source): Found | undefined {
  const name = fieldOf(node, 'name') ?? node
  const type = textOf(node.type === 'property_declaration' ? node : node.parent, 'type') ?? ''
  const entries = entriesOf(partsOf(node).at(-1))
  const { key, value } = mapTypes(type)
  const [array] = type.endsWith('[]') ? node.descendantsOfType(['initializer_expression', 'collection_expression']) : []
  if (!array && !(entries && namesEnum(key, declaration))) return undefined
  const variable = { source, name: name.text, nameAt: name.startIndex, literal: node, isField: true }
  if (changesTo(variable).length > 0) return undefined
  if (array) return array.text.includes('..') ? undefined : positioned(partsOf(array))
  return entries && { entries, type: value }
}

export const ARM_RULES: ArmRules = {
  mappings: definitions(
    ['method_declaration', 'variable_declarator', 'property_declaration'],
    (node) => textOf(node, 'name'),
    (node, ...rest) => (node.type === 'method_declaration' ? methodMapping : dictionaryMapping)(node, ...rest),
  ),
  conditionsAt,
  // `B = A` is `A` to a switch.
  isValue: () => true,
}
