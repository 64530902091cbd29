import type { Node } from 'web-tree-sitter'
import { type Entry, enumsAmong, gapAt, mapArms, nameAt } from '../../kit/rows/tables.js'
import { fieldOf, spanOf } from '../../kit/syntax/nodes.js'
import { gather, type Held, isUpperCase, parametersIn, valueAt, written } from '../../kit/syntax/scripts.js'
import type { Declaration, Facts, Source } from '../../model/index.js'
import { integer, known } from '../../model/values.js'
import { argumentsIn, calleeOf, nameOf, variablesOf } from './variables.js'

const CLASSES = /^(?:R6Class|setRefClass|setClass)$/
const isFunction = (node: Node | undefined) => node?.type === 'function_definition'
const argumentOf = (call: Node, wanted: string) => argumentsIn(call).find(({ name }) => name === wanted)?.value

/** Packages seldom use capitals, so any name with a known value that never changes counts. */
export function readConstants(source: Source): Declaration[] {
  const variables = source.memo(variablesOf)
  return variables.constants(({ path, value }) => {
    if (!value || isFunction(value) || CLASSES.test(calleeOf(value))) return false
    return isUpperCase(path.join()) || Boolean(variables.only(path) && known(valueAt(source, value)))
  })
}

/** A named vector or list, a vector of strings, or the levels of a factor, which count from one. */
function entriesOf(source: Source, call: Node): Entry[] | undefined {
  const levels =
    /^(?:factor|ordered)$/.test(calleeOf(call)) && !argumentOf(call, 'labels') ? argumentOf(call, 'levels') : undefined
  if (!/^(?:c|list)$/.test(calleeOf(levels ?? call))) return undefined
  const items = argumentsIn(levels ?? call)
  if (items.some(({ value }) => isFunction(value))) return undefined
  const hasNames = !levels && items.some(({ name }) => name !== undefined)
  if (!hasNames && !items.some(({ value }) => value?.type === 'string')) return undefined
  return items.map(({ node, name, value }, index) => {
    // `c(a = c(1, 2))` has the names `a1` and `a2`.
    if (hasNames)
      return { name: calleeOf(call) === 'c' && /^(?:c|list)$/.test(calleeOf(value)) ? undefined : name, node, value }
    return { name: nameAt(source, value), node, compute: levels && (() => integer(index + 1)) }
  })
}

export const readEnums = (source: Source): Declaration[] =>
  enumsAmong(source.memo(variablesOf), (value) => entriesOf(source, value))

export const readArms = mapArms((source, name) => {
  const value = source.memo(variablesOf).only([name])?.value
  const entries = value && entriesOf(source, value)
  // Of two entries with one name, R finds the first.
  return entries?.some((entry) => entry.value) ? entries.toReversed() : undefined
})

/** The items of each list among these arguments of the file's classes. */
function classItems(source: Source, lists: RegExp) {
  const calls = source.root
    .descendantsOfType('call')
    .filter((call) => CLASSES.test(calleeOf(call)) && !source.isLocal(call))
  return calls.flatMap((call) => {
    const [first] = argumentsIn(call)
    const name =
      (first?.value?.type === 'string' ? nameOf(first.value) : undefined) ?? nameOf(fieldOf(call.parent, 'lhs')) ?? ''
    return argumentsIn(call).flatMap(({ name: given, value }, index) => {
      const list = given ?? (index === 1 && calleeOf(call) === 'R6Class' ? 'public' : calleeOf(value))
      if (!value || !lists.test(list) || value.type === 'null') return []
      const items = /^(?:c|list|representation)$/.test(calleeOf(value))
        ? argumentsIn(value)
        : [{ node: value, name: undefined, value: undefined }]
      return items.map((item) => ({ ...item, call, list, path: [name] }))
    })
  })
}

export function readFields(source: Source): Declaration[] {
  const rows = classItems(source, /^(?:public|private|active|fields|slots|representation)$/).flatMap((item): Held[] => {
    const { node, value, list, call, path } = item
    const isR6 = calleeOf(call) === 'R6Class'
    // An unnamed string is a superclass in `representation`, and a field of any type elsewhere.
    if ((isR6 && isFunction(value) && list !== 'active') || (list === 'representation' && value && !item.name))
      return []
    const name = item.name ?? (value?.type === 'string' ? nameOf(value) : undefined)
    if (name === undefined) return [[path, gapAt(source, node, "adds fields that can't be read")]]
    const prototype = argumentsIn(call).find(
      (argument) => (argument.name ?? calleeOf(argument.value)) === 'prototype',
    )?.value
    const fallback = isR6 ? value : prototype && argumentOf(prototype, name)
    const comment = source.commentOn(node)
    const above = source.commentOn(call.parent?.type === 'binary_operator' ? call.parent : call)
    const tags = [...`${comment}\n${above}`.matchAll(/^ *@(?:field|slot) +(\S+)\s+((?:.|\n(?! *@|\n))*)/gm)]
    const facts: Facts = {
      type: !isR6 && item.name && value?.type === 'string' ? nameOf(value) : undefined,
      default: fallback && !isFunction(fallback) ? valueAt(source, fallback) : undefined,
      visibility: isR6 ? list.replace('active', 'public') : undefined,
      modifiers: list === 'active' ? list : undefined,
      doc: tags.find(([, tagged]) => tagged === name)?.[2],
    }
    return [[path, { name, source, node, ...facts }]]
  })
  return gather(source, rows)
}

export function readFunctions(source: Source): Declaration[] {
  const row = (path: string[], name: string, node: Node, value: Node | undefined, visibility?: string): Held[] => {
    const list = isFunction(value) ? fieldOf(value, 'parameters') : undefined
    if (!list) return []
    const span = spanOf(node, list)
    const signature = written(source, node, span).replace('( ', '(')
    return [[path, { name, source, node, span, signature, parameters: parametersIn(source, list), visibility }]]
  }
  const own = source.memo(variablesOf).writes.flatMap(({ path, node, value, isChange }) => {
    const isExported = isFunction(value) && /^ *@export\b/m.test(source.commentOn(node))
    return isChange ? [] : row([], path.join(), node, value, isExported ? 'export' : undefined)
  })
  const methods = classItems(source, /^(?:public|private|methods)$/).flatMap(({ path, name, node, value, list }) =>
    name ? row(path, name, node, value, list === 'private' ? list : 'public') : [],
  )
  return gather(source, [...own, ...methods])
}

export function readImports(source: Source): Declaration[] {
  const rows = source.root.descendantsOfType('call').flatMap((node): Held[] => {
    const modifiers = calleeOf(node)
    const target = /^(?:library|require|requireNamespace|loadNamespace|source)$/.test(modifiers)
      ? argumentsIn(node)[0]?.value
      : undefined
    return target ? [[[], { name: nameOf(target) ?? written(source, target), source, node, modifiers }]] : []
  })
  return gather(source, rows)
}
