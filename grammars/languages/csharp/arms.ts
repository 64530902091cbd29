import type { Node } from 'web-tree-sitter'
import { type ArmRules, type Mapping, mapTypes, namesEnum } from '../../kit/flow/class-arms.js'
import { ANY, type Case, mapSteps, type Step, UNKNOWN } from '../../kit/flow/outcomes.js'
import { changesTo } from '../../kit/names/changes.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Source } from '../../model/index.js'
import { conditionsAt } from './directives.js'

const unwrapped = (node: Node | null | undefined): Node | undefined =>
  node?.type === 'parenthesized_expression' ? unwrapped(partsOf(node)[0]) : (node ?? undefined)

function labelsOf(pattern: Node): string[] {
  if (pattern.type === 'discard' || /^var\s+\w+$/.test(pattern.text)) return [ANY]
  return /^(?:or|parenthesized)_pattern$/.test(pattern.type) ? partsOf(pattern).flatMap(labelsOf) : [pattern.text]
}

function resultSteps(expression: Node | undefined): Step[] {
  const node = unwrapped(expression)
  if (!node || node.type === 'throw_expression') return [UNKNOWN]
  if (node.type !== 'switch_expression') return [{ kind: 'result', node }]
  const cases = childrenOfType(node, 'switch_expression_arm').map((arm): Case => {
    const parts = partsOf(arm)
    const guarded = parts.some(({ type }) => type === 'when_clause')
    return { labels: parts.slice(0, 1).flatMap(labelsOf), guarded, steps: resultSteps(parts.at(-1)) }
  })
  return [{ kind: 'switch', subject: unwrapped(partsOf(node)[0])?.text ?? '', cases }]
}

const isStatement = ({ type }: Node) => type === 'block' || type.endsWith('_statement')

function sectionCase(section: Node): Case {
  const parts = partsOf(section)
  const patterns = parts.filter((part) => !isStatement(part) && part.type !== 'when_clause')
  return {
    labels: patterns.length > 0 ? patterns.flatMap(labelsOf) : [ANY],
    guarded: parts.some(({ type }) => type === 'when_clause'),
    steps: parts.filter(isStatement).flatMap(stepsOf),
    fallsThrough: true,
  }
}

function stepsOf(node: Node): Step[] {
  const [first] = partsOf(node)
  switch (node.type) {
    case 'block':
      return partsOf(node).flatMap(stepsOf)
    case 'arrow_expression_clause':
    case 'return_statement':
      return resultSteps(first)
    case 'break_statement':
      return [{ kind: 'break' }]
    case 'switch_statement': {
      const cases = childrenOfType(node.childForFieldName('body'), 'switch_section').map(sectionCase)
      return [{ kind: 'switch', subject: unwrapped(node.childForFieldName('value'))?.text ?? '', cases }]
    }
    case 'local_declaration_statement':
      return childrenOfType(first, 'variable_declarator').flatMap((declarator) => assignment(partsOf(declarator)))
    case 'expression_statement':
      if (first?.type === 'invocation_expression' && !/\b(?:ref|out)\s/.test(first.text)) return []
      return first?.childForFieldName('operator')?.text === '=' ? assignment(partsOf(first)) : [UNKNOWN]
    default:
      return [UNKNOWN]
  }
}

const assignment = ([target, node]: Node[]): Step[] =>
  target && node ? [{ kind: 'assign', variable: target.text, node }] : []

function methodMapping(method: Node, declaration: Declaration): Mapping | undefined {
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

function dictionaryMapping(source: Source, node: Node, name: Node, declaration: Declaration): Mapping | undefined {
  const type = (node.type === 'property_declaration' ? node : node.parent)?.childForFieldName('type')?.text ?? ''
  const entries = entriesOf(partsOf(node).at(-1))
  const { key, value } = mapTypes(type)
  if (!entries || !namesEnum(key, declaration)) return undefined
  const variable = { source, name: name.text, nameAt: name.startIndex, literal: node, isField: true }
  return changesTo(variable).length > 0 ? undefined : { subjects: ['key'], steps: mapSteps(entries), type: value }
}

export const ARM_RULES: ArmRules = {
  mappings: (source, wanted, declaration) =>
    source.root
      .descendantsOfType(['method_declaration', 'variable_declarator', 'property_declaration'])
      .flatMap((node) => {
        const name = node.childForFieldName('name')
        if (name?.text !== wanted || node.hasError || source.isLocal(node)) return []
        const mapping =
          node.type === 'method_declaration'
            ? methodMapping(node, declaration)
            : dictionaryMapping(source, node, name, declaration)
        return mapping ? { node, mapping } : []
      }),
  conditionsAt,
  // `B = A` is `A` to a switch. A value that hangs on a build condition is taken to differ from the others.
  identity(member, declaration) {
    const value = member.source.valueOf({ declaration, member })
    return value.kind === 'integer' ? String(value.value) : value.kind === 'conditional' ? member.name : undefined
  },
}
