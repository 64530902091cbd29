import type { Node } from 'web-tree-sitter'
import { mapTypes, namesEnum, type Pair, positioned, type Table } from '../../kit/flow/arms/rules.js'
import { changesTo } from '../../kit/names/changes.js'
import { partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Source } from '../../model/index.js'

const passedTo = (call: Node) => partsOf(call.childForFieldName('arguments'))
const nameOf = (call: Node) => call.childForFieldName('name')?.text ?? ''

const pairs = (nodes: Node[]): Pair[] =>
  nodes.flatMap((key, index) => (index % 2 === 0 && nodes[index + 1] ? { key, value: nodes[index + 1] } : []))

/** The entries of `Map.of`, `Map.ofEntries`, a builder's chain, or a new map, also when copied or wrapped. */
function entriesOf(node: Node | null | undefined): Pair[] | undefined {
  const passed = node ? passedTo(node) : []
  if (node?.type === 'object_creation_expression') {
    if (partsOf(node).at(-1)?.type === 'class_body') return undefined
    return passed.every(({ type }) => type.endsWith('_literal')) ? [] : entriesOf(passed[0])
  }
  if (node?.type !== 'method_invocation') return undefined
  const name = nameOf(node)
  if (name === 'of' || name === 'builder') return pairs(passed)
  if (/^(?:copyOf|unmodifiableMap|immutableEnumMap)$/.test(name)) return entriesOf(passed[0])
  if (name === 'ofEntries')
    return passed.every((entry) => nameOf(entry) === 'entry') ? pairs(passed.flatMap(passedTo)) : undefined
  const built = /^(?:put|build|buildOrThrow)$/.test(name) ? entriesOf(node.childForFieldName('object')) : undefined
  return built && [...built, ...pairs(passed)]
}

/** An array, or a map with what a static initialiser plainly puts in it. Any other change leaves its content unknown. */
export function tableOf(declarator: Node, declaration: Declaration, source: Source): Table | undefined {
  const { key, value } = mapTypes(declarator.parent?.childForFieldName('type')?.text ?? '')
  const entries = entriesOf(declarator.childForFieldName('value'))
  const [array] = declarator.descendantsOfType('array_initializer')
  const isKeyed = entries && (namesEnum(key, declaration) || key === undefined)
  if (!isKeyed && !array) return undefined
  const name = declarator.childForFieldName('name')
  const literal = declarator.childForFieldName('value') ?? undefined
  const variable = { source, name: nameOf(declarator), nameAt: name?.startIndex, literal, isField: true }
  const isFrozen = /^(?:Map|Immutable\w+|Collections)\s*\./.test(literal?.text ?? '')
  for (const { node: call } of changesTo({ ...variable, isFrozen })) {
    if (!entries || nameOf(call) !== 'put' || call.parent?.parent?.parent?.type !== 'static_initializer')
      return undefined
    entries.push(...pairs(passedTo(call)))
  }
  const place = { source, node: declarator }
  if (!isKeyed) return { ...place, ...positioned(partsOf(array)) }
  return { ...place, entries, type: value }
}
