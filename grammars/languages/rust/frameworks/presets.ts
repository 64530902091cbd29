import type { Node } from 'web-tree-sitter'
import { fieldAt } from '../../../kit/syntax/places.js'
import type { Place } from '../../../model/index.js'
import { NONE, stringOf } from '../../../model/values.js'
import { implsOf } from '../crate/paths.js'
import { childrenOf, nameOf } from '../syntax/item.js'
import { type Default, defaultOf } from './defaults.js'

/** The defaults that the `config` crate's `set_default` sets before serde reads anything, by dotted key. */
export type Presets = Map<string, ((type: Place) => Default)[]>

const BRANCHES = /^(?:if_expression|match_arm|for_expression|while_expression|closure_expression)$/

/** The presets in the functions that load a type: its methods, and sibling functions that return or deserialise it. */
export function presetsOf(type: Place): Presets {
  const presets: Presets = new Map()
  for (const loader of loadersOf(type)) {
    const own = new Map<string, (type: Place) => Default>()
    for (const call of callsIn(loader)) {
      const [name, value] = childrenOf(fieldAt(call, 'arguments'))
      const key = name && stringOf(name.source.evaluate(name.node))
      if (key && value)
        own.set(key, (held) => (isSure(call.node, loader.node) ? defaultOf(value, held) : { value: NONE }))
    }
    for (const [key, preset] of own) presets.set(key, [...(presets.get(key) ?? []), preset])
  }
  return presets
}

/** The presets inside a table, by their keys within it. */
export const presetsUnder = (presets: Presets, table: string): Presets =>
  new Map(
    [...presets].flatMap(([key, given]) => (key.startsWith(`${table}.`) ? [[key.slice(table.length + 1), given]] : [])),
  )

function loadersOf(type: Place): Place[] {
  const { source } = type
  const name = nameOf(type)
  const gives = (text = '') => /^(?:(?:\w+::)*(?:Result|Option)<\s*)?(\w+)\s*(?:[,>]|$)/.exec(text)?.[1] === name
  const beside = (type.node.parent?.namedChildren ?? [])
    .filter((node) => node.type === 'function_item')
    .filter(
      (node) => gives(node.childForFieldName('return_type')?.text) || node.text.includes(`deserialize::<${name}>`),
    )
    .map((node) => ({ source, node }))
  const methods = implsOf(type).flatMap((impl) => childrenOf(fieldAt(impl, 'body')))
  return [...methods, ...beside].filter((loader) => loader.node.text.includes('set_default') && !isForTests(loader))
}

function isForTests({ source, node }: Place): boolean {
  for (let outer: Node | null = node; outer?.parent; outer = outer.parent) {
    const attributes = source.attributes(outer)
    if (attributes.some(({ name, args }) => name === 'test' || (name === 'cfg' && args[0]?.text === 'test')))
      return true
  }
  return false
}

/** The `set_default` calls in execution order: in a chain, the call that ends first runs first. */
const callsIn = ({ source, node: loader }: Place): Place[] =>
  loader
    .descendantsOfType('call_expression')
    .filter((call) => call.childForFieldName('function')?.childForFieldName('field')?.text === 'set_default')
    .sort((a, b) => a.endIndex - b.endIndex)
    .map((node) => ({ source, node }))

function isSure(call: Node, loader: Node): boolean {
  for (let outer = call.parent; outer && outer.id !== loader.id; outer = outer.parent)
    if (BRANCHES.test(outer.type)) return false
  return true
}
