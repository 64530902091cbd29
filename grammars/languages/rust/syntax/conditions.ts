import { splitList } from '../../../kit/syntax/arguments.js'
import type { Attribute, Condition, Place, Source, Span } from '../../../model/index.js'
import { attributesOn, type Guarded, readRustAttributes } from './attributes.js'
import { contains, macrosIn } from './macros.js'

const CONTAINERS = [
  'mod_item',
  'impl_item',
  'trait_item',
  'foreign_mod_item',
  'enum_item',
  'struct_item',
  'union_item',
  'inner_attribute_item',
]

/** One spelling for each predicate, so that `feature="a"` and `feature = "a"` are known to be the same. */
function normalise(predicate: string): string {
  const [, operator, list] = /^(\w+)\s*\(([\s\S]*)\)$/.exec(predicate.trim()) ?? []
  if (list === undefined) return predicate.trim().replace(/^(\w+)\s*=\s*/, '$1 = ')
  const operands = splitList(list).map(normalise)
  return operator !== 'not' && operands.length === 1 ? operands.join() : `${operator}(${operands.join(', ')})`
}

function toCondition(predicate: string): Condition {
  const text = normalise(splitList(predicate).join())
  const condition = { test: text, holds: true, text }
  while (condition.test.startsWith('not(')) {
    condition.test = condition.test.slice('not('.length, -1)
    condition.holds = !condition.holds
  }
  return condition
}

function conditionsIn(attributes: Guarded<Attribute>[]): Condition[] {
  return attributes
    .filter(({ name }) => name === 'cfg')
    .map(({ args, when }) => {
      const predicate = args.map(({ name, text }) => (name ? `${name} = ${text}` : text)).join()
      return toCondition(when ? `any(not(${when}), ${predicate})` : predicate)
    })
}

/** The spans of a file that are under a `cfg`, outermost first. */
function guardedSpans(source: Source): (Span & { conditions: Condition[] })[] {
  if (!source.text.includes('cfg')) return []
  const spanOf = ({ startIndex, endIndex }: Span) => ({ startIndex, endIndex })
  const items = source.root.descendantsOfType(CONTAINERS).map((node) => {
    const isInner = node.type === 'inner_attribute_item'
    const attributes = isInner ? readRustAttributes(source.slice(node)) : source.attributes(node)
    const inside = (isInner ? node.parent : node.childForFieldName('body')) ?? { startIndex: 0, endIndex: 0 }
    return { ...spanOf(inside), conditions: conditionsIn(attributes) }
  })
  const macros = source.memo(macrosIn).wrappers.map((wrapper) => ({
    ...spanOf(wrapper),
    conditions: [...conditionsIn(source.attributes(wrapper)), ...wrapper.predicates.map(toCondition)],
  }))
  return [...items, ...macros]
    .filter(({ conditions }) => conditions.length > 0)
    .sort((a, b) => a.startIndex - b.startIndex)
}

/** The conditions on an item's enclosing items in its file, then its own. */
export function conditionsOn(item: Place, attributes = attributesOn(item)): Condition[] {
  const { startIndex, endIndex } = item.node
  const enclosing = item.source.memo(guardedSpans).filter((span) => contains(span, { startIndex, endIndex }))
  const all = [...enclosing.flatMap(({ conditions }) => conditions), ...conditionsIn(attributes)]
  return [...new Map(all.map((condition) => [condition.text, condition])).values()]
}

export const exclude = (some: Condition[], others: Condition[]): boolean =>
  some.some(({ test, holds }) => others.some((other) => other.test === test && other.holds !== holds))
