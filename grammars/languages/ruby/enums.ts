import type { Node } from 'web-tree-sitter'
import { type Entry, enumOf, enumsAmong, mapArms } from '../../kit/rows/tables.js'
import { ancestorsOf, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import { isUpperCase } from '../../kit/syntax/scripts.js'
import type { Declaration, Source } from '../../model/index.js'
import { asWritten, integer, string } from '../../model/values.js'
import { pathMeant, variablesOf } from './constants.js'
import { argumentsIn, bare, callsOf, methodOf, wordOf } from './syntax.js'

const LISTS = /^(?:array|string_array|symbol_array)$/
const RAILS_OPTIONS = /^_?(?:prefix|suffix|scopes|default|validate|instance_methods)$/

const pairOf = (source: Source, node: Node): Entry => ({
  name: node.type === 'pair' ? wordOf(source, fieldOf(node, 'key')) : undefined,
  node,
  value: fieldOf(node, 'value') ?? fieldOf(node, 'key'),
})

function entriesOf(source: Source, literal: Node): Entry[] | undefined {
  const node = bare(literal)
  if (node.type === 'hash') return partsOf(node).map((pair) => pairOf(source, pair))
  if (!LISTS.test(node.type)) return undefined
  return partsOf(node).map((item) => ({
    name: /^(?:integer|float)$/.test(item.type) ? undefined : wordOf(source, item),
    node: item,
  }))
}

/** The entries of the constant that a name refers to, unless the constant is mutated. */
function entriesNamed(source: Source, name: string, use: Node): Entry[] | undefined {
  const variables = source.memo(variablesOf)
  const path = pathMeant(source, name.split(/::|\./), use, (candidate) => variables.writesTo(candidate).length > 0)
  const value = path && variables.only(path)?.value
  return value && entriesOf(source, value)
}

/** Rails numbers a list from zero; `index_by(&:itself)` and the like store each name as it is. */
function railsEntries(source: Source, values: Node): Entry[] {
  const isNamed = /\.(?:index_by|index_with)\(&:(?:itself|to_s)\)$/.test(values.text)
  const node = (isNamed && fieldOf(values, 'receiver')) || values
  const entries = entriesOf(source, node) ?? entriesNamed(source, node.text, node) ?? [{ node: values }]
  const firstGap = entries.findIndex(({ name }) => name === undefined)
  return entries.map((entry, index) => {
    if (entry.value || isNamed) return entry
    return { ...entry, compute: () => (firstGap >= 0 && firstGap < index ? asWritten('?') : integer(index)) }
  })
}

/** `enum :status, { a: 0 }`, `enum :status, a: 0`, and the older `enum status: […]`. */
function railsEnums(source: Source, call: Node): Declaration[] {
  const declare = (name: string | undefined, entries: Entry[]) =>
    name === undefined ? [] : [enumOf(source, [...source.scopeOf(call), name], call, entries)]
  const [first, second] = argumentsIn(call)
  const pairs = argumentsIn(call)
    .filter(({ type }) => type === 'pair' || type === 'hash_splat_argument')
    .map((pair) => pairOf(source, pair))
    .filter(({ name = '' }) => !RAILS_OPTIONS.test(name) || (first?.type === 'pair' && name[0] !== '_'))
  if (first?.type === 'pair')
    return pairs.flatMap(({ name, value }) => (value ? declare(name, railsEntries(source, value)) : []))
  if (!second) return []
  return declare(wordOf(source, first), second.type === 'pair' ? pairs : railsEntries(source, second))
}

/** Sorbet's `T::Enum`: a member with no argument is serialised as its name in lower case. */
function sorbetEnum(source: Source, call: Node): Declaration[] {
  const statements = partsOf(fieldOf(fieldOf(call, 'block'), 'body'))
  const entries = statements.map((node): Entry => {
    const [name, made] = [fieldOf(node, 'left')?.text, fieldOf(node, 'right')]
    if (!name || (made?.text !== 'new' && methodOf(made) !== 'new')) return { node }
    const [value] = argumentsIn(made)
    return value ? { name, node, value } : { name, node, compute: () => string(name.toLowerCase()) }
  })
  const holder = [...ancestorsOf(call)].find(({ type }) => type === 'class')
  const isEnum = fieldOf(holder, 'superclass')?.text.endsWith('T::Enum')
  return isEnum ? [enumOf(source, source.scopeOf(call), call, entries)] : []
}

export function readEnums(source: Source): Declaration[] {
  const declared = callsOf(source, /^enums?$/)
    .filter((call) => !source.isLocal(call))
    .flatMap((call) => (methodOf(call) === 'enum' ? railsEnums(source, call) : sorbetEnum(source, call)))
  const constants = enumsAmong(source.memo(variablesOf), (value) => entriesOf(source, value))
  const nested = declared.length > 0
  return [...declared, ...constants.map((constant) => ({ ...constant, nested: nested || !isUpperCase(constant.name) }))]
}

export const readArms = mapArms((source, name, declaration) => {
  const entries = entriesNamed(source, name, source === declaration.source ? declaration.node : source.root)
  return entries?.some(({ value }) => value) ? entries : undefined
})
