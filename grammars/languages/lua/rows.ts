import type { Node } from 'web-tree-sitter'
import type { Write } from '../../kit/names/script-variables.js'
import { gapAt, mapArms, nameAt } from '../../kit/rows/tables.js'
import { fieldOf, partsOf, spanOf } from '../../kit/syntax/nodes.js'
import { gather, type Held, isUpperCase, parametersIn, written } from '../../kit/syntax/scripts.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { aliasesOf } from './annotations.js'
import { ANY_KEY, keyOfField, pathOf, tableIn, variablesOf } from './variables.js'

const nameOf = ({ path }: Write) => path.at(-1) ?? ''
const isFunction = ({ value }: Write) => value?.type === 'function_definition'

function keysByTable(source: Source): Map<string, Write[]> {
  const tables = new Map<string, Write[]>()
  for (const write of source.memo(variablesOf).writes) {
    const holder = write.path.slice(0, -1).join('\n')
    if (!tables.has(holder)) tables.set(holder, [])
    tables.get(holder)?.push(write)
  }
  return tables
}

const keysOf = (source: Source, { path }: Write) => source.memo(keysByTable).get(path.join('\n')) ?? []

export function readConstants(source: Source): Declaration[] {
  return source.memo(variablesOf).constants((write) => {
    if (isFunction(write) || /^require\b/.test(write.value?.text ?? '')) return false
    const table = tableIn(write.value)
    // `local M = {}` is a module, and the keys of an enum have rows of their own.
    const isHolder =
      table &&
      (partsOf(table).length === 0 || keysOf(source, write).some((key) => isUpperCase(nameOf(key)) || isFunction(key)))
    return !isHolder && write.node.type !== 'return_statement' && (write.isDeclared || isUpperCase(nameOf(write)))
  })
}

/** A table with `---@enum`, or with upper-case keys. Any other table of keys is an enum when `symbol` names it. */
function tableEnum(source: Source, write: Write): Declaration[] {
  const variables = source.memo(variablesOf)
  const { path, node } = write
  if (write.isChange || !tableIn(write.value) || !variables.rowOf(write)) return []
  const keys = keysOf(source, write).filter((key) => !isFunction(key))
  const named = keys.filter((key) => nameOf(key) !== ANY_KEY)
  const members = named.flatMap((key) => variables.rowOf(key) ?? [])
  if (members.length === 0 || variables.writesTo(path).find(({ isChange }) => !isChange) !== write) return []
  const listed = new Set(members.map(({ name }) => name))
  const unlisted = [
    ...keys.filter((key) => !listed.has(nameOf(key))).map((key) => key.node),
    ...partsOf(tableIn(write.value)).filter((field) => keyOfField(field) === undefined),
  ]
  const gaps = unlisted.slice(0, 3).map((other) => gapAt(source, other, "adds members that can't be read"))
  const annotated = /^ *@enum +(?:\(key\) *)?([\w.]+)/m.exec(source.commentOn(node))?.[1]
  const isEnum = annotated || named.every((key) => isUpperCase(nameOf(key)) && !tableIn(key.value))
  const aliases = annotated ? [annotated.split('.')] : []
  return [{ name: nameOf(write), path, aliases, source, node, members, gaps, nested: !isEnum, sealed: true }]
}

export const readEnums = (source: Source): Declaration[] => [
  ...source.memo(variablesOf).writes.flatMap((write) => tableEnum(source, write)),
  ...aliasesOf(source),
]

export const readArms = mapArms((source, name, declaration) => {
  const variables = source.memo(variablesOf)
  const write = variables.only(name.split('.')) ?? variables.only([...declaration.path.slice(0, -1), name])
  const table = tableIn(write?.value)
  if (!write || !table || keysOf(source, write).some(({ node }) => node.type !== 'field')) return undefined
  let position = 0
  const entries = partsOf(table).map((node) => {
    const key = keyOfField(node) ?? String(++position)
    return { name: key === ANY_KEY ? nameAt(source, fieldOf(node, 'name')) : key, node, value: fieldOf(node, 'value') }
  })
  return entries
})

function functionAt(source: Source, path: string[], node: Node, definition: Node): Held {
  const list = fieldOf(definition, 'parameters')
  const head = spanOf(node, list ?? node)
  const member: Member = {
    name: path.at(-1) ?? '',
    source,
    node,
    span: head,
    parameters: parametersIn(source, list),
    signature: written(source, node, head),
    visibility: node.firstChild?.type === 'local' ? 'local' : undefined,
    modifiers: fieldOf(node, 'name')?.type === 'method_index_expression' ? 'method' : undefined,
  }
  return [path.slice(0, -1), member]
}

export function readFunctions(source: Source): Declaration[] {
  const declared = source.root.descendantsOfType('function_declaration').flatMap((node) => {
    const path = pathOf(fieldOf(node, 'name'))
    return path && !source.isLocal(node) ? [functionAt(source, path, node, node)] : []
  })
  const assigned = source.memo(variablesOf).writes.flatMap((write) => {
    const { path, node, value, isChange } = write
    return value && isFunction(write) && !isChange && !path.includes(ANY_KEY)
      ? [functionAt(source, path, node, value)]
      : []
  })
  return gather(
    source,
    [...declared, ...assigned].sort(([, a], [, b]) => a.node.startIndex - b.node.startIndex),
  )
}

export function readImports(source: Source): Declaration[] {
  const rows = source.root.descendantsOfType('function_call').flatMap((node): Held[] => {
    const [first, second] = partsOf(fieldOf(node, 'arguments'))
    const callee = fieldOf(node, 'name')?.text
    const target = callee === 'require' ? first : callee === 'pcall' && first?.text === 'require' ? second : undefined
    if (!target) return []
    const statement = node.parent?.type === 'expression_list' ? node.parent.parent : undefined
    const span = statement?.parent?.type === 'variable_declaration' ? statement.parent : (statement ?? node)
    return [
      [[], { name: nameAt(source, target) ?? written(source, target), source, node, span, nameAt: node.startIndex }],
    ]
  })
  return gather(source, rows)
}
