import { fieldAt, textOf } from '../../../kit/syntax/places.js'
import type { Place } from '../../../model/index.js'
import { childrenOf, nameOf, segmentsOf, unraw } from '../syntax/item.js'

export type Namespace = 'type' | 'value'

/** One leaf of a `use` tree. A glob's name is `*`. */
export interface Import {
  name: string
  path: string[]
  declaration: Place
}

/** What a module or block declares. */
interface Scope extends Record<Namespace, Map<string, Place[]>> {
  imports: Map<string, Import[]>
}

const NAMESPACES: Record<string, Namespace> = {
  const_item: 'value',
  static_item: 'value',
  function_item: 'value',
  enum_variant: 'value',
  mod_item: 'type',
  enum_item: 'type',
  struct_item: 'type',
  union_item: 'type',
  trait_item: 'type',
  type_item: 'type',
}

export function importsOf(declaration: Place): Import[] {
  const pathOf = (item: Place | undefined) => (item ? segmentsOf(textOf(item)) : [])
  function leaves(tree: Place | undefined, prefix: string[]): Import[] {
    if (!tree) return []
    const { type } = tree.node
    if (type === 'use_list') return childrenOf(tree).flatMap((branch) => leaves(branch, prefix))
    if (type === 'scoped_use_list') return leaves(fieldAt(tree, 'list'), [...prefix, ...pathOf(fieldAt(tree, 'path'))])
    if (type === 'use_wildcard') return [{ name: '*', path: [...prefix, ...pathOf(childrenOf(tree)[0])], declaration }]
    const alias = fieldAt(tree, 'alias')
    const path = [...prefix, ...pathOf(alias ? fieldAt(tree, 'path') : tree)]
    if (path.length > 1 && path.at(-1) === 'self') path.pop()
    return [{ name: alias ? unraw(textOf(alias)) : (path.at(-1) ?? ''), path, declaration }]
  }
  return leaves(fieldAt(declaration, 'argument'), [])
}

const scopes = () => new Map<number, Scope>()

/** `holder` is a file's root, a block, or the body of a module, enum or `impl`. */
export function scopeOf(holder: Place): Scope {
  const kept = holder.source.memo(scopes)
  let scope = kept.get(holder.node.id)
  if (scope) return scope
  scope = { type: new Map(), value: new Map(), imports: new Map() }
  for (const item of childrenOf(holder)) {
    const namespace = NAMESPACES[item.node.type]
    if (namespace) append(scope[namespace], nameOf(item), item)
    if (item.node.type === 'use_declaration') for (const leaf of importsOf(item)) append(scope.imports, leaf.name, leaf)
  }
  kept.set(holder.node.id, scope)
  return scope
}

function append<T>(lists: Map<string, T[]>, key: string, entry: T): void {
  const list = lists.get(key)
  if (list) list.push(entry)
  else lists.set(key, [entry])
}
