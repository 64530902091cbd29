import type { Node } from 'web-tree-sitter'
import {
  type ArmRules,
  type Entry,
  type Mapping,
  namesEnum,
  type Table,
  valuesByText,
} from '../../kit/flow/arms/rules.js'
import { assignment, lowering } from '../../kit/flow/lower.js'
import { type Case, nodeOf, UNKNOWN } from '../../kit/flow/steps.js'
import { changesTo } from '../../kit/names/changes.js'
import { childOfType, childrenOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Place, Source } from '../../model/index.js'
import { integer, known, plainText } from '../../model/values.js'
import { memberNamed } from './names.js'
import { lastPart } from './namespaces.js'

const isEnum = ({ node }: Declaration) => node.type === 'enum_declaration'

const stepsOf = lowering((lower) => ({
  'break_statement continue_statement': (node) => (partsOf(node).length > 0 ? UNKNOWN : { kind: 'break' }),
  function_static_declaration: (node) =>
    partsOf(node).flatMap((one) => {
      const [target, value] = partsOf(one)
      return value?.type === 'array_creation_expression' ? assignment(lower, target, value) : UNKNOWN
    }),
  match_expression: (node, give) => {
    const cases = partsOf(fieldOf(node, 'body')).map((arm): Case => {
      const [conditions, steps] = [
        fieldOf(arm, 'conditional_expressions'),
        lower(fieldOf(arm, 'return_expression'), give),
      ]
      return { labels: conditions ? partsOf(conditions) : 'default', steps }
    })
    // With no arm that fits, `match` throws.
    cases.push({ labels: 'default', steps: [{ kind: 'fail' }] })
    return { kind: 'switch', subject: fieldOf(node, 'condition'), cases }
  },
}))

/** An entry with no key follows the highest before it. The key `"1"` is the number 1. */
function tableOf(source: Source, array: Node, declaration: Declaration): Table {
  const byText = valuesByText(declaration)
  let next: bigint | undefined = 0n
  const entries = partsOf(array).map((entry): Entry => {
    const [value, key] = partsOf(entry).toReversed()
    if (value?.type === 'variadic_unpacking') next = undefined
    const index = key ? known(source.evaluate(key)) : next === undefined ? undefined : integer(next)
    const number = index && /^\d+$/.test(plainText(index)) ? BigInt(plainText(index)) : undefined
    if (!index) next = undefined
    else if (next !== undefined && number !== undefined && number >= next) next = number + 1n
    return { key: (number !== undefined && byText.get(String(number))) || (key ?? index), value }
  })
  return { source, node: array, entries, aspect: /->name\s*=>/.test(array.text) ? 'name' : 'value' }
}

/** A constant's array, or a property's where the file never changes it. */
function memberTable(source: Source, node: Node, name: string, declaration: Declaration): Table | undefined {
  const literal = childOfType(node, 'array_creation_expression')
  const means = (use: Place) => /(?:::\$|->)$/.test(source.text.slice(use.node.startIndex - 3, use.node.startIndex))
  if (!literal || changesTo({ source, name, literal, isField: true, means }).length > 0) return undefined
  return { ...tableOf(source, literal, declaration), node }
}

function routineOf(source: Source, node: Node, declaration: Declaration): Mapping {
  const isInside = source === declaration.source && node.parent?.parent?.id === declaration.node.id
  const parameters = childrenOfType(fieldOf(node, 'parameters'), 'simple_parameter')
  const takesMember = (parameter: Node) => {
    const type = lastPart(fieldOf(parameter, 'type')?.text.replace(/^\?|\|null$/, '') ?? '')
    const isScalar = parameters.length === 1 && /^(?:int|string|)$/.test(type)
    return namesEnum(type, declaration) || (isInside && type === 'self') || isScalar
  }
  const isMethod = isInside && isEnum(declaration) && !childOfType(node, 'static_modifier')
  const subjects = isMethod ? ['$this'] : parameters.filter(takesMember).map((one) => fieldOf(one, 'name')?.text ?? '')
  return { source, node, subjects, steps: stepsOf(fieldOf(node, 'body')) }
}

const definitionsNamed = (source: Source, name: string) =>
  source.root
    .descendantsOfType(['method_declaration', 'function_definition', 'const_element', 'property_element'])
    .filter((node) => (fieldOf(node, 'name') ?? node.firstChild)?.text.replace('$', '') === name && !node.hasError)

const isWithin = (inner: Node, outer: Node | null | undefined) =>
  outer && inner.tree === outer.tree && inner.startIndex > outer.startIndex && inner.startIndex < outer.endIndex

export const ARM_RULES: ArmRules = {
  mappings(source, name, declaration) {
    const found = definitionsNamed(source, name)
    // Each enum of a file may have its own `label()`.
    const own = found.filter((node) => isWithin(node, declaration.node))
    return (own.length > 0 ? own : found.filter(({ text }) => text.includes(declaration.name))).flatMap((node) => {
      if (node.type.endsWith('_element')) return memberTable(source, node, name, declaration) ?? []
      return routineOf(source, node, declaration)
    })
  },
  tableAt(source, code, declaration) {
    const node = nodeOf(code)
    if (node === code && node.type === 'array_creation_expression') return tableOf(source, node, declaration)
    const constant = memberNamed(code.text, { source, node })?.member
    const array = constant?.captures?.value
    if (constant && array?.type === 'array_creation_expression') return tableOf(constant.source, array, declaration)
    const [, holder, name = ''] = /^((?:self|static)::\$|\$this->)?(\w+)$/.exec(code.text) ?? []
    const isSeen = (one: Node) =>
      holder ? isWithin(node, one.parent?.parent) : one.parent?.parent?.type !== 'declaration_list'
    const [only, other] = definitionsNamed(source, name).filter(isSeen)
    return only && !other ? memberTable(source, only, name, declaration) : undefined
  },
  membersNamed(source, label, declaration) {
    const named = memberNamed(label.text, { source, node: nodeOf(label) })
    const isOurs = named?.declaration.source === declaration.source && named.declaration.node.id === declaration.node.id
    return isOurs && (named.member.node.type === 'enum_case' || !isEnum(declaration)) ? named.member.name : undefined
  },
  // `match` compares with `===`, and `switch` with `==`.
  isLoose: (label) => !('parent' in label) || label.parent?.type !== 'match_condition_list',
  hasReferences: true,
  falseTexts: ['', '0'],
  isValue: (declaration) => !isEnum(declaration),
}
