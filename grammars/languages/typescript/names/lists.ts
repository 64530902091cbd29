import { fieldAt, partsAt, textOf } from '../../../kit/syntax/places.js'
import type { Gap, Place, Value } from '../../../model/index.js'
import { asWritten, known, plainText, string } from '../../../model/values.js'
import { oncePerNode } from '../once.js'
import { argumentsOf, is, unwrap } from '../syntax.js'
import { changes, objectAt, unreadable } from './collections.js'
import { enumRows } from './enums.js'
import { follow, followAll } from './follow.js'

/** Lists that each spread the previous list twice double in size at each step. */
const MOST_ITEMS = 100_000

export interface Item extends Place {
  /** The item's value, where the node is not an expression for it, as for a key from `Object.keys`. */
  given?: Value
  /** Set for an item of `Object.entries`. */
  pair?: [key: Item, value: Item]
}

export interface List {
  items: Item[]
  gaps: Gap[]
}

/** The items of an array literal, with spreads expanded. */
export const itemsOf: (array: Place) => List = oncePerNode(
  (array) => {
    const found = partsAt(array).map((item) => {
      const spread = is(item, 'spread_element') ? listAt(partsAt(item)[0]) : { items: [item], gaps: [] }
      return spread ?? { items: [], gaps: [unreadable(item)] }
    })
    const items = found.flatMap(({ items }) => items)
    // A hole, as in `[1, , 3]`, has no node and moves the items after it.
    const hasHole = array.node.children.some(
      ({ type }, index, all) => type === ',' && /^[,[]$/.test(all[index - 1]?.type ?? ''),
    )
    if (hasHole || items.length > MOST_ITEMS) return { items: [], gaps: [unreadable(array)] }
    return { items, gaps: [...new Set(found.flatMap(({ gaps }) => gaps))] }
  },
  (array) => ({ items: [], gaps: [unreadable(array)] }),
)

/** A numeric enum also maps each value back to its name, so its entries are not read. */
function entriesOf(expression: Place): [string, Item][] | undefined {
  const properties = objectAt(expression)
  const entries = properties
    ? [...properties.values()].map(({ name, value, source, node }): [string, Item] => [
        name,
        value ?? { source, node, given: asWritten(name) },
      ])
    : enumRows(followAll(expression, 'value')).map(({ name, source, node, compute }): [string, Item] => [
        name,
        { source, node, given: compute?.() },
      ])
  const isWhole = properties || (entries.length > 0 && entries.every(([, { given }]) => given?.kind === 'string'))
  // JavaScript orders integer keys first.
  return isWhole ? Object.entries(Object.fromEntries(entries)) : undefined
}

function keyOfItem(item: Item): string | undefined {
  const value = known(item.given ?? item.source.evaluate(unwrap(item).node))
  return value && plainText(value)
}

function builtList(maker: string, argument: Place): List | undefined {
  if (maker === 'Array.from') return listAt(argument)
  if (maker === 'Set') {
    const list = listAt(argument)
    const keys = list?.gaps.length === 0 ? list.items.map(keyOfItem) : [undefined]
    return !keys.includes(undefined) && new Set(keys).size === keys.length ? list : undefined
  }
  const entries = /^Object\.(?:keys|values|entries)$/.test(maker) ? entriesOf(argument) : undefined
  const items = entries?.map(([name, value]): Item => {
    const key = { source: value.source, node: value.node, given: string(name) }
    if (maker === 'Object.entries')
      return { ...key, given: asWritten(`${maker}(${textOf(argument)})`), pair: [key, value] }
    return maker === 'Object.keys' ? key : value
  })
  return items && { items, gaps: [] }
}

const listFromCall: (call: Place) => List | undefined = oncePerNode(
  (call) => {
    const [argument, another] = argumentsOf(call)
    const maker = textOf(fieldAt(call, 'function') ?? fieldAt(call, 'constructor'))
    return argument && !another ? builtList(maker, argument) : undefined
  },
  () => undefined,
)

/** The items of what an expression evaluates to: an array, a `Set`, or the keys, values or entries of an object. */
export function listAt(expression: Place | undefined): List | undefined {
  const target = follow(expression)
  const list = target && (is(target, 'array') ? itemsOf(target) : listFromCall(target))
  return list && { items: list.items, gaps: [...list.gaps, ...changes(target)] }
}
