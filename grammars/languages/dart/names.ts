import type { Node } from 'web-tree-sitter'
import { valueOfName } from '../../kit/names/qualified.js'
import { firstOf } from '../../kit/names/types.js'
import { childOfType, childrenOfType } from '../../kit/syntax/nodes.js'
import type { Binding, Place, Source, Value } from '../../model/index.js'
import { integer } from '../../model/values.js'
import { INT } from './dialect.js'
import { directivesOf, libraryOf } from './libraries.js'
import { isConstant, nameNodesOf, variablesOf } from './members.js'
import { itemsOf } from './outline.js'
import { TYPE_NODES } from './syntax.js'

/** A file's declarations, by dotted path. A function, type or enum member has no bindings, but shadows outer names. */
function namesOf(source: Source): Map<string, Binding[]> {
  const names = new Map<string, Binding[]>()
  const declare = (path: string[], ...bindings: Binding[]) =>
    names.set(path.join('.'), [...(names.get(path.join('.')) ?? []), ...bindings])
  for (const type of childrenOfType(source.root, ...TYPE_NODES)) declare(source.scopeOf(type.lastChild ?? type))
  for (const item of source.memo(itemsOf)) {
    const [name] = item.main.type.endsWith('constructor_signature') ? [] : nameNodesOf(item)
    if (name && item.main.type.endsWith('_signature')) declare([...source.scopeOf(item.main), name.text])
  }
  for (const declaration of source.memo(variablesOf))
    for (const member of declaration.members) declare([...declaration.path, member.name], { declaration, member })
  for (const member of source.root.descendantsOfType('enum_constant'))
    declare([...source.scopeOf(member), member.childForFieldName('name')?.text ?? ''])
  return names
}

const declaring = (library: Source, name: string) =>
  library.memo(libraryOf).find((file) => file.text.includes(name) && file.memo(namesOf).has(name))

function exporting(library: Source | undefined, name: string, seen: Set<Source>): Source | undefined {
  if (!library || seen.has(library) || name.startsWith('_')) return undefined
  seen.add(library)
  // A library is parsed only if it may lead to the name.
  if (!library.text.includes(name) && !/^(?:export|part) /m.test(library.text)) return undefined
  const passedOn = directivesOf(library, 'export').filter(({ admits }) => admits(name))
  return declaring(library, name) ?? firstOf(passedOn, ({ open }) => exporting(open(), name, seen))
}

/** The file that declares the first part of a name, and the name as it is known there. */
function findOutside(path: string[], source: Source): [Source, string[]] | undefined {
  const [first = ''] = path
  const own = source.memo(namesOf).has(first) ? source : declaring(source, first)
  if (own) return [own, path]
  const imports = directivesOf(source.memo(libraryOf)[0] ?? source, 'import')
  const prefix = imports.some((candidate) => candidate.prefix === first) ? first : undefined
  const rest = prefix ? path.slice(1) : path
  const [name = ''] = rest
  const seen = new Set<Source>()
  const found = firstOf(
    imports.filter((candidate) => candidate.prefix === prefix && candidate.admits(name)),
    ({ open }) => exporting(open(), name, seen),
  )
  return found && [found, rest]
}

/** Whether the enclosing function or constructor has a parameter or variable of this name, in any block. */
function isLocal(name: string, source: Source, { startIndex }: Node): boolean {
  const item = source.memo(itemsOf).find(({ span }) => span.startIndex <= startIndex && startIndex < span.endIndex)
  // A parameter's default can't see the parameters.
  if (!item || startIndex < item.main.endIndex) return false
  const declarers = ['formal_parameter', 'constructor_param', 'initialized_variable_definition', 'variable_pattern']
  return [item.main, ...item.tail]
    .flatMap((node) => node.descendantsOfType(declarers))
    .some((node) => childOfType(node, 'identifier')?.text === name)
}

/** Scope is lexical: the enclosing type, its library, then the imports. Static members are not inherited. */
export function resolve(path: string[], { source, node, member }: Place): Value | undefined {
  const [first = ''] = path
  if (!member && isLocal(first, source, node)) return undefined
  const scope = source.scopeOf(node)
  const isOwn = scope.length > 0 && source.memo(namesOf).has([...scope, first].join('.'))
  const [file, full] = isOwn ? [source, [...scope, ...path]] : (findOutside(path, source) ?? [])
  const definitions = file?.memo(namesOf).get(full?.join('.') ?? '') ?? []
  if (file && full?.length === 3 && full[2] === 'index') {
    const members = file.captured('enum_variant').find(({ name }) => name === full[0])?.members ?? []
    const index = members.findIndex(({ name }) => name === full[1])
    return index < 0 ? undefined : integer(index, INT)
  }
  return definitions.every((found) => isConstant(found.member)) ? valueOfName(definitions) : undefined
}
